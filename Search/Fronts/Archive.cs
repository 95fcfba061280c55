namespace Islands.Search.Fronts;

/// <summary>
/// The best drivable plans seen: one for a single objective, or a bounded front in order of the first objective.
/// A plan that serves more always displaces those that serve less.
/// </summary>
/// <param name="plans">The <see cref="Plans"/> of an archive to go on from.</param>
internal sealed class Archive(Instance instance, int most = Archive.MostPlans, Candidate[]? plans = null)
{
    public const int MostPlans = 160;

    private readonly Objective[] _objectives = [.. instance.Problem.Objectives];
    private readonly Weights _weights = Weights.For(instance.Problem.Objectives[0], instance.Scales);
    private readonly List<Candidate> _plans = [.. plans ?? []];

    public IReadOnlyList<Candidate> Plans => _plans;

    public void Clear() => _plans.Clear();

    /// <summary>Whether the first figures are at least as good as the second on every objective.</summary>
    public bool Covers(in Figures first, in Figures second)
    {
        foreach (Objective objective in _objectives)
        {
            double loss = second.Loss(objective);
            if (first.Loss(objective) > loss + (1e-10 * Math.Abs(loss)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>True if the plan was taken in.</summary>
    public bool Offer(Candidate plan)
    {
        if (!plan.IsDrivable || (_plans.Count > 0 && Service(_plans[0]).Beats(Service(plan))))
        {
            return false;
        }

        if (_plans.Count > 0 && Service(plan).Beats(Service(_plans[0])))
        {
            _plans.Clear();
        }

        bool WinsTie(Candidate kept) => Covers(plan.Figures, kept.Figures) && plan.RankBy(_weights).Beats(kept.RankBy(_weights));
        if (_plans.Exists(kept => Covers(kept.Figures, plan.Figures) && !WinsTie(kept)))
        {
            return false;
        }

        _plans.RemoveAll(kept => Covers(plan.Figures, kept.Figures));
        int place = _plans.FindIndex(kept => kept.Figures.Loss(_objectives[0]) > plan.Figures.Loss(_objectives[0]));
        _plans.Insert(place < 0 ? _plans.Count : place, plan);
        if (_plans.Count <= most)
        {
            return true;
        }

        int dropped = FrontGeometry.LeastUseful(FrontGeometry.Losses(_plans, _objectives));
        bool stays = !ReferenceEquals(_plans[dropped], plan);
        _plans.RemoveAt(dropped);
        return stays;
    }

    private static Rank Service(Candidate plan) => new(plan.Missing, plan.Shortfall, 0, plan.MissedPriority);
}
