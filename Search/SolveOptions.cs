namespace Islands.Search;

/// <summary>How long and in what way to search.</summary>
public sealed record SolveOptions
{
    /// <summary>The time limit. With neither this nor <see cref="Iterations"/>, one that suits the problem's size.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>Iterations per island. Without a time limit, they make a run repeatable.</summary>
    public long? Iterations { get; init; }

    /// <summary>Seeds every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The cores to search on.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The kind of each island, such as <c>ils</c> or <c>ga</c>. Empty means a mix that suits the problem and the cores.</summary>
    public IReadOnlyList<string> Islands { get; init; } = [];

    /// <summary>Which islands exchange plans.</summary>
    public Topology Topology { get; init; }

    /// <summary>Plans to start from.</summary>
    public Result? From { get; init; }
}

/// <summary>Which islands exchange plans.</summary>
public enum Topology
{
    /// <summary>Each island hears from the one before it.</summary>
    Ring,

    /// <summary>Each island hears from all others.</summary>
    Complete,

    /// <summary>Every island works alone.</summary>
    None,
}
