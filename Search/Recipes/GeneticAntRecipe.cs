namespace Islands.Search.Recipes;

/// <summary>
/// The <c>ga-aco</c> island (Aboueldahab and Farag). After each generation of a plain genetic algorithm, its best individual
/// seeds a colony, and the best ants replace the worst tenth of the population.
/// </summary>
internal sealed class GeneticAntRecipe : Evolution
{
    private const double CrossoverRate = 0.85;
    private const double MutationRate = 0.15;
    private const double ReplacedShare = 0.1;
    private const int Ants = 20;

    private readonly Colony _colony;

    public GeneticAntRecipe(SearchContext context, EvolutionMemory? memory)
        : base(context, memory, size: 150) => _colony = new Colony(context, Builder, memory?.Colony);

    protected override int OffspringCount => Size + Ants;

    protected override int Patience => 3 + (Visits / 2);

    /// <summary>The generation's children, and the best of their parents.</summary>
    private List<Candidate> Individuals => Replacement.Ranked([Members[0], .. Offspring.Take(Size)], Weights);

    protected override Candidate Initial(int index) => Builder.Finish(Starts.Random());

    protected override Candidate Breed(int index)
    {
        if (index < Size)
        {
            return Child();
        }

        Candidate best = Individuals[0];
        if (index == Size)
        {
            _colony.Follow(best);
        }

        return _colony.Send(best);
    }

    protected override List<Candidate> Replace()
    {
        _colony.Learn(Offspring.Skip(Size));
        return Replacement.Worst(Individuals, Offspring.Skip(Size), Size, (int)Math.Round(ReplacedShare * Size), Weights);
    }

    protected override EvolutionMemory Remember(EvolutionMemory common) => common with { Colony = _colony.Save() };

    protected override void Forget() => _colony.Forget();

    private Candidate Child()
    {
        Candidate Select() => Selection.Roulette(Members, Context.Price, Rng);
        Candidate parent = Select();
        bool crossed = Rng.Chance(CrossoverRate), mutated = Rng.Chance(MutationRate);
        int[] order = crossed
            ? Crossovers.Order(parent.GiantTour(), Select().GiantTour(), Context.Instance.Nodes.Length, Rng)
            : parent.GiantTour();
        return crossed || mutated ? Builder.Finish(mutated ? OrderMutations.Swap(order, Rng) : order) : parent;
    }
}
