namespace Islands.Grains;

/// <summary>The one list of all campaigns, at key 0. Every call may be repeated.</summary>
[Alias("islands.registry")]
internal interface IRegistryGrain : IGrainWithIntegerKey
{
    /// <summary>Lists a campaign that is about to be created. One with the same key takes its place.</summary>
    /// <param name="mayWait">Whether it is queued, and not refused, while <paramref name="maxRunning"/> are running.</param>
    [Alias("admit")]
    Task<Admission> Admit(string id, string? idempotencyKey, string? fingerprint, int maxRunning, bool mayWait);

    /// <summary>Counts a campaign that is about to be resumed as running.</summary>
    [Alias("readmit")]
    Task Readmit(string id, int maxRunning);

    [Alias("remove")]
    Task Remove(string id);

    /// <summary>Newest first.</summary>
    [Alias("list")]
    Task<string[]> List();

    /// <summary>Calls every running campaign, which revives those of dead silos. Notes those that have ended, and starts others.</summary>
    [Alias("patrol")]
    Task Reconcile();

    /// <summary>Deletes some of the campaigns that ended at least so long ago.</summary>
    [Alias("expire")]
    Task Expire(TimeSpan age);
}

/// <summary>The campaign that a request gets.</summary>
[GenerateSerializer, Immutable, Alias("islands.admission")]
internal sealed record Admission([property: Id(0)] string Id, [property: Id(1)] bool IsQueued);

/// <summary>Has the registry reconcile every few seconds, for as long as the cluster exists. At key 0.</summary>
[Alias("islands.watchman")]
internal interface IRecoveryGrain : IGrainWithIntegerKey
{
    [Alias("post")]
    Task RegisterReminder();
}
