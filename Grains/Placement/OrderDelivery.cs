namespace Islands.Grains;

/// <summary>Hands a silo's batch of orders to its islands. They then share the plans in it, which crossed the network once.</summary>
internal sealed class OrderDelivery(IGrainFactory grains, ProblemCache problems)
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);

    /// <inheritdoc cref="ISiloGrain.Deliver"/>
    public async Task<SiloAddress?[]> DeliverAsync(SiloAddress home, RoundId round, OrderBatch batch)
    {
        if (batch.Orders.Length == 0)
        {
            Task.Run(async () => (await problems.GetAsync(batch.Campaign, batch.Seed)).Prepare()).Ignore();
        }

        Task<SiloAddress>[] calls = [.. batch.Orders.Select(order => HintedPlacement.On(home, () => AssignAsync(order)))];
        await Task.WhenAll(calls).OrAfter(2 * CallTimeout);
        return [.. calls.Select(call => call.IsCompletedSuccessfully ? call.Result : null)];

        // An island that cannot move, say while the storage is down, searches on where it is.
        async Task<SiloAddress> AssignAsync(IslandOrder order)
        {
            IIslandGrain island = grains.GetGrain<IIslandGrain>(order.Spec.Index, batch.Campaign);
            if (order.Moves)
            {
                await island.MoveTo(home).OrAfter(CallTimeout);
            }

            return await island.Assign(round, Payload.Of(order));
        }
    }
}
