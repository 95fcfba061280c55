using System.Text.Json.Serialization;

namespace Islands.Search.Algorithms;

internal enum Job
{
    /// <summary>Run the island's algorithm.</summary>
    Search,

    /// <summary>Make a first plan.</summary>
    Construct,

    /// <summary>Anneal at mean values, whatever the island's kind, for the plan that uncertainty is compared with.</summary>
    SearchAtMeanValues,

    /// <summary>Improve a finished plan from the pool or from mates, in place of annealing.</summary>
    Breed,

    Rest,
}

/// <summary>What an annealer may do that a plan may not.</summary>
internal enum Relaxation
{
    /// <summary>Break rules, at penalties.</summary>
    Penalties,

    /// <summary>Nothing. It leaves out the visits that do not fit, and the team's current plan stays as it is.</summary>
    None,

    /// <summary>Break rules, and leave visits out at <see cref="OmissionPrices"/>, since not every visit fits.</summary>
    Selection,

    /// <summary>Keep requests in a <see cref="RequestBank"/>, while it empties one route after another.</summary>
    Elimination,

    /// <summary>The same with a fleet that stays as it is.</summary>
    Bank,
}

/// <summary>One island's work for one round. It ends at its iteration count or after its duration, whichever comes first.</summary>
internal sealed record Assignment(int Round, int Island, TimeSpan? Duration)
{
    public Job Job { get; init; }

    /// <summary>The island's total iterations at which the round ends.</summary>
    public long? UntilIterations { get; init; }

    /// <summary>Until the campaign's time limit, which also ends a step that cannot be divided.</summary>
    public TimeSpan? TimeLeft { get; init; }

    /// <summary>The longest turn on a thread. Where islands outnumber threads, it sets this one's share.</summary>
    public TimeSpan Slice { get; init; } = TimeSpan.FromMilliseconds(20);

    public Weights Weights { get; init; } = Weights.Cost;

    /// <summary>The plan, or part of one, to build on or to anneal.</summary>
    public StoredRoute[]? Start { get; init; }

    public Part? Part { get; init; }

    /// <summary>Into how many parts its team's plan is cut.</summary>
    public int Parts { get; init; } = 1;

    /// <summary>Its team's, in place of its own: where it patches, or goes on from another island's turn.</summary>
    public ByRule? Penalties { get; init; }

    /// <summary>What the coordinator has counted for it. An island that waits long for its turn may have forgotten.</summary>
    public long IterationsDone { get; init; }

    /// <summary>Whether the island frees its working memory afterwards, since there are too many for each to keep one.</summary>
    public bool FreesMemory { get; init; }

    /// <summary>Set where other annealers have the same routes.</summary>
    public Focus? Focus { get; init; }

    /// <summary>The only visits to ruin around, if it names any.</summary>
    public int[]? Seeds { get; init; }

    /// <summary>How many times in the round an annealer samples its routes for the pool.</summary>
    public int Samples { get; init; }

    /// <summary>Routes to breed from.</summary>
    public PooledRoute[] Pool { get; init; } = [];

    /// <summary>The iterations that are left for breeding in this cycle, which a step that outlasts the round must keep to.</summary>
    public long Allowance { get; init; }

    public TemperatureRange Temperature { get; init; }

    public Relaxation Relaxation { get; init; }

    /// <summary>A bound on the number of routes.</summary>
    public int? MostRoutes { get; init; }

    /// <summary>Whether it may not do without any of its routes.</summary>
    public bool KeepsRoutes { get; init; }

    /// <summary>Plans of other islands, for a population to take in, or mates to breed with.</summary>
    public Candidate[] Migrants { get; init; } = [];

    /// <summary>The merged archive, where there are several objectives.</summary>
    public Candidate[] Front { get; init; } = [];

    /// <summary>Whether it is to be finished before its thread takes up another, so that few islands hold memory at once.</summary>
    [JsonIgnore]
    public bool KeepsThread => FreesMemory && UntilIterations is not null;

    public static Assignment Rest(int round, int island) => new(round, island, null) { Job = Job.Rest };

    /// <summary>The visits that it is to plan.</summary>
    public int[] Visits(Instance instance) => Part?.Members(Start!, instance) ?? instance.Servable;
}

/// <summary>Temperatures at the start and the end of a round, in multiples of <see cref="CostModel.Unit"/>.</summary>
internal readonly record struct TemperatureRange(double From, double To)
{
    public double At(double fraction) => From == 0 ? 0 : From * Math.Pow(To / From, Math.Clamp(fraction, 0, 1));
}
