namespace Islands.Grains;

/// <summary>Keeps the last of a bounded storage for the checkpoints of the campaigns that it holds already.</summary>
internal sealed class StorageRoom(ICheckpointStore store)
{
    private const double MostFill = 0.8;

    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(30);

    private Measurement? _last;

    /// <summary>The share in use, if this process has lately measured it.</summary>
    public double? LastFill => _last is { } last && Environment.TickCount64 - last.At < Freshness.TotalMilliseconds ? last.Fill : null;

    public async Task<StorageUse?> MeasureAsync()
    {
        StorageUse? use = await store.MeasureAsync();
        _last = new(Environment.TickCount64, use?.Fill ?? 0);
        return use;
    }

    /// <exception cref="StorageFullException">There is no room for a new campaign.</exception>
    public async Task RequireAsync()
    {
        if (await MeasureAsync() is { Fill: > MostFill } use)
        {
            throw new StorageFullException(
                $"Redis holds {use.Bytes / 1e6:0.#} MB of its maxmemory of {use.Limit / 1e6:0.#} MB, and new campaigns are refused above " +
                $"{100 * MostFill:0}%. Delete ended campaigns, or raise maxmemory.");
        }
    }

    private sealed record Measurement(long At, double Fill);
}
