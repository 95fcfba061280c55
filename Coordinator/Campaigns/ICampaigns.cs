namespace Islands.Coordinator;

/// <summary>Where a command's campaigns run: on the embedded silo, or on a server.</summary>
internal interface ICampaigns : IAsyncDisposable
{
    /// <summary>Starts a campaign, and returns its first status.</summary>
    /// <param name="problem">A valid problem.</param>
    /// <param name="options">Defaults are filled in for the cores that will search.</param>
    /// <param name="spent">How much of the time limit is not the search's, when asked.</param>
    /// <param name="cancel">Gives up on a server that has not answered.</param>
    Task<CampaignView> StartAsync(Problem problem, SolveOptions options, Func<TimeSpan> spent, CancellationToken cancel);

    /// <summary>Ends when the campaign has.</summary>
    IAsyncEnumerable<CampaignView> WatchAsync(string id, CancellationToken cancel);

    /// <summary>The user has interrupted the command. Afterwards the best plan so far can be fetched.</summary>
    Task<CampaignView> LeaveAsync(string id);

    /// <summary>Null if the campaign ended before it had a plan.</summary>
    Task<Result?> ResultAsync(string id);

    Task<IReadOnlyList<TracePoint>> TraceAsync(string id);
}
