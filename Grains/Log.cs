using Microsoft.Extensions.Logging;

namespace Islands.Grains;

/// <summary>The grains' log events. Their ids and field names are for operators' queries, and stay as they are.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Campaign {Campaign} runs here in metrics slot {Slot}, with {Elapsed} used")]
    public static partial void CampaignRunning(this ILogger log, string campaign, int slot, TimeSpan elapsed);

    [LoggerMessage(2, LogLevel.Information, "Campaign {Campaign} has ended: {State}, best cost {BestCost}, error {Error}")]
    public static partial void CampaignEnded(this ILogger log, string campaign, CampaignPhase state, double? bestCost, string? error);

    [LoggerMessage(3, LogLevel.Error, "Campaign {Campaign} cannot go on")]
    public static partial void CampaignFailed(this ILogger log, string campaign, Exception error);

    [LoggerMessage(4, LogLevel.Error, "An island of campaign {Campaign} cannot go on")]
    public static partial void IslandFailed(this ILogger log, string campaign, Exception error);

    [LoggerMessage(5, LogLevel.Warning, "A checkpoint of campaign {Campaign} was not stored: {Cause}")]
    public static partial void CheckpointFailed(this ILogger log, string campaign, string cause);

    [LoggerMessage(6, LogLevel.Warning, "The running campaigns could not be checked: {Cause}", EventName = "PatrolFailed")]
    public static partial void ReconcileFailed(this ILogger log, string cause);
}
