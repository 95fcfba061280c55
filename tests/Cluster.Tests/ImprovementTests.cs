using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging.Abstractions;

namespace Islands.Cluster.Tests;

/// <summary>The record of what made each new best plan, in storage and in the metrics.</summary>
public sealed class ImprovementTests : ClusterTest
{
    [Fact]
    public async Task The_record_adds_up_to_the_best_cost_and_outlives_its_silo()
    {
        EmbeddedSettings settings = new() { Threads = 1, StateDirectory = StateFolder };
        CampaignService first = await EmbedAsync(settings);
        string id = await first.StartAsync(Counted(300, "ils", "ils"));
        CampaignStatus status = await UntilAsync(first, id, now => now.State == CampaignPhase.Finished);
        IReadOnlyList<Improvement> plans = (await first.ImprovementsAsync(id)).Latest;

        await first.DisposeAsync();
        CampaignService second = await EmbedAsync(settings);

        Assert.Equal(Sources.Construction, plans[0].Source);
        Assert.Contains(plans, plan => plan.Source != Sources.Construction);
        Assert.Equal(plans[0].Cost.Value - status.BestCost.Value, status.Improvements.Sum(total => total.Saving), 1e-6);
        Assert.Equal(plans, (await second.ImprovementsAsync(id)).Latest);
        Assert.Equal(status.Improvements, (await second.StatusAsync(id)).Improvements);
    }

    [Fact]
    public async Task A_plan_that_is_found_again_after_a_failover_is_counted_once()
    {
        const string Source = "counted once";
        Dictionary<string, double> counted = [];
        void Count(Instrument counter, double amount, ReadOnlySpan<KeyValuePair<string, object>> labels)
        {
            if (labels is [{ Key: "source", Value: Source }])
            {
                counted[counter.Name] = counted.GetValueOrDefault(counter.Name) + amount;
            }
        }

        using MeterListener listener = new() { InstrumentPublished = (counter, self) => self.EnableMeasurementEvents(counter) };
        listener.SetMeasurementEventCallback<long>((counter, amount, labels, _) => Count(counter, amount, labels));
        listener.SetMeasurementEventCallback<double>((counter, amount, labels, _) => Count(counter, amount, labels));
        listener.Start();
        using SqliteBlobs blobs = new(Directory.CreateDirectory(StateFolder).FullName);
        async Task<CheckpointWriter> TakeOverAsync()
        {
            CheckpointSlot<CampaignCheckpoint> slot = new(new DurableCheckpoints(blobs), RecordKey.Coordinator("campaign"));
            return new CheckpointWriter("campaign", slot, await slot.ReadAsync() ?? new(), NullLogger.Instance);
        }

        static Task ImproveAsync(CheckpointWriter writer, double saving)
        {
            Improvements record = (writer.Latest.State?.Improvements ?? Improvements.None).With(new(1, 0, Source, 100), saving);
            writer.Offer(new() { ResultVersion = writer.Latest.ResultVersion + 1, State = new(1, 0, [], []) { Improvements = record } });
            return writer.FlushAsync();
        }

        CheckpointWriter old = await TakeOverAsync();
        await ImproveAsync(old, saving: 5);
        CheckpointWriter successor = await TakeOverAsync();
        await ImproveAsync(successor, saving: 2);
        await ImproveAsync(old, saving: 2);
        await ImproveAsync(successor, saving: -1);

        Assert.Equal((3, 7), (counted["islands.improvements"], counted["islands.saving"]));
    }
}
