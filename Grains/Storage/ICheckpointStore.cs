using Islands.Routing;

namespace Islands.Grains;

/// <summary>
/// Keeps immutable records. Calls throw <see cref="UnreachableException"/> when the storage does not answer, and reads throw
/// <see cref="CheckpointException"/> for what they cannot use. No call does heavy work on the caller's thread.
/// </summary>
internal interface ICheckpointStore
{
    Task<Tagged<T>?> ReadAsync<T>(RecordKey key)
        where T : class;

    /// <summary>False, and nothing is written, if another writer came between.</summary>
    Task<bool> WriteAsync<T>(RecordKey key, T record, WriteClaim claim)
        where T : class;

    Task<Problem?> ReadProblemAsync(string campaign);

    Task WriteProblemAsync(string campaign, Problem problem);

    Task DeleteAsync(RecordKey key);

    /// <summary>Removes every record of the campaign, and its problem.</summary>
    Task DeleteCampaignAsync(string campaign);

    /// <summary>Fails unless a new record could be written.</summary>
    Task PingAsync();

    /// <summary>Null where the storage has no limit, or does not tell.</summary>
    Task<StorageUse?> MeasureAsync() => Task.FromResult<StorageUse?>(null);
}

/// <summary>How much of a bounded storage is in use.</summary>
internal sealed record StorageUse(long Bytes, long Limit)
{
    public double Fill => (double)Bytes / Limit;
}

/// <summary>Where a record is kept. These names are part of the stored format.</summary>
internal sealed record RecordKey(string Campaign, string Name)
{
    public static RecordKey Registry { get; } = new("all", "registry");

    public static RecordKey Definition(string campaign) => new(campaign, "definition");

    public static RecordKey Coordinator(string campaign) => new(campaign, "coordinator");

    public static RecordKey Island(string campaign, long index) => new(campaign, $"island-{index}");

    public static RecordKey Problem(string campaign) => new(campaign, "problem");

    public static RecordKey ProblemChunk(string campaign, int index) => new(campaign, $"problem-{index}");

    public override string ToString() => $"{Campaign}/{Name}";
}

/// <summary>A stored value with the tag of the write that left it.</summary>
internal sealed record Tagged<T>(T Value, string Tag);

/// <summary>
/// The right to write a record: the stored tag must be <paramref name="Expected"/> (empty: no record), or start with
/// <paramref name="Writer"/>. The second case lets a writer go on after a write of its own that timed out and yet arrived.
/// </summary>
internal sealed record WriteClaim(string Expected, string Writer, string NewTag)
{
    /// <summary>For records that are written once, or again with the same content.</summary>
    public static WriteClaim Always { get; } = new("", "", "fixed");

    public bool Allows(string? storedTag) =>
        (storedTag ?? "") == Expected || (storedTag is not null && storedTag.StartsWith(Writer, StringComparison.Ordinal));
}
