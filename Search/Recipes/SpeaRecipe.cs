namespace Islands.Search.Recipes;

/// <summary>
/// The <c>spea</c> island: the strength Pareto evolutionary algorithm with the operators of <c>ga-rlsh</c> (Elgharably).
/// Parents come from the population and from an external archive of nondominated plans, by strength fitness.
/// </summary>
internal sealed class SpeaRecipe(SearchContext context, EvolutionMemory? memory)
    : Evolution(context, memory, ResultantBreeder.OffspringCount)
{
    private const int ArchiveSize = 40;

    private Candidate[] _archive = memory?.Parents ?? [];

    // The archive and the members, fittest first. It follows from those two, and is made again when either changes.
    private Candidate[]? _parents;

    private ResultantBreeder Breeder => field ??= new(Context, Builder);

    protected override int OffspringCount => ResultantBreeder.OffspringCount;

    protected override int Patience => 1 + (Visits * Math.Min(Visits, 200) / 10);

    public override void Begin(Assignment assignment)
    {
        base.Begin(assignment);
        Archive([.. assignment.Migrants, .. assignment.Front]);
    }

    protected override Candidate Initial(int index) => Breeder.Initial(index, Size);

    protected override Candidate Breed(int index)
    {
        if (_parents is null)
        {
            Archive(Members);
            _parents = ByFitness();
        }

        return Breeder.Breed(index, () => Selection.Tournament(_parents, Rng));
    }

    protected override List<Candidate> Replace()
    {
        Archive(Offspring);
        return Replacement.BestDistinct(Offspring, Size, Weights);
    }

    protected override EvolutionMemory Remember(EvolutionMemory common) => common with { Parents = _archive };

    private static (double, int, double) Service(Candidate plan) =>
        (Math.Round(plan.MissedPriority, 6), plan.Missing, Math.Round(plan.Shortfall, 6));

    /// <summary>Adds the nondominated newcomers to the archive and thins it. Plans that serve more displace all others.</summary>
    private void Archive(IEnumerable<Candidate> newcomers)
    {
        Candidate[] plans = [.. _archive, .. newcomers];
        var fullest = plans.Select(Service).DefaultIfEmpty().Min();
        plans = Array.FindAll(plans, plan => Service(plan) == fullest);
        Candidate[] front = [.. StrengthPareto.Nondominated(Losses(plans)).Select(i => plans[i])];
        (_archive, _parents) = ([.. StrengthPareto.Thin(Losses(front), ArchiveSize).Select(i => front[i])], null);
    }

    /// <summary>The island's weights break ties, which with one objective is all that orders the members.</summary>
    private Candidate[] ByFitness()
    {
        double[] fitness = StrengthPareto.Fitness(Losses(_archive), Losses(Members));
        return [.. _archive.Concat(Members).Index()
            .OrderBy(entry => (Service(entry.Item), fitness[entry.Index], Weights.Score(entry.Item.Figures))).Select(entry => entry.Item)];
    }

    private double[][] Losses(IEnumerable<Candidate> plans) => FrontGeometry.Losses(plans, Context.Instance.Problem.Objectives);
}
