using System.Diagnostics;
using System.Diagnostics.Metrics;
using Islands.Search;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>
/// A silo's metrics. Labels are bounded: a running campaign appears under one of a fixed number of slots, which the next campaign
/// reuses, and never under its id.
/// </summary>
internal sealed class SiloMetrics : IDisposable
{
    public const int Slots = 32;

    private readonly Meter _gauges = new("Islands");
    private readonly CheckpointWriter?[] _slots = new CheckpointWriter?[Slots];
    private int _running;

    public SiloMetrics(SearchPool pool, SiloSurvey survey, StorageRoom room)
    {
        _gauges.CreateObservableGauge<double>("islands.storage.fill", () => room.LastFill is { } fill ? [new(fill)] : [],
            description: "Share of Redis's maxmemory that is in use");
        _gauges.CreateObservableGauge("islands.search.threads", () => pool.Threads, description: "Search threads of this silo");
        _gauges.CreateObservableCounter("islands.search.busy", () => pool.Busy.TotalSeconds, "s", "Time that search threads have worked");
        _gauges.CreateObservableGauge("islands.hosted", () => survey.HostedIslands, description: "Islands on this silo");
        _gauges.CreateObservableGauge("islands.campaigns.running", () => _running, description: "Campaigns that this silo coordinates");
        BySlot("islands.best_cost", null, "Cost of the cheapest stored feasible plan", writer => writer.Published.Progress.BestCost);
        BySlot("islands.hypervolume", null, "Share of objective space that the front dominates",
            writer => writer.Published.Progress.Hypervolume);
        BySlot("islands.front_size", null, "Plans in the archive", writer => writer.Published.Progress.Front.Count);
        BySlot("islands.checkpoint.age", "s", "Time since the coordinator's last checkpoint", writer => writer.Age.TotalSeconds);
    }

    public static Meter Meter { get; } = new("Islands");

    public static Counter<long> Scenarios { get; } = Meter.CreateCounter<long>("islands.scenarios", description: "Route-days simulated");

    public static Counter<long> CheckpointFailures { get; } =
        Meter.CreateCounter<long>("islands.checkpoint.failures", description: "Failed writes");

    private static Counter<long> Iterations { get; } = Meter.CreateCounter<long>("islands.iterations", description: "Search iterations");

    private static Counter<long> MigrantsSent { get; } =
        Meter.CreateCounter<long>("islands.migrants.sent", description: "Plans sent to other islands");

    private static Counter<long> MigrantsAccepted { get; } =
        Meter.CreateCounter<long>("islands.migrants.accepted", description: "Migrants taken up");

    private static Counter<long> Rounds { get; } = Meter.CreateCounter<long>("islands.rounds", description: "Rounds merged");

    private static Counter<long> Stragglers { get; } =
        Meter.CreateCounter<long>("islands.stragglers", description: "Reports that missed their round");

    private static Counter<double> CoordinatorBusy { get; } = Meter.CreateCounter<double>(
        "islands.coordinator.busy", "s", "Time that coordinators took to read reports, merge them, and plan and write orders");

    private static Counter<long> NewBestPlans { get; } =
        Meter.CreateCounter<long>("islands.improvements", description: "New best plans stored");

    private static Counter<double> Saving { get; } =
        Meter.CreateCounter<double>("islands.saving", description: "What new best plans took off the best cost");

    /// <summary>Does and times a piece of a coordinator's serial work.</summary>
    public static T Coordinating<T>(Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        T outcome = work();
        CoordinatorBusy.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        return outcome;
    }

    /// <summary>Counts what a round added. The coordinator's silo counts for all of the campaign's islands.</summary>
    public static void CountRound(SolveProgress before, SolveProgress after, int stragglers)
    {
        Rounds.Add(1);
        Stragglers.Add(stragglers);
        CheckpointFailures.Add(0);
        for (int index = 0; Rounds.Enabled && index < after.Islands.Count; index++)
        {
            IslandProgress now = after.Islands[index];
            IslandProgress earlier = before.Islands.ElementAtOrDefault(index) ?? new IslandProgress { Kind = now.Kind };
            KeyValuePair<string, object?> kind = new("kind", now.Kind);
            Iterations.Add(Math.Max(0, now.Iterations - earlier.Iterations), kind);
            Scenarios.Add(Math.Max(0, now.Scenarios - earlier.Scenarios), kind);
            MigrantsSent.Add(Math.Max(0, now.MigrantsSent - earlier.MigrantsSent), kind);
            MigrantsAccepted.Add(Math.Max(0, now.MigrantsAccepted - earlier.MigrantsAccepted), kind);
        }
    }

    /// <summary>
    /// Counts the new best plans that a stored checkpoint adds to the one before it. Counting by round would count some twice,
    /// since a failover repeats the rounds that were not stored.
    /// </summary>
    public static void CountImprovements(Improvements? before, Improvements? after)
    {
        foreach (SourceTotal now in after?.Totals ?? [])
        {
            SourceTotal earlier = before?.Totals.FirstOrDefault(total => total.Source == now.Source) ?? new(now.Source, 0, 0);
            KeyValuePair<string, object?> source = new("source", now.Source);
            NewBestPlans.Add(now.Plans - earlier.Plans, source);

            // A plan that is better by another objective may cost more, and a counter must not fall.
            Saving.Add(Math.Max(0, now.Saving - earlier.Saving), source);
        }
    }

    /// <summary>Shows a campaign until the result is disposed. When all slots are taken it gets slot -1, and is only counted.</summary>
    public CampaignGauges Track(CheckpointWriter writer)
    {
        lock (_slots)
        {
            _running++;
            int slot = Array.IndexOf(_slots, null);
            if (slot >= 0)
            {
                _slots[slot] = writer;
            }

            return new CampaignGauges(this, slot);
        }
    }

    public void Dispose() => _gauges.Dispose();

    internal void Free(int slot)
    {
        lock (_slots)
        {
            _running--;
            if (slot >= 0)
            {
                _slots[slot] = null;
            }
        }
    }

    private void BySlot(string name, string? unit, string description, Func<CheckpointWriter, double?> read)
    {
        _gauges.CreateObservableGauge(name, Observe, unit, description);

        IEnumerable<Measurement<double>> Observe()
        {
            for (int slot = 0; slot < Slots; slot++)
            {
                if (_slots[slot] is { } writer && read(writer) is { } value)
                {
                    yield return new Measurement<double>(value, new KeyValuePair<string, object?>("slot", slot));
                }
            }
        }
    }
}

/// <summary>A running campaign's place in the metrics.</summary>
internal sealed record CampaignGauges(SiloMetrics Metrics, int Slot) : IDisposable
{
    public void Dispose() => Metrics.Free(Slot);
}
