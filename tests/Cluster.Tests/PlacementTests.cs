using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Runtime;

namespace Islands.Cluster.Tests;

/// <summary>A grain can start on the wrong silo while a join is still becoming known. These tests put it there on purpose.</summary>
public sealed class PlacementTests : ClusterTest
{
    [Fact]
    public async Task A_silo_gets_its_share_though_the_grain_that_reports_its_load_started_elsewhere()
    {
        await Cluster.StartRedisAsync();
        SiloProcess first = await Cluster.StartSiloAsync();
        CampaignService service = await ConnectAsync(silos: 1);
        string id = await service.StartAsync(Endless("ils", "ils", "ils", "ga"));
        await SearchingAsync(service, id);

        // While the campaign is stopped, nothing but this test asks about the new silo.
        await service.StopAsync(id);
        SiloProcess second = await Cluster.StartSiloAsync();
        using IHost client = await StartClientAsync();
        IGrainFactory grains = client.Services.GetRequiredService<IGrainFactory>();
        SiloAddress wrong = await AddressAsync(grains, first), right = await AddressAsync(grains, second);
        SiloLoad answer = await HintedPlacement.On(wrong, () => grains.GetGrain<ISiloGrain>(right.ToParsableString()).Describe(id));
        Assert.Equal(wrong, answer.Address);

        await service.ResumeAsync(id);

        await UntilAsync(service, id, status => status.Islands.Count(island => island.Silo == second.Name) == 2);
    }

    [Fact]
    public async Task An_island_migrates_without_a_further_call_that_could_reactivate_it_where_it_was()
    {
        await Cluster.StartRedisAsync();
        SiloProcess[] silos = [await Cluster.StartSiloAsync(), await Cluster.StartSiloAsync()];
        await ConnectAsync(silos: 2);
        using IHost client = await StartClientAsync();
        IGrainFactory grains = client.Services.GetRequiredService<IGrainFactory>();
        IIslandGrain island = grains.GetGrain<IIslandGrain>(0, "campaign");
        using ApiClient metrics = new(silos[0].Http);

        foreach (SiloProcess silo in silos.Concat(silos))
        {
            await island.MoveTo(await AddressAsync(grains, silo));

            await Poll.UntilAsync(() => metrics.MetricsAsync(silo.Http), page => page.Sum("islands_hosted") == 1, "the island to arrive");
        }
    }

    private static async Task<SiloAddress> AddressAsync(IGrainFactory grains, SiloProcess silo) => await Poll.UntilAsync(
        async () => (await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true)).Keys
            .FirstOrDefault(address => SiloSurvey.NameOf(address) == silo.Name),
        address => address is not null,
        "the silo's address");

    private async Task<IHost> StartClientAsync()
    {
        IHost client = ClusterHosting.BuildClient(Settings, logging: null);
        await client.StartAsync().WaitAsync(Poll.Timeout);
        return client;
    }
}
