using Islands.Grains;
using Islands.Routing.Loading;
using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class MessageTests
{
    [Fact]
    public void A_route_arrives_whole()
    {
        StoredRoute[] routes =
        [
            new(0, []),
            new(3, [5, 70_000, 1, int.MaxValue], Multiplier: 0.25f, ReturnsMultiplier: 0),
            new(1, [2], [new PlacedItem(Customer: 2, Item: 1, X: 0.5, Y: 3, Rotated: true)]),
            new(2, [4, 3]),
        ];

        Assert.Equivalent(routes, Sent(routes), strict: true);
    }

    [Fact]
    public void A_plan_that_many_orders_hold_is_sent_once_and_shared_on_arrival()
    {
        StoredRoute[] plan = [.. Enumerable.Range(1, 10_000).Chunk(10).Select(stops => new StoredRoute(0, stops))], other = plan[..1];
        Candidate[] front = [new(other, default, default, 0, 0), new(plan, default, default, 0, 0)];
        Assignment[] orders =
            [.. Enumerable.Range(0, 20).Select(island => new Assignment(1, island, null) { Start = plan, Front = front })];

        Assignment[] received = Sent(orders);

        Assert.InRange(WireJson.Write(orders).Length, 1, 1.5 * WireJson.Write(plan).Length);
        Assert.All(received, order => Assert.Same(received[0].Front[1].Routes, order.Start));
        Assert.Equal(Enumerable.Range(1, 10_000), received[^1].Start.SelectMany(route => route.Stops));
        Assert.Single(received[^1].Front[0].Routes);
    }
}
