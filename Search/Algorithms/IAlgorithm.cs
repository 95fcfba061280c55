namespace Islands.Search.Algorithms;

/// <summary>
/// A kind of island. It works on its <see cref="SearchContext"/>, draws only from that one's generator, and offers the plans that
/// it finds to that one's elites. Between rounds, all that it remembers must be in what <see cref="Save"/> returns.
/// </summary>
internal interface IAlgorithm
{
    /// <summary>Starts a round, with the cost model already set to the assignment's weights. Takes in the migrants.</summary>
    void Begin(Assignment assignment);

    /// <summary>
    /// Does a short piece of work and returns how many iterations it counts for, at least 1. An iteration is about the work
    /// of one ruin and recreate, so that one budget suits every kind.
    /// </summary>
    /// <param name="wanted">The iterations left in this round; a step that cannot be divided may pass them.</param>
    /// <param name="fraction">How much of the round has gone.</param>
    long Advance(long wanted, double fraction);

    /// <summary>Ends the round. Returns what the next round should go on from, if the coordinator keeps that.</summary>
    (Candidate? Current, Patch[]? Patches) Finish() => default;

    Memory Save();
}
