using System.Collections.Concurrent;
using System.Diagnostics;

namespace Islands.Search;

/// <summary>Solves a problem inside the calling process, with the same islands and rounds as a cluster.</summary>
public static class Solver
{
    /// <summary>Searches until the budget is spent, and returns verified plans.</summary>
    /// <param name="problem">What to plan.</param>
    /// <param name="options">The budget and the islands; defaults suit the problem.</param>
    /// <param name="progress">Told how the search stands, several times a second.</param>
    /// <param name="cancellation">Ends the search early. The task then completes with the best plans so far.</param>
    /// <exception cref="InputException">The problem or an option cannot be used.</exception>
    public static Task<Result> SolveAsync(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        long start = Stopwatch.GetTimestamp();
        return OnOwnThread(() =>
        {
            ProblemValidator.Validate(problem);
            SolveOptions resolved = Campaign.Resolve(problem, options ?? new SolveOptions());
            var prepared = new SearchProblem(problem, resolved.Seed);
            var campaign = new Campaign(prepared, resolved);
            Island[] islands = [.. campaign.Islands.Select(spec => new Island(prepared, spec))];
            do
            {
                RunRound(islands, campaign.NextRound(Stopwatch.GetElapsedTime(start)), resolved.Threads, cancellation);
                campaign.Merge([.. islands.Select(island => island.Report())], Stopwatch.GetElapsedTime(start));
                progress?.Report(campaign.Progress(Stopwatch.GetElapsedTime(start)));
            }
            while (!campaign.IsFinished(Stopwatch.GetElapsedTime(start)) && !cancellation.IsCancellationRequested);

            return Outcome.Verify(prepared, campaign.Save());
        });
    }

    private static void RunRound(Island[] islands, IReadOnlyList<Assignment> assignments, int threads, CancellationToken cancellation)
    {
        foreach (Assignment assignment in assignments)
        {
            islands[assignment.Island].Begin(assignment);
        }

        var waiting = new ConcurrentQueue<Island>(islands);
        bool TakeTurns()
        {
            while (waiting.TryDequeue(out Island? island))
            {
                while (island.Advance(TimeSpan.FromMilliseconds(20), cancellation))
                {
                    if (!island.KeepsThread)
                    {
                        waiting.Enqueue(island);
                        break;
                    }
                }
            }

            return true;
        }

        Task[] others = [.. Enumerable.Range(1, Math.Min(threads, islands.Length) - 1).Select(_ => OnOwnThread(TakeTurns))];
        TakeTurns();
        Task.WaitAll(others, CancellationToken.None);
    }

    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
