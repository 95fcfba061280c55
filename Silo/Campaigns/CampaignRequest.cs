using Islands.Search;
using Islands.Search.Campaigns;

namespace Islands.Silo;

/// <summary>A campaign to start.</summary>
/// <param name="Problem">
/// A validated problem, with the options' seed. An embedded silo uses this very object, so it may be preparing already.
/// </param>
/// <param name="Options">Defaults are filled in for the cores of all silos, whatever <see cref="SolveOptions.Threads"/> says.</param>
internal sealed record CampaignRequest(SearchProblem Problem, SolveOptions Options)
{
    /// <summary>The part of the time limit that is spent already when the request is handed over.</summary>
    public TimeSpan AlreadySpent { get; init; }

    /// <summary>A second request with the same key gets the first one's campaign.</summary>
    public string? IdempotencyKey { get; init; }

    /// <summary>A hash of the request, by which a repeat is told from a different request with the same key.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>The request is refused while this many campaigns are running.</summary>
    public int MaxRunning { get; init; } = int.MaxValue;

    /// <summary>Whether it then waits in the queue instead.</summary>
    public bool MayWait { get; init; }
}
