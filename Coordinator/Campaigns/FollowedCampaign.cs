namespace Islands.Coordinator;

/// <summary>What a command has of a campaign once it stops following it.</summary>
/// <param name="Standing">The campaign's last status.</param>
/// <param name="Result">The best plans so far.</param>
internal sealed record FollowedCampaign(CampaignView Standing, Result Result)
{
    /// <summary>Shows a campaign's progress until it ends or the user interrupts, then fetches its result.</summary>
    public static async Task<FollowedCampaign> FollowAsync(ICampaigns campaigns, string id, CancellationToken interrupt)
    {
        CampaignView? standing = null;
        try
        {
            standing = await ProgressDisplay.FollowAsync(campaigns.WatchAsync(id, interrupt));
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            // Handled below, like a campaign that never reported.
        }

        return await FetchAsync(campaigns, standing ?? await campaigns.LeaveAsync(id));
    }

    public static async Task<FollowedCampaign> FetchAsync(ICampaigns campaigns, CampaignView standing) =>
        await campaigns.ResultAsync(standing.Id) is { } result
            ? new(standing, result)
            : throw new CampaignFailedException(standing.State == CampaignPhase.Queued
                ? "the campaign waits in the queue, and has no plan yet"
                : standing.Error ?? "the search was stopped before it had a plan");

    /// <summary>Writes the result and returns the exit status. A search that failed still hands over what it had found.</summary>
    public async Task<int> DeliverAsync(ICampaigns campaigns, Problem problem, Outputs outputs)
    {
        long iterations = Standing.Islands.Sum(island => island.Iterations);
        string elapsed = Durations.Show(TimeSpan.FromSeconds(Standing.Elapsed));
        Screen.Error.Line($"{Standing.State} after {elapsed} and {Words.Count(iterations, "iteration")}.");
        if (Standing.State == CampaignPhase.Finished && iterations == 0)
        {
            Screen.Error.Line("Building the first plan overran the time limit, so it was not improved. Give it more with --time.");
        }

        int status = outputs.Deliver(problem, Result, outputs.Report is null ? [] : await campaigns.TraceAsync(Standing.Id));
        return Standing.Error is { } error
            ? throw new CampaignFailedException($"{error} The result is the best found until then.")
            : status;
    }
}

/// <summary>A campaign ended in an error, or without a plan.</summary>
internal sealed class CampaignFailedException(string message) : Exception(message);
