using Islands.Routing;
using Islands.Search;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>A campaign's coordinator, keyed by its id. Every call is short and may be repeated.</summary>
/// <remarks>Reads time out soon, so that one that went to a frozen silo is sent again.</remarks>
[Alias("islands.campaign")]
internal interface ICampaignGrain : IGrainWithStringKey
{
    /// <summary>Stores the campaign unless it exists, and starts it unless it is queued. Its problem must be stored already.</summary>
    [Alias("create")]
    Task Create(Payload<CampaignDefinition> definition, TimeSpan alreadySpent, bool queued);

    /// <summary>Starts it if it is queued.</summary>
    [Alias("launch")]
    Task Launch();

    /// <summary>Null if there is no such campaign. Like any call, this reactivates one whose silo died.</summary>
    [Alias("phase")]
    Task<CampaignPhase?> Phase();

    /// <summary>Answers once the campaign has ended, or has a result if <paramref name="untilResult"/>, or after the wait.</summary>
    [Alias("status"), ResponseTimeout("00:00:04")]
    Task<Payload<CampaignStatus>> Status(TimeSpan wait, bool untilResult);

    [Alias("archive"), ResponseTimeout("00:00:08")]
    Task<Payload<CampaignArchive>> Archive();

    [Alias("trace"), ResponseTimeout("00:00:04")]
    Task<Payload<CampaignTrace>> Trace();

    [Alias("improvements"), ResponseTimeout("00:00:04")]
    Task<Payload<CampaignImprovements>> Improvements();

    /// <summary>Asks the islands for their plans. The status changes once those are stored.</summary>
    [Alias("stop")]
    Task Stop();

    [Alias("resume")]
    Task Resume();

    [Alias("delete")]
    Task Delete();

    [Alias("hand-in")]
    Task SubmitReport(RoundId round, Payload<IslandReport> report);

    /// <summary>An island cannot go on, and trying again would not help.</summary>
    [Alias("fail")]
    Task Fail(RoundId round, string error);
}

/// <summary>What is fixed when a campaign starts. The options are resolved.</summary>
internal sealed record CampaignDefinition(string Name, DateTimeOffset Created, SolveOptions Options);

/// <summary>The part of the stored state that a result is made from; null before the first round ends.</summary>
internal sealed record CampaignArchive(long ResultVersion, long Seed, CampaignState? State);

/// <summary>The islands' best costs over time.</summary>
internal sealed record CampaignTrace(IReadOnlyList<TracePoint> Points);

/// <summary>The new best plans in order of time, and the id of each period, which is null for a problem without periods.</summary>
internal sealed record CampaignImprovements(IReadOnlyList<Improvement> Latest, IReadOnlyList<string?> Periods);
