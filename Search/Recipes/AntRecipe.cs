namespace Islands.Search.Recipes;

/// <summary>The <c>aco</c> island: colonies of ants follow the best plan, and migrants lay trails.</summary>
internal sealed class AntRecipe : Evolution
{
    private readonly Colony _colony;

    public AntRecipe(SearchContext context, EvolutionMemory? memory)
        : base(context, memory, size: 1) => _colony = new Colony(context, Builder, memory?.Colony);

    protected override int OffspringCount => 10;

    protected override int Patience => 5 + Visits;

    public override void Begin(Assignment assignment)
    {
        base.Begin(assignment);
        Array.ForEach(assignment.Migrants, _colony.Follow);
    }

    protected override Candidate Initial(int index) => _colony.Send(Members.FirstOrDefault());

    protected override Candidate Breed(int index) => _colony.Send(Members[0]);

    protected override List<Candidate> Replace()
    {
        List<Candidate> best = base.Replace();
        _colony.Learn(Offspring);
        _colony.Follow(best[0]);
        return best;
    }

    protected override EvolutionMemory Remember(EvolutionMemory common) => common with { Colony = _colony.Save() };

    protected override void Forget() => _colony.Forget();
}
