namespace Islands.Search.Recipes;

/// <summary>
/// The <c>ga-rlsh</c> island (Elgharably): the resultant heuristic builds and repairs, five mutations and two inheritance
/// crossovers breed from the elite, and the best survive.
/// </summary>
internal sealed class GeneticResultantRecipe(SearchContext context, EvolutionMemory? memory) : Evolution(context, memory, size: 100)
{
    private const double EliteShare = 0.5;

    private ResultantBreeder Breeder => field ??= new(Context, Builder);

    protected override int OffspringCount => ResultantBreeder.OffspringCount;

    protected override int Patience => 1 + (Visits * Math.Min(Visits, 200) / 10);

    protected override Candidate Initial(int index) => Breeder.Initial(index, Size);

    protected override Candidate Breed(int index) => Breeder.Breed(index, () => Selection.Elitist(Members, EliteShare, Rng));
}
