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

    /// <summary>Ends the round.</summary>
    Findings Finish() => default;

    Memory Save();
}

/// <summary>What an annealer hands in besides its best plans.</summary>
/// <param name="Current">The plan that its next round should go on from.</param>
/// <param name="Patches">In place of that, where it had a <see cref="Focus"/>.</param>
/// <param name="Penalties">As it has adapted them.</param>
/// <param name="Routes">For the pool, where it was to sample them.</param>
internal readonly record struct Findings(
    Candidate? Current, Patch[]? Patches = null, ByRule? Penalties = null, PooledRoute[]? Routes = null);
