using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Islands.Cluster.Tests;

/// <summary>
/// Samples/ holds a state folder of every format version that has been released, and each must open for ever. After raising
/// the version, add its sample with: ISLANDS_WRITE_SAMPLE=1 dotnet test tests/Cluster.Tests --filter SampleTests
/// </summary>
public sealed class SampleTests : ClusterTest
{
    public static TheoryData<int> Versions => [.. Enumerable.Range(1, CheckpointFormat.Version)];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Stored_campaigns_give_their_results_and_go_on(int version)
    {
        string sample = Path.Combine(AppContext.BaseDirectory, "Storage", "Samples", $"version-{version}.db");
        string file = Path.Combine(StateFolder, SqliteBlobs.FileName);
        EmbeddedSettings settings = new() { Threads = 1, StateDirectory = StateFolder };
        if (version == CheckpointFormat.Version && Environment.GetEnvironmentVariable("ISLANDS_WRITE_SAMPLE") == "1")
        {
            await RunCampaignsAsync(settings);
            sample = Path.Combine(Directory.CreateDirectory(SourceFolder()).FullName, Path.GetFileName(sample));
            File.Move(file, sample, overwrite: true);
        }

        Directory.CreateDirectory(StateFolder);
        File.Copy(sample, file);
        await AssertNoFieldIsDroppedAsync(version);
        CampaignService service = await EmbedAsync(settings);

        IReadOnlyList<CampaignStatus> campaigns = await service.ListAsync();
        Assert.Equal(["front", "scatter-150"], campaigns.Select(status => status.Name));
        foreach (CampaignStatus stored in campaigns)
        {
            Result result = await service.ResultAsync(stored.Id);
            Assert.True(result.Feasible);
            Assert.Equal(stored.BestCost.Value, result.Cost, stored.Name == "front" ? 0.05 * result.Cost : 1e-6);
            Assert.Equal(stored.Improvements.Sum(total => total.Plans), (await service.ImprovementsAsync(stored.Id)).Latest.Count);

            await service.ResumeAsync(stored.Id);
            await UntilAsync(service, stored.Id,
                status => status.Islands.Zip(stored.Islands).All(pair => pair.First.Iterations > pair.Second.Iterations), stored.BestCost);
            await service.StopAsync(stored.Id);
        }
    }

    private static string SourceFolder([CallerFilePath] string path = "") => Path.Combine(Path.GetDirectoryName(path), "Samples");

    private static IEnumerable<string> Fields(JsonNode node) => node switch
    {
        JsonObject record => record.Where(field => field.Value?.ToJsonString() is not (null or "0"))
            .SelectMany(field => Fields(field.Value).Select(inner => $"{field.Key}.{inner}").Append(field.Key)),
        JsonArray list => list.SelectMany(Fields),
        _ => [],
    };

    /// <summary>A renamed field would be read as its default, without an error. Fields that are 0 or null may be left out.</summary>
    private async Task AssertNoFieldIsDroppedAsync(int version)
    {
        using SqliteBlobs blobs = new(StateFolder);
        foreach (RegistryEntry campaign in (await ReadAsync<Registry>(RecordKey.Registry)).Campaigns)
        {
            await ReadAsync<CampaignDefinition>(RecordKey.Definition(campaign.Id));
            CampaignCheckpoint coordinator = await ReadAsync<CampaignCheckpoint>(RecordKey.Coordinator(campaign.Id));
            await Task.WhenAll(coordinator.Silos.Select((_, index) => ReadAsync<IslandState>(RecordKey.Island(campaign.Id, index))));
        }

        async Task<T> ReadAsync<T>(RecordKey key)
        {
            byte[] stored = (await blobs.ReadAsync(key)).Value;
            T record = CheckpointFormat.Decode<T>(key, stored);
            JsonNode written = version == 1 ? JsonNode.Parse(Json(record)) : FormatTests.Body(CheckpointFormat.Encode(record));
            Assert.Equal(FormatTests.Numbers(FormatTests.Body(stored)), FormatTests.Numbers(written));
            JsonNode read = FormatTests.Body(stored);
            Assert.Empty(Fields(version == 1 ? Format1.Upgrade<T>(read) : read).Except(Fields(written)));
            return record;
        }
    }

    private async Task RunCampaignsAsync(EmbeddedSettings settings)
    {
        Problem front = Scatter.Uncertain(20).Problem with { Name = "front", Objectives = [Objective.Cost, Objective.Vehicles] };
        await using CampaignService service = await EmbedAsync(settings);
        foreach (CampaignRequest request in new[] { Endless("ils", "ga", "aco"), Request(front, Endless("ils", "spea").Options) })
        {
            string id = await service.StartAsync(request);
            await SearchingAsync(service, id);
            await service.StopAsync(id);
        }
    }
}
