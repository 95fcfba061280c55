namespace Islands.Grains;

/// <summary>The one list of all campaigns, at key 0. Every call may be repeated.</summary>
[Alias("islands.registry")]
internal interface IRegistryGrain : IGrainWithIntegerKey
{
    /// <summary>Lists a campaign that is about to be created. Gives its id, or that of an earlier one with the same key.</summary>
    [Alias("admit")]
    Task<string> Admit(string id, string? idempotencyKey, string? fingerprint, int maxRunning);

    /// <summary>Counts a campaign that is about to be resumed as running.</summary>
    [Alias("readmit")]
    Task Readmit(string id, int maxRunning);

    [Alias("remove")]
    Task Remove(string id);

    /// <summary>Newest first.</summary>
    [Alias("list")]
    Task<string[]> List();

    /// <summary>Calls every running campaign, which reactivates those whose silo died, and notes those that have ended.</summary>
    [Alias("patrol")]
    Task Reconcile();
}

/// <summary>Has the registry reconcile every few seconds, for as long as the cluster exists. At key 0.</summary>
[Alias("islands.watchman")]
internal interface IRecoveryGrain : IGrainWithIntegerKey
{
    [Alias("post")]
    Task RegisterReminder();
}
