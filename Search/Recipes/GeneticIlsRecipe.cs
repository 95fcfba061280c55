namespace Islands.Search.Recipes;

/// <summary>
/// The <c>ga-ils</c> island (Kaabi and Jabeur): rank selection, one-point crossover, a mutation that trades one request for
/// another, and iterated local search on each child, which replaces the worst member if it is better.
/// </summary>
internal sealed class GeneticIlsRecipe(SearchContext context, EvolutionMemory? memory) : Evolution(context, memory, size: 30)
{
    private IteratedDescent Descent => field ??= new(Context, Builder);

    protected override int OffspringCount => 1;

    protected override int Patience => Size + (10 * Visits);

    protected override Candidate Initial(int index) => Educate(Builder.IsLarge ? Starts.NearestNeighbour() : Starts.Random());

    protected override Candidate Breed(int index)
    {
        int[] first = Selection.Rank(Members, Rng).GiantTour(), second = Selection.Rank(Members, Rng).GiantTour();
        int[] order = OrderCrossovers.OnePoint(first, second, Context.Instance.Nodes.Length, Rng);
        return Educate(OrderMutations.RemoveAndAdd(order, Context.Instance.Servable, Rng));
    }

    private Candidate Educate(int[] order)
    {
        Builder.Decode(order);
        Descent.Improve();
        return Builder.Finish();
    }
}
