namespace Islands.Grains;

/// <summary>The stored list of campaigns, oldest first.</summary>
internal sealed record Registry(IReadOnlyList<RegistryEntry> Campaigns);

/// <summary>One campaign of the list.</summary>
/// <param name="Id">Its id.</param>
/// <param name="IdempotencyKey">The key of the request that started it.</param>
/// <param name="Fingerprint">That request's hash.</param>
/// <param name="Admitted">When it was last let in to run. Null while it waits, and once it is seen to have ended.</param>
/// <param name="Waiting">Set while it is in the queue.</param>
/// <param name="Ended">When it was seen to have ended. Format 1 does not have it.</param>
internal sealed record RegistryEntry(
    string Id, string? IdempotencyKey, string? Fingerprint, DateTimeOffset? Admitted,
    QueuePlace? Waiting = null, DateTimeOffset? Ended = null)
{
    public RegistryEntry AdmittedAt(DateTimeOffset now) => this with { Admitted = now, Waiting = null, Ended = null };

    public RegistryEntry EndedAt(DateTimeOffset now) => this with { Admitted = null, Waiting = null, Ended = now };
}

/// <summary>A campaign starts once those before it have, and fewer than <paramref name="MaxRunning"/> are running.</summary>
internal sealed record QueuePlace(DateTimeOffset Since, int MaxRunning);
