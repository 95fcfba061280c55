using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Islands.Benchmarks;

/// <summary>Watches memory and Redis while one campaign runs throughout, and short ones are started, read and deleted beside it.</summary>
internal static class Soak
{
    private const int Samples = 20;

    public static async Task RunAsync(LocalCluster cluster, TimeSpan duration)
    {
        SiloProcess silo = await cluster.StartSiloAsync();
        (ChildProcess server, Uri url) = await cluster.StartApiAsync();
        using ApiClient api = new(url);
        string id = await api.StartAsync(Scatter.Of(1000), (int)duration.TotalSeconds + 60, ["ils", "ils", "ils", "ga"]);

        Console.WriteLine("minutes  silo MB  its heap MB  API MB  Redis kB  short campaigns  iterations");
        Stopwatch clock = Stopwatch.StartNew();
        int shortCampaigns = 0;
        for (int sample = 1; sample <= Samples; sample++)
        {
            while (clock.Elapsed < duration * sample / Samples)
            {
                string brief = await api.StartAsync(Scatter.Of(200), 5, ["ils", "ga"]);
                await api.EndAsync(brief);
                await api.GetAsync($"/v1/campaigns/{brief}/result");
                await api.DeleteAsync(brief);
                shortCampaigns++;
                await Task.Delay(TimeSpan.FromSeconds(5));
            }

            JsonNode status = await api.StatusAsync(id);
            double heap = (await api.MetricsAsync(silo.Http)).Sum("dotnet_gc_last_collection_heap_size_bytes") / 1e6;
            Console.WriteLine(
                $"{clock.Elapsed.TotalMinutes,7:F1}  {silo.Process.Megabytes,7:F0}  {heap,11:F0}  {server.Megabytes,6:F0}  " +
                $"{await RedisKilobytesAsync(cluster),8:F0}  {shortCampaigns,15}  {ApiClient.Iterations(status),10}");
        }
    }

    private static async Task<double> RedisKilobytesAsync(LocalCluster cluster)
    {
        using ChildProcess info = new("redis-cli", ["-h", "127.0.0.1", "-p", $"{cluster.RedisPort}", "info", "memory"]);
        await info.ExitAsync();
        return double.Parse((await info.SaysAsync(@"used_memory:(\d+)"))[1].Value, CultureInfo.InvariantCulture) / 1000;
    }
}
