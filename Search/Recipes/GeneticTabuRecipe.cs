namespace Islands.Search.Recipes;

/// <summary>
/// The <c>ga-tabu</c> island (Ismail and Irhamah): roulette selection, order crossover, and tabu search in place of mutation.
/// The best of parents and children survive, without clones.
/// </summary>
internal sealed class GeneticTabuRecipe : Evolution
{
    private const double CrossoverRate = 0.9;

    private readonly TabuSearch _search;

    public GeneticTabuRecipe(SearchContext context, EvolutionMemory? memory)
        : base(context, memory, size: 30) => _search = new TabuSearch(context, Builder, memory?.Tabu);

    protected override int OffspringCount => Size;

    protected override int Patience => 1 + (Visits / 5);

    /// <summary>Constructed tours, and mutations of them.</summary>
    protected override Candidate Initial(int index) => Builder.Finish((index % 3) switch
    {
        0 => Starts.NearestNeighbour(),
        1 => Starts.FarthestInsertion(),
        _ => OrderMutations.Swap(Selection.Tournament(Members, Rng).GiantTour(), Rng),
    });

    protected override Candidate? Breed(int index) => _search.Advance(Child);

    protected override EvolutionMemory Remember(EvolutionMemory common) => common with { Tabu = _search.Save() };

    private Candidate Child()
    {
        Candidate first = Selection.Roulette(Members, Context.Price, Rng), second = Selection.Roulette(Members, Context.Price, Rng);
        return Rng.Chance(CrossoverRate)
            ? Builder.Finish(Crossovers.Order(first.GiantTour(), second.GiantTour(), Context.Instance.Nodes.Length, Rng))
            : first;
    }
}
