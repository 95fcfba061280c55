using System.Diagnostics;

namespace Islands.Search.Operators;

/// <summary>Tells long steps that time is up or that the search was cancelled. Iteration limits never set it.</summary>
internal sealed class StopSignal
{
    private long _deadline = long.MaxValue;

    public CancellationToken Cancel { get; set; }

    /// <summary>While true, only cancellation sets it.</summary>
    public bool IgnoresTime { get; set; }

    public bool IsSet =>
        Cancel.IsCancellationRequested || (!IgnoresTime && _deadline != long.MaxValue && Stopwatch.GetTimestamp() >= _deadline);

    public void Set(TimeSpan? after) =>
        _deadline = after is { } span ? Stopwatch.GetTimestamp() + (long)(span.TotalSeconds * Stopwatch.Frequency) : long.MaxValue;
}
