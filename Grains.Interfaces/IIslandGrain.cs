using Islands.Search.Algorithms;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>One island, keyed by its index and its campaign's id. It pushes its reports to the coordinator.</summary>
[Alias("islands.island")]
internal interface IIslandGrain : IGrainWithIntegerCompoundKey
{
    /// <summary>Starts a round in place of any earlier one, and says where the island lives.</summary>
    [Alias("assign")]
    Task<SiloAddress> Assign(RoundId round, Payload<IslandOrder> order);

    /// <summary>
    /// False if the assignment was lost. Otherwise the report is sent again if the round is over, and
    /// <paramref name="interrupt"/> ends the round now.
    /// </summary>
    [Alias("remind")]
    Task<bool> Poll(RoundId round, bool interrupt);

    /// <summary>Frees the island's memory.</summary>
    [Alias("release")]
    Task Release(bool checkpoint);

    /// <summary>Stores a checkpoint and migrates. The next assignment restores the island on the given silo.</summary>
    [Alias("move-to")]
    Task MoveTo(SiloAddress silo);
}

/// <summary>Names a round. A campaign starts a new run whenever it is resumed or its coordinator moves.</summary>
[GenerateSerializer, Immutable, Alias("islands.ticket")]
internal sealed record RoundId([property: Id(0)] Guid Run, [property: Id(1)] long Round);

/// <summary>An assignment, with all that an island needs to start from nothing.</summary>
/// <param name="Moves">Whether the island is on another silo than the one that gets the order.</param>
internal sealed record IslandOrder(long Seed, IslandSpec Spec, Assignment Assignment, bool Moves);

/// <summary>A round's orders for one silo. Without any, the silo only prepares the problem.</summary>
internal sealed record OrderBatch(string Campaign, long Seed, IslandOrder[] Orders);
