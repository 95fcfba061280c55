namespace Islands.Search.Campaigns;

/// <summary>The names that <c>--islands</c> takes.</summary>
internal static class IslandKinds
{
    public const string Annealing = "ils";
    public const string Genetic = "ga";

    private static readonly OrderedDictionary<string, Func<SearchContext, Memory?, IAlgorithm>> Kinds = new()
    {
        [Annealing] = (context, memory) => new Annealer(context, (AnnealerMemory?)memory),
        [Genetic] = (context, memory) => new Genetic(context, (GeneticMemory?)memory),
        ["aco"] = (context, memory) => new AntRecipe(context, (EvolutionMemory?)memory),
        ["spea"] = (context, memory) => new SpeaRecipe(context, (EvolutionMemory?)memory),
        ["tabu"] = (context, memory) => new TabuRecipe(context, (EvolutionMemory?)memory),
        ["ga-aco"] = (context, memory) => new GeneticAntRecipe(context, (EvolutionMemory?)memory),
        ["ga-ils"] = (context, memory) => new GeneticIlsRecipe(context, (EvolutionMemory?)memory),
        ["ga-rlsh"] = (context, memory) => new GeneticResultantRecipe(context, (EvolutionMemory?)memory),
        ["ga-tabu"] = (context, memory) => new GeneticTabuRecipe(context, (EvolutionMemory?)memory),
        ["ga-grasp"] = (context, memory) => new GeneticGraspRecipe(context, (EvolutionMemory?)memory),
    };

    public static IEnumerable<string> Names => Kinds.Keys;

    public static IAlgorithm Create(string name, SearchContext context, Memory? memory) => Kinds[name](context, memory);
}
