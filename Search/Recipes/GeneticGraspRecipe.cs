namespace Islands.Search.Recipes;

/// <summary>
/// The <c>ga-grasp</c> island (Escobar-Falcón and others): a Chu-Beasley genetic algorithm. Two parents have a child by each of
/// five crossovers; a split over vehicle types drops the routes that the packer refuses, and 2-opt mutates the rest.
/// </summary>
internal sealed class GeneticGraspRecipe(SearchContext context, EvolutionMemory? memory)
    : Evolution(context, memory, size: Math.Clamp(context.Instance.Servable.Length / 10, 10, 100))
{
    private const double EliteShare = 0.3;
    private const int LongestReversal = 50;

    private static readonly Func<int[], int[], int, Rng, int[]>[] Recombinations =
        [OrderCrossovers.PartiallyMapped, OrderCrossovers.SimilarJob, Crossovers.Order, OrderCrossovers.Cycle, OrderCrossovers.OrderBased];

    private readonly LocalMoves _moves = new(context);
    private Candidate[] _parents = memory?.Parents ?? [];

    protected override int OffspringCount => Recombinations.Length;

    protected override int Patience => 10 * Visits;

    /// <summary>The paper's n / log n: the percentage of routes mutated, and twice the visits in which members must differ.</summary>
    private double Scale => Visits / Math.Log(Math.Max(3, Visits));

    protected override Candidate Initial(int index) => Educate(index % 3 == 2 ? Starts.Random() : Starts.Annealed());

    protected override Candidate Breed(int index)
    {
        if (index == 0)
        {
            _parents = [Selection.Tournament(Members, Rng), Selection.Tournament(Members, Rng)];
        }

        return Educate(Recombinations[index](Chromosome(_parents[0]), Chromosome(_parents[1]), Context.Instance.Nodes.Length, Rng));
    }

    protected override List<Candidate> Replace() => Offspring.Aggregate(Members, (members, child) =>
        Replacement.Diverse(members, child, Size, (int)(EliteShare * Size), (int)Math.Ceiling(Scale / 2), Weights));

    protected override EvolutionMemory Remember(EvolutionMemory common) => common with { Parents = _parents };

    /// <summary>All visits: routes by their lowest visit, so that like plans have like orders, and then the unserved.</summary>
    private int[] Chromosome(Candidate plan) =>
        [.. plan.Routes.OrderBy(route => route.Stops.Min()).SelectMany(route => route.Stops).Union(Context.Instance.Servable)];

    private Candidate Educate(int[] order)
    {
        Builder.Decode(order);
        foreach (int slot in Context.Solution.Active.Items.ToArray())
        {
            _ = Rng.Chance(Scale / 100) && ReverseFirstThatPays(slot);
        }

        return Builder.Finish();
    }

    private bool ReverseFirstThatPays(int slot)
    {
        int count = Context.Solution[slot].Count;
        for (int first = 1; first < count && !Context.MustStop; first++)
        {
            for (int last = first + 1; last <= Math.Min(count, first + LongestReversal); last++)
            {
                if (_moves.Reverse(Context.Solution[slot], first, last))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
