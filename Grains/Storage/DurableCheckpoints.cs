using System.Diagnostics.Metrics;
using System.IO.Pipelines;
using Islands.Formats;
using Islands.Routing;

namespace Islands.Grains;

/// <summary>Keeps records in <see cref="CheckpointFormat"/>, and a problem as its JSON file in chunks.</summary>
internal sealed class DurableCheckpoints(IBlobStore blobs, int chunkSize = 1 << 20) : ICheckpointStore
{
    private const int BytesBetweenCollections = 32 << 20;

    private static readonly Counter<long> Writes =
        SiloMetrics.Meter.CreateCounter<long>("islands.checkpoints", description: "Records stored");
    private static readonly Counter<long> Bytes = SiloMetrics.Meter.CreateCounter<long>("islands.checkpoint",
        "By", "Size of the records stored");

    public Task<Tagged<T>?> ReadAsync<T>(RecordKey key)
        where T : class => Task.Run(async () =>
            await blobs.ReadAsync(key) is { } stored ? new Tagged<T>(CheckpointFormat.Decode<T>(key, stored.Value), stored.Tag) : null);

    public Task<bool> WriteAsync<T>(RecordKey key, T record, WriteClaim claim)
        where T : class => Task.Run(() => PutAsync(key, typeof(T).Name, CheckpointFormat.Encode(record), claim));

    public Task<Problem?> ReadProblemAsync(string campaign) => Task.Run(async () =>
    {
        RecordKey key = RecordKey.Problem(campaign);
        if (await ReadAsync<ProblemHeader>(key) is not { Value: var header })
        {
            return null;
        }

        using MemoryStream json = new((int)Math.Clamp((long)header.Chunks * chunkSize, 0, FileLimits.Bytes));
        for (int index = 0; index < header.Chunks; index++)
        {
            RecordKey chunk = RecordKey.ProblemChunk(campaign, index);
            Tagged<byte[]> stored = await blobs.ReadAsync(chunk) ?? throw CheckpointFormat.Damaged(chunk, "it is missing");
            CheckpointFormat.Unseal(chunk, stored.Value, json);
            CollectAfter(index + 1);
        }

        try
        {
            return ProblemJson.Read(json.GetBuffer().AsMemory(0, (int)json.Length)) with { NumberedVehicles = header.NumberedVehicles };
        }
        catch (InputException error)
        {
            throw CheckpointFormat.Damaged(key, error.Message);
        }
    });

    public Task WriteProblemAsync(string campaign, Problem problem) => Task.Run(async () =>
    {
        // The JSON of large matrices takes more memory than the problem itself, so each chunk is stored as it is written.
        Pipe pipe = new(new PipeOptions(pauseWriterThreshold: 2L * chunkSize, resumeWriterThreshold: chunkSize));
        Task writing = Task.Factory.StartNew(
            () =>
            {
                using Stream end = pipe.Writer.AsStream();
                ProblemJson.Write(problem, end);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        await using Stream json = pipe.Reader.AsStream();
        byte[] buffer = new byte[chunkSize];
        int chunks = 0;
        while (await json.ReadAtLeastAsync(buffer, chunkSize, throwOnEndOfStream: false) is > 0 and var length)
        {
            byte[] chunk = CheckpointFormat.Seal(buffer.AsSpan(0, length));
            await PutAsync(RecordKey.ProblemChunk(campaign, chunks++), nameof(Problem), chunk, WriteClaim.Always);
            CollectAfter(chunks);
        }

        await writing;

        // The header goes last: where it exists, so do the chunks.
        await WriteAsync(RecordKey.Problem(campaign), new ProblemHeader(chunks, problem.NumberedVehicles), WriteClaim.Always);
    });

    public Task DeleteAsync(RecordKey key) => Task.Run(() => blobs.DeleteAsync(key));

    public Task DeleteCampaignAsync(string campaign) => Task.Run(() => blobs.DeleteCampaignAsync(campaign));

    public Task PingAsync() => Task.Run(blobs.PingAsync);

    public Task<StorageUse?> MeasureAsync() => Task.Run(blobs.MeasureAsync);

    /// <summary>Chunks are large objects. Beside large matrices, the collector would let hundreds of megabytes of them pile up.</summary>
    private void CollectAfter(int chunks)
    {
        if ((long)chunks * chunkSize % BytesBetweenCollections == 0)
        {
            GC.Collect();
        }
    }

    private async Task<bool> PutAsync(RecordKey key, string kind, byte[] content, WriteClaim claim)
    {
        bool written = await blobs.WriteAsync(key, content, claim);
        KeyValuePair<string, object?> label = new("kind", kind);
        Writes.Add(1, label);
        Bytes.Add(content.Length, label);
        return written;
    }

    /// <summary>With the order of a VRPLIB file's vehicles, which a .sol file needs and the JSON format has no field for.</summary>
    private sealed record ProblemHeader(int Chunks, IReadOnlyList<string>? NumberedVehicles);
}
