namespace Islands.Grains;

/// <summary>Bytes that outlive the process. A write is durable when it returns. Calls throw <see cref="UnreachableException"/>.</summary>
internal interface IBlobStore
{
    Task<Tagged<byte[]>?> ReadAsync(RecordKey key);

    /// <summary>Checks the claim and writes in one step. False if the claim does not hold.</summary>
    Task<bool> WriteAsync(RecordKey key, byte[] content, WriteClaim claim);

    Task DeleteAsync(RecordKey key);

    Task DeleteCampaignAsync(string campaign);

    Task PingAsync();

    /// <inheritdoc cref="ICheckpointStore.MeasureAsync"/>
    Task<StorageUse?> MeasureAsync() => Task.FromResult<StorageUse?>(null);
}
