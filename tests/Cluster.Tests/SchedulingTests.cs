using System.Net;
using Islands.Routing.Simulation;

namespace Islands.Cluster.Tests;

public sealed class SchedulingTests
{
    private static readonly SiloAddress A = Silo(1), B = Silo(2), Dead = Silo(3);

    [Fact]
    public void Islands_are_shared_by_threads()
    {
        SiloAddress[] plan = IslandBalancer.Plan(new SiloAddress[8], [new(A, 1, 0), new(B, 3, 0)]);

        Assert.Equal((2, 6), (plan.Count(A.Equals), plan.Count(B.Equals)));
    }

    [Fact]
    public void Only_islands_that_must_move_do()
    {
        SiloLoad[] silos = [new(A, 1, 0), new(B, 1, 0)];

        Assert.Equal([B, A, B], IslandBalancer.Plan([B, A, B], silos));
        Assert.Equal([A, A, B, B], IslandBalancer.Plan([A, A, A, A], silos));
        Assert.Equal([A, B, B, A], IslandBalancer.Plan([Dead, B, B, Dead], silos));
    }

    [Fact]
    public void A_small_campaign_goes_where_the_others_are_not()
    {
        Assert.Equal([B], IslandBalancer.Plan([A], [new(A, 1, OtherIslands: 3), new(B, 1, OtherIslands: 0)]));
    }

    [Fact]
    public async Task Campaigns_get_equal_time_however_many_islands_they_have()
    {
        ManualClock clock = new();
        using SearchPool pool = new(new GrainSettings(Threads: 1, ResumeInterrupted: false), clock);
        using ManualResetEventSlim queued = new();
        long[] used = new long[2];
        Task hold = pool.RunAsync("hold", _ => !queued.Wait(Poll.Timeout));
        Task[] jobs = [hold, Job(0, ticks: 1), .. Enumerable.Range(0, 10).Select(_ => Job(1, ticks: 3))];

        queued.Set();
        await Task.WhenAll(jobs);

        Assert.InRange(used[0], 497, 503);

        Task Job(int campaign, long ticks) => pool.RunAsync($"{campaign}", _ =>
        {
            clock.Ticks += ticks;
            used[campaign] += ticks;
            return clock.Ticks < 1000;
        });
    }

    [Fact]
    public async Task The_pool_uses_only_its_threads_and_outlives_a_failing_job()
    {
        using SearchPool pool = new(new GrainSettings(Threads: 2, ResumeInterrupted: false), TimeProvider.System);
        System.Collections.Concurrent.ConcurrentBag<Thread> threads = [];

        await Assert.ThrowsAsync<InvalidOperationException>(() => pool.RunAsync("a", _ => throw new InvalidOperationException()));
        await Task.WhenAll(Enumerable.Range(0, 20).Select(job => pool.RunAsync($"{job % 3}", _ =>
        {
            threads.Add(Thread.CurrentThread);
            return threads.Count < 1000;
        })));

        Assert.InRange(threads.Distinct().Count(), 1, 2);
        Assert.DoesNotContain(threads, thread => thread.Name?.StartsWith("search", StringComparison.Ordinal) != true);
    }

    [Fact]
    public async Task Lost_batches_are_leased_again_and_each_counts_once()
    {
        Random random = new(1);
        BatchQueue queue = new(1000);
        while (queue.Lease(random.Next(1, 50), workers: 4) is { } range)
        {
            long[] counts =
                [.. Enumerable.Range(0, 1000).Select(batch => batch >= range.First && batch < range.First + range.Count ? 1L : 0)];
            queue.Return(range, random.Next(3) == 0 ? null : new SimulationSums(range.Count, counts, []));
        }

        Assert.All((await queue.Complete.WaitAsync(Poll.Timeout)).Counts, count => Assert.Equal(1, count));
    }

    private static SiloAddress Silo(int port) => SiloAddress.New(IPAddress.Loopback, port, 1);

    private sealed class ManualClock : TimeProvider
    {
        public long Ticks { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Ticks;
    }
}
