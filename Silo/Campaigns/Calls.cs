using System.Diagnostics;
using UnreachableException = Islands.Grains.UnreachableException;

namespace Islands.Silo;

/// <summary>Repeats calls through a failover or a short outage. Only for calls that may be repeated.</summary>
internal static class Calls
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(300);

    public static Task RetryAsync(Func<Task> call, TimeSpan timeout, CancellationToken cancel) => RetryAsync(
        async () =>
        {
            await call();
            return true;
        },
        timeout,
        cancel);

    /// <exception cref="UnreachableException">There was no answer within the timeout.</exception>
    public static async Task<T> RetryAsync<T>(Func<Task<T>> call, TimeSpan timeout, CancellationToken cancel)
    {
        long start = Stopwatch.GetTimestamp();
        TimeSpan Left() => TimeSpan.FromTicks(Math.Max(0, (timeout - Stopwatch.GetElapsedTime(start)).Ticks));
        bool endless = timeout == Timeout.InfiniteTimeSpan;
        UnreachableException? known = null;
        while (true)
        {
            try
            {
                return await call().WaitAsync(endless ? timeout : Left(), cancel);
            }
            catch (Exception error) when (IsTransient(error) && !cancel.IsCancellationRequested)
            {
                known = error as UnreachableException ?? known;
                if (!endless && Left() <= Pause)
                {
                    throw known ?? new UnreachableException("No silo answers. Check that islands-silo is running.");
                }

                await Task.Delay(Pause, cancel);
            }
        }
    }

    /// <summary>A silo that is shutting down cancels calls and disposes of services.</summary>
    public static bool IsTransient(Exception error) =>
        error is UnreachableException or OrleansException or TimeoutException or OperationCanceledException or ObjectDisposedException;
}
