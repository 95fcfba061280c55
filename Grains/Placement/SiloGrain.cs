using Orleans.Concurrency;
using Orleans.Placement;

namespace Islands.Grains;

/// <inheritdoc cref="ISiloGrain"/>
[Reentrant, RandomPlacement, GrainType("silo")]
internal sealed class SiloGrain(SiloSurvey survey, OrderDelivery delivery) : Grain, ISiloGrain
{
    public Task<SiloLoad> Describe(string campaign)
    {
        survey.MigrateIfMisplaced(this);
        return Task.FromResult(survey.Describe(campaign));
    }

    public Task<SiloLoad[]> Survey() => survey.TakeAsync("", []);

    public Task<SiloAddress?[]> Deliver(SiloAddress home, RoundId round, Payload<OrderBatch> batch) =>
        Task.Run(() => delivery.DeliverAsync(home, round, batch.Read()));
}
