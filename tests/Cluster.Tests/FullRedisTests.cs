using System.Net;
using System.Text.RegularExpressions;

namespace Islands.Cluster.Tests;

public sealed class FullRedisTests : ClusterTest
{
    [Fact]
    public async Task New_campaigns_are_refused_before_redis_is_full_and_a_full_one_is_emptied_through_the_api()
    {
        await Cluster.StartRedisAsync("--maxmemory", "20mb", "--maxmemory-policy", "noeviction");
        SiloProcess silo = await Cluster.StartSiloAsync();
        (ChildProcess server, Uri url) = await Cluster.StartApiAsync();
        using ApiClient first = new(url);
        string id = await first.StartAsync(Scatter.Of(60), new { iterations = 100 });
        await first.EndAsync(id);

        // Ballast in the campaign's own hash stands for a large problem.
        await BallastAsync(megabytes: 16);
        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => first.StartAsync(Scatter.Of(60), 1, ["ils"]));
        Assert.Equal(HttpStatusCode.InsufficientStorage, refusal.StatusCode);
        Assert.Contains("Delete ended campaigns, or raise maxmemory", refusal.Message, StringComparison.Ordinal);
        await Poll.UntilAsync(() => first.MetricsAsync(silo.Http), page => page.Sum("islands_storage_fill") > 0.8, "the gauge");

        await Cluster.AskRedisAsync("CONFIG", "SET", "maxmemory", "10mb");
        ChildProcess late = Cluster.Run("islands-silo", "--redis", Cluster.RedisAddress, "--silo-port", "0", "--gateway-port", "0");
        await first.UntilProbeAsync(new Uri(silo.Http, "/readyz"), HttpStatusCode.ServiceUnavailable);
        await first.UntilProbeAsync(new Uri(silo.Http, "/healthz"), HttpStatusCode.OK);
        server.Kill();
        using ApiClient second = new((await Cluster.StartApiAsync()).Url);
        await second.UntilAsync(id, _ => true, "the new server to answer");
        Assert.Equal(3, await late.ExitAsync());
        Assert.Matches("^error: .* is full", late.Output.Trim());

        await second.DeleteAsync(id);

        await second.UntilProbeAsync(new Uri(silo.Http, "/readyz"), HttpStatusCode.OK);
        string next = await second.StartAsync(Scatter.Of(60), new { iterations = 100 });
        Assert.Equal("finished", (string)(await second.EndAsync(next))["state"]);

        Task BallastAsync(int megabytes) => Cluster.AskRedisAsync(
            "EVAL", $"for i = 1, {10 * megabytes} do redis.call('HSET', KEYS[1], i, string.rep('x', 98000)) end",
            "1", $"islands/campaigns/{id}");
    }

    [Fact]
    public async Task A_problem_that_would_fill_redis_is_refused_and_leaves_nothing()
    {
        await Cluster.StartRedisAsync();
        await Cluster.StartSiloAsync();
        CampaignService service = await ConnectAsync(silos: 1);
        long used = long.Parse(Regex.Match(await Cluster.AskRedisAsync("INFO", "memory"), @"used_memory:(\d+)").Groups[1].Value, null);
        await Cluster.AskRedisAsync("CONFIG", "SET", "maxmemory", $"{(used + 400_000) * 5 / 4}");

        var refusal = await Assert.ThrowsAsync<StorageFullException>(
            () => service.StartAsync(Request(Scatter.Of(150_000), Endless("ils").Options)));

        Assert.StartsWith("This problem does not fit", refusal.Message, StringComparison.Ordinal);
        Assert.Empty(await service.ListAsync());
        Assert.DoesNotMatch("campaigns/[0-9a-f]{8}", await Cluster.AskRedisAsync("KEYS", "*"));
    }
}
