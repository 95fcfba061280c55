namespace Islands.Search.Recipes.Engine;

/// <summary>Turns a recipe's orders and edits into plans that break no rule, and keeps count of the work that a step does.</summary>
internal sealed class ChildBuilder(SearchContext context)
{
    private const int MostRecuts = 30;
    private const int MostVisitsSearchedWhole = 1200;
    private const int Repairs = 3;
    private const double RepairPenalty = 10;
    private const double LeastSqueezeRate = 0.05;

    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly LocalMoves _moves = new(context);
    private readonly HashSet<ulong> _unpackable = [];

    /// <summary>The iterations that the present step counts for.</summary>
    public long Work { get; set; }

    /// <summary>
    /// Whether the papers' operators can make every decision of the problem: there is no choice of vehicles or of customers,
    /// and either one route or nothing but distance to share out.
    /// </summary>
    private bool IsPlain => _instance.Types.Length == 1 && !_instance.HasOptional && _solution.MissingVisits.Count == 0
        && (_instance.Types[0].Count == 1 || (!context.Instance.HasSchedule && !context.Deferred.IsNeeded));

    /// <summary>Whether a local search over the whole plan would take too long for one step, and so keep other islands waiting.</summary>
    public bool IsLarge => _instance.Servable.Length > MostVisitsSearchedWhole;

    public void Load(IReadOnlyList<StoredRoute> routes, Part? part = null)
    {
        _solution.Load(routes, part);
        Work += _solution.Members.Length / 25;
    }

    /// <summary>Loads the solution with the cheapest routes that follow an order, beside those that are kept as they are.</summary>
    public void Decode(int[] order, IReadOnlyList<StoredRoute>? kept = null, Part? part = null)
    {
        Load(kept ?? [], part);
        context.Split.Add(context.Deferred.Loadings is null ? Cut(order, null) : CutPackable(order));
    }

    /// <summary>Ends a child: makes the decisions that its recipe has no operator for, then submits it.</summary>
    public Candidate Finish()
    {
        if (!IsPlain)
        {
            Polish(4 + (_solution.Members.Length / 10));
        }
        else if (_solution.Active.Items is [int only])
        {
            // The direction of a route can matter, and not every recipe can turn one round.
            _moves.Reverse(_solution[only], 1, _solution[only].Count);
        }

        Candidate plan = Submit();

        // A squeeze is slow, so a recipe with cheap children gets one less often.
        double rate = LeastSqueezeRate + (Work / (8.0 * _solution.Members.Length));
        return plan.Missing > 0 && !IsLarge && context.Rng.Chance(rate) ? Squeeze(plan) : plan;
    }

    public Candidate Finish(int[] order)
    {
        Decode(order);
        return Finish();
    }

    /// <summary>Local search at rising penalties, while rules are broken. Leaves the penalties strict.</summary>
    public void Repair()
    {
        for (int repair = 0; repair < Repairs && (_solution.Violating.Count > 0 || _solution.Shortfall > 0); repair++)
        {
            context.Costs.Penalties *= RepairPenalty;
            Descend();
        }

        context.Costs.Penalties = context.Costs.Strict;
    }

    public void Descend()
    {
        context.LocalSearch.Improve();
        Work += 2 * _solution.Members.Length;
    }

    /// <summary>Repairs whatever rule the solution still breaks, and offers it to the elites.</summary>
    public Candidate Submit()
    {
        bool sound = _solution.Violating.Count == 0 && _solution.MissingVisits.Count == 0 && _solution.Shortfall == 0;
        Candidate plan = sound ? context.Capture() : context.Construction.Complete();
        context.Elites.Offer(plan);
        return plan;
    }

    /// <summary>A nearly full fleet takes its last visits only by way of plans that break rules, which no paper's operator makes.</summary>
    private Candidate Squeeze(Candidate plan)
    {
        context.Costs.Penalties = context.Costs.Moderate;
        context.InsertUnassigned();
        for (int level = 0; level < Repairs && _solution.Violating.Count > 0; level++)
        {
            context.Costs.Penalties *= RepairPenalty;
            Polish(2 * _solution.Members.Length);
        }

        Repair();
        Candidate squeezed = Submit();
        return squeezed.Missing < plan.Missing ? squeezed : plan;
    }

    private void Polish(int trials)
    {
        context.Polish(trials);
        Work += trials;
    }

    private List<StoredRoute> Cut(int[] order, Func<VehicleType, ReadOnlySpan<int>, bool>? allows)
    {
        Work += order.Length * _instance.Types.Length / (!context.Instance.HasSchedule ? 16 : 4);
        return context.Split.Cut(order, allows);
    }

    /// <summary>
    /// Packing is dear, so only the routes of the shortest path are packed. Those that do not fit are struck out and the path
    /// is found again, which moves their visits to a larger vehicle or to shorter routes.
    /// </summary>
    private List<StoredRoute> CutPackable(int[] order)
    {
        _unpackable.Clear();
        for (int recut = 0; recut < MostRecuts; recut++)
        {
            List<StoredRoute> routes = Cut(order, (type, stops) => !_unpackable.Contains(RouteKey.Of(type.Index, stops)));
            int known = _unpackable.Count;
            _unpackable.UnionWith(routes.Where(route => !context.MustStop && !Packs(_instance.TypeOf[route.Type], route.Stops))
                .Select(route => RouteKey.Of(route.Type, route.Stops)));
            if (_unpackable.Count == known)
            {
                return routes;
            }
        }

        return Cut(order, Packs);
    }

    private bool Packs(VehicleType type, ReadOnlySpan<int> stops) =>
        type.Vehicle.Floor is null || context.Deferred.Loadings!.Pack(type, stops) is not null;
}
