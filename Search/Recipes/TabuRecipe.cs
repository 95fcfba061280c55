namespace Islands.Search.Recipes;

/// <summary>
/// The <c>tabu</c> island (Ismail and Irhamah): tabu search from the better of a nearest-neighbour and a farthest-insertion tour.
/// Each run goes on from the best plan, until runs stop improving it and new tours are drawn.
/// </summary>
internal sealed class TabuRecipe : Evolution
{
    private readonly TabuSearch _search;

    public TabuRecipe(SearchContext context, EvolutionMemory? memory)
        : base(context, memory, size: 1) => _search = new TabuSearch(context, Builder, memory?.Tabu);

    protected override int OffspringCount => 1;

    protected override int Patience => 1 + (Visits / 10);

    protected override Candidate Initial(int index) =>
        Replacement.Ranked([Builder.Finish(Starts.NearestNeighbour()), Builder.Finish(Starts.FarthestInsertion())], Weights)[0];

    protected override Candidate? Breed(int index) => _search.Advance(() => Members[0]);

    protected override EvolutionMemory Remember(EvolutionMemory common) => common with { Tabu = _search.Save() };
}
