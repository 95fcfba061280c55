using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Islands.Cluster.Tests;

public sealed partial class MonitoringTests : ClusterTest
{
    private static readonly string Config = Path.Combine(AppContext.BaseDirectory, "Monitoring");

    [Fact]
    public async Task Every_dashboard_query_gets_data_from_prometheus()
    {
        await Cluster.StartRedisAsync();
        SiloProcess[] silos = [await Cluster.StartSiloAsync(), await Cluster.StartSiloAsync()];
        string config = Path.Combine(Cluster.Folder, "prometheus.yml");
        await File.WriteAllTextAsync(config, $$"""
            global: { scrape_interval: 1s }
            scrape_configs:
              - job_name: islands-silo
                static_configs: [{ targets: ["{{silos[0].Http.Authority}}", "{{silos[1].Http.Authority}}"] }]
            """);
        string address = $"127.0.0.1:{LocalCluster.FreePort()}";
        ChildProcess server = Cluster.Start("prometheus",
            [$"--config.file={config}", $"--storage.tsdb.path={Cluster.Folder}/tsdb", $"--web.listen-address={address}"]);
        CampaignService service = await ConnectAsync(silos: 2);
        Problem front = Scatter.Uncertain(20).Problem with { Objectives = [Objective.Cost, Objective.Vehicles] };
        string id = await service.StartAsync(Request(front, Endless("ils", "ga").Options));
        await server.SaysAsync("Server is ready");
        using ApiClient prometheus = new(new Uri($"http://{address}"));

        string[] queries = [.. JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Config, "dashboard.json")))["panels"].AsArray()
            .SelectMany(panel => panel["targets"].AsArray()).Select(target => (string)target["expr"])];
        string[] alerted =
            [.. MetricName().Matches(await File.ReadAllTextAsync(Path.Combine(Config, "alerts.yml"))).Select(name => name.Value)];
        Assert.NotEmpty(queries);
        foreach (string query in queries.Concat(alerted))
        {
            await Poll.UntilAsync(() => SeriesAsync(query), series => series > 0, query);
        }

        // Labels stay bounded, and an ended campaign leaves none behind.
        Assert.DoesNotContain((await prometheus.MetricsAsync(silos.Select(silo => silo.Http))).Keys,
            series => series.Contains(id, StringComparison.Ordinal));
        await service.StopAsync(id);
        await Poll.UntilAsync(() => SeriesAsync("islands_checkpoint_age_seconds"), series => series == 0, "the campaign's gauges to go");

        async Task<int> SeriesAsync(string query) =>
            (await prometheus.GetAsync($"/api/v1/query?query={Uri.EscapeDataString(query)}"))["data"]["result"].AsArray().Count;
    }

    [Fact]
    public async Task Promtool_accepts_the_configuration_and_the_rules()
    {
        ChildProcess check = Cluster.Start("promtool", ["check", "config", Path.Combine(Config, "prometheus.yml")]);

        Assert.Equal(0, await check.ExitAsync());
        Assert.Contains("rules found", check.Output, StringComparison.Ordinal);
    }

    [GeneratedRegex(@"islands_\w+")]
    private static partial Regex MetricName();
}
