using System.Text.Json.Nodes;
using Islands.Search.Algorithms;
using Islands.Search.Routes;
using Islands.Search.Rules;
using Islands.Search.Solutions;

namespace Islands.Cluster.Tests;

/// <summary>What format 2 stores, and how the islands of format 1 come into it.</summary>
public sealed class FormatTests : ClusterTest
{
    [Fact]
    public void A_plan_is_stored_once_however_many_islands_hold_a_copy()
    {
        static Candidate Plan(int last) => new([new StoredRoute(0, [2, 3]), new StoredRoute(0, [4, last])], default, default, 0, 0);
        IslandRecord[] islands = [.. Enumerable.Range(0, 50).Select(_ => new IslandRecord(Rank.Worst, Emigrant: Plan(5)))];
        CampaignState state = new(1, 0, [new DayState([Plan(5)], [Plan(6), null], [], islands)], []);

        byte[] stored = CheckpointFormat.Encode(state);

        Assert.Equal(2, Body(stored)["Plans"].AsArray().Count);
        Assert.Equal(Json(state), Json(CheckpointFormat.Decode<CampaignState>(RecordKey.Registry, stored)));
    }

    [Fact]
    public void Penalties_are_stored_by_name_and_an_unknown_name_is_refused()
    {
        ByRule penalties = default;
        (penalties[Rule.Time], penalties[Rule.Profit]) = (2, double.PositiveInfinity);
        JsonNode body = Body(CheckpointFormat.Encode(new IslandState(1, penalties, null, null)));
        byte[] unknown = CheckpointFormat.Seal(System.Text.Encoding.UTF8.GetBytes(body.ToJsonString().Replace("Time", "Tide")));

        Assert.Equal("""{"Time":2,"Profit":"Infinity"}""", body["Record"]["Penalties"].ToJsonString());
        Assert.Throws<CheckpointException>(() => CheckpointFormat.Decode<IslandState>(RecordKey.Registry, unknown));
    }

    [Fact]
    public void A_plan_to_start_from_keeps_its_reloads_and_quantities_and_a_plain_one_stores_none()
    {
        static byte[] Stored(Stop stop) => CheckpointFormat.Encode(
            new SolveOptions { From = new() { Plans = [new() { Routes = [new() { Vehicle = "v", Stops = [stop] }] }] } });
        Stop stop = new() { Customer = "c", ReloadBefore = "d", Reload = new(1, 2, 3, double.PositiveInfinity, [4]), Quantity = [5, 6] };

        SolveOptions read = CheckpointFormat.Decode<SolveOptions>(RecordKey.Registry, Stored(stop));

        Assert.Equivalent(stop, read.From.Plans[0].Routes[0].Stops[0], strict: true);
        Assert.DoesNotMatch("Reload|Quantity", Body(Stored(new() { Customer = "c" })).ToJsonString());
    }

    /// <summary>The sample is a front under uncertainty, stopped while both tabu searches were in mid-run.</summary>
    [Fact]
    public async Task Every_kind_of_island_of_format_1_keeps_all_its_memory_and_goes_on()
    {
        Directory.CreateDirectory(StateFolder);
        string sample = Path.Combine(AppContext.BaseDirectory, "Storage", "Samples", "version-1-every-kind.db");
        File.Copy(sample, Path.Combine(StateFolder, SqliteBlobs.FileName));
        List<string> memories = [];
        using (SqliteBlobs blobs = new(StateFolder))
        {
            string id = (await new DurableCheckpoints(blobs).ReadAsync<Registry>(RecordKey.Registry)).Value.Campaigns[0].Id;
            for (int island = 0; island < 10; island++)
            {
                byte[] stored = (await blobs.ReadAsync(RecordKey.Island(id, island))).Value;
                IslandState state = CheckpointFormat.Decode<IslandState>(RecordKey.Registry, stored);
                Assert.Equal(Numbers(Body(stored)["Memory"]), Numbers(JsonNode.Parse(Json(state))["Memory"]));
                Assert.Equal(island == 0, state.MeanValueMemory is AnnealerMemory);
                memories.Add(state.Memory switch
                {
                    EvolutionMemory { Colony.Trails.Length: > 5 } => "colony",
                    EvolutionMemory { Tabu.Edges.Length: > 0 } => "tabu",
                    EvolutionMemory { Parents.Length: > 0 } => "parents",
                    EvolutionMemory => "plain",
                    GeneticMemory => "genetic",
                    _ => "annealer",
                });
            }
        }

        string[] expected = ["annealer", "genetic", "colony", "parents", "tabu", "colony", "plain", "plain", "tabu", "parents"];
        Assert.Equal(expected, memories);
        CampaignService service = await EmbedAsync(new EmbeddedSettings { Threads = 1, StateDirectory = StateFolder });
        CampaignStatus before = Assert.Single(await service.ListAsync());
        Assert.Equal(39, (await service.ResultAsync(before.Id)).Plans.Count);
        await service.ResumeAsync(before.Id);
        long furthest = before.Islands.Max(island => island.Iterations);
        await UntilAsync(service, before.Id, now => now.Islands.All(island => island.Iterations > furthest), before.BestCost);
        await service.StopAsync(before.Id);
    }

    internal static JsonNode Body(byte[] stored)
    {
        using MemoryStream json = new();
        CheckpointFormat.Unseal(RecordKey.Registry, stored, json);
        return JsonNode.Parse(json.ToArray());
    }

    /// <summary>All numbers but 0, which format 2 leaves out of violations.</summary>
    internal static double[] Numbers(JsonNode node) => node switch
    {
        JsonObject record => [.. record.Where(field => field.Key != "Version").SelectMany(field => Numbers(field.Value)).Order()],
        JsonArray list => [.. list.SelectMany(Numbers).Order()],
        JsonValue value when value.TryGetValue(out double number) && number != 0 => [number],
        _ => [],
    };
}
