using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Islands.Formats;
using Islands.Routing;
using static Islands.Benchmarks.ApiClient;

namespace Islands.Benchmarks;

/// <summary>
/// Kills and freezes four silos, the API and Redis in a seeded order, while a client runs one campaign after another. Every status
/// and result must be at least as good as all that were reported before it, and every request must end.
/// </summary>
internal sealed class Chaos(LocalCluster cluster, int seed)
{
    private const int Silos = 4, Api = Silos, Redis = Silos + 1;
    private const int CampaignSeconds = 120;

    // Some freezes outlast the three missed probes after which a silo is declared dead.
    private static readonly TimeSpan LongestFreeze = TimeSpan.FromSeconds(14);
    private static readonly TimeSpan LongestAbsence = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);
    private static readonly Problem Problem = Scatter.Of(5000);

    private readonly ChildProcess[] _processes = new ChildProcess[Redis + 1];
    private readonly List<string> _faults = [];
    private Uri _url = null!;
    private TimeSpan _longestRequest;
    private long _requests, _refused, _results, _campaigns, _advances;

    /// <summary>Redis must have been started.</summary>
    public async Task RunAsync(int faults)
    {
        _processes[Redis] = cluster.Redis!;
        for (int target = 0; target <= Api; target++)
        {
            await StartAsync(target);
        }

        using CancellationTokenSource done = new();
        Task client = Task.Run(() => UseAsync(done.Token));
        Random random = new(seed);
        List<double> recoveries = [];
        await RecoverAsync(client);
        for (int fault = 1; fault <= faults; fault++)
        {
            (int target, bool kills, double share) = (random.Next(_processes.Length), random.Next(2) == 0, random.NextDouble());
            TimeSpan length = share * (kills ? LongestAbsence : LongestFreeze);
            await _processes[target].SignalAsync(kills ? "KILL" : "STOP");
            await Task.Delay(length);
            await (kills ? _processes[target].ExitAsync() : _processes[target].SignalAsync("CONT"));
            recoveries.Add((await RecoverAsync(client)).TotalSeconds);
            string name = target switch { Api => "the API", Redis => "Redis", _ => $"silo {target + 1}" };
            Console.Error.WriteLine(
                $"{fault,3} {(kills ? "killed" : "froze")} {name} for {length.TotalSeconds:F1} s; searching {recoveries[^1]:F1} s later");
        }

        await done.CancelAsync();
        await client;
        recoveries.Sort();
        Console.WriteLine(
            $"chaos     {faults} faults, {_campaigns} campaigns finished, {_results} results checked; {_requests} requests, {_refused} " +
            $"refused, the longest {_longestRequest.TotalSeconds:F1} s; searching again after {recoveries[faults / 2]:F1} s at the " +
            $"median and {recoveries[^1]:F1} s at most; {_faults.Count} lost plans or hangs");
        _faults.ForEach(Console.WriteLine);
    }

    private async Task StartAsync(int target)
    {
        if (target == Api)
        {
            (_processes[Api], _url) = await cluster.StartApiAsync();
        }
        else
        {
            _processes[target] = target == Redis ? await cluster.StartRedisAsync() : (await cluster.StartSiloAsync()).Process;
        }
    }

    /// <summary>Restarts whatever has ended, as Kubernetes would, until the client has twice seen the search advance.</summary>
    private async Task<TimeSpan> RecoverAsync(Task client)
    {
        (long start, long advances) = (Stopwatch.GetTimestamp(), Interlocked.Read(ref _advances));
        await Poll.UntilAsync(
            async () =>
            {
                await (client.IsCompleted ? client : Task.CompletedTask);
                foreach (int target in Enumerable.Range(0, _processes.Length).Reverse().Where(target => _processes[target].HasExited))
                {
                    await StartAsync(target);
                }

                return Interlocked.Read(ref _advances);
            },
            now => now >= advances + 2,
            "the search to go on");
        return Stopwatch.GetElapsedTime(start);
    }

    private async Task UseAsync(CancellationToken done)
    {
        while (!done.IsCancellationRequested)
        {
            string id = await AskAsync(api => api.StartAsync(Problem, CampaignSeconds, Annealers(Silos)));
            (double reported, long iterations, string? state) = (double.MaxValue, 0, "running");
            for (int turn = 1; state == "running" && !done.IsCancellationRequested; turn++)
            {
                await Task.Delay(250, CancellationToken.None);
                JsonNode status = await AskAsync(api => api.StatusAsync(id));
                Check((double?)status["bestCost"] ?? double.MaxValue, "status");
                Interlocked.Add(ref _advances, Iterations(status) > iterations ? 1 : 0);
                (iterations, state) = (Iterations(status), (string?)status["state"]);
                if (turn % 20 == 0 || state != "running")
                {
                    Result result = ResultJson.Read(await AskAsync(api => api.ResultAsync(id)));
                    Check(result.Feasible ? result.Cost : double.MaxValue, "result");
                    _results++;
                }
            }

            _campaigns += state == "finished" ? 1 : 0;
            _faults.AddRange(state is "finished" or "running" ? [] : [$"Campaign {id} has {state}."]);

            // A result may be newer than the last status, and the next status must then be as good.
            void Check(double cost, string what)
            {
                _faults.AddRange(cost > reported * (1 + 1e-9) ? [$"Campaign {id} had {reported}, and then a {what} of {cost}."] : []);
                reported = Math.Min(reported, cost);
            }
        }
    }

    /// <summary>Repeats a request for as long as the server is down, or answers that the cluster is.</summary>
    private async Task<T> AskAsync<T>(Func<ApiClient, Task<T>> request)
    {
        while (true)
        {
            using ApiClient api = new(_url);
            long start = Stopwatch.GetTimestamp();
            _requests++;
            try
            {
                return await request(api).WaitAsync(Hang);
            }
            catch (HttpRequestException error) when (error.StatusCode is null or HttpStatusCode.ServiceUnavailable)
            {
                _refused++;
            }
            catch (TimeoutException)
            {
                _faults.Add($"A request had no answer in {Hang.TotalSeconds} s.");
            }
            finally
            {
                _longestRequest = TimeSpan.FromTicks(Math.Max(_longestRequest.Ticks, Stopwatch.GetElapsedTime(start).Ticks));
            }

            await Task.Delay(250);
        }
    }
}
