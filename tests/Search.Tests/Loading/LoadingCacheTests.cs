using Islands.Routing.Loading;

namespace Islands.Search.Tests.Loading;

public sealed class LoadingCacheTests
{
    [Theory]
    [InlineData(ServiceKind.Delivery)]
    [InlineData(ServiceKind.Pickup)]
    public void A_route_that_is_repeated_reversed_or_shortened_is_not_packed_again(ServiceKind service)
    {
        var instance = new Instance(Freight.Scattered(5, 1) with { Service = service }, 1);
        var context = new SearchContext(instance, 1);
        LoadingCache cache = context.Deferred.Loadings.Trips;
        VehicleType truck = instance.Types[1];
        int[] stops = instance.Servable;
        context.Solution.Load([new StoredRoute(truck.Index, stops)]);
        WorkingRoute route = context.Solution[context.Solution.SlotOf(stops[0])];
        long spent = cache.Spent;

        Assert.Same(route.Loading, cache.Pack(truck, stops));
        foreach (int[] order in (int[][])[[.. Enumerable.Reverse(stops)], [stops[0], stops[2], stops[3]], [stops[4], stops[1]]])
        {
            Assert.Empty(Freight.Faults(instance, new StoredRoute(truck.Index, order, cache.Pack(truck, order, route))));
        }

        Assert.Equal(spent, cache.Spent);
        int[] shuffled = [stops[1], stops[0], stops[3]];
        Assert.Empty(Freight.Faults(instance, new StoredRoute(truck.Index, shuffled, cache.Pack(truck, shuffled, route))));
        Assert.True(cache.Spent > spent);
    }

    [Fact]
    public void A_route_that_cannot_fit_is_refused_in_both_directions_and_another_order_is_not()
    {
        var instance = new Instance(Freight.InLine(new Item(2, 1), new Item(2, 2), new Item(2, 1)), 1);
        var cache = new LoadingCache(instance);
        (VehicleType van, int[] stops) = (instance.Types[0], instance.Servable);

        Assert.False(cache.Refuses(van, stops));
        Assert.Null(cache.Pack(van, stops));
        Assert.True(cache.Refuses(van, stops));
        Assert.True(cache.Refuses(van, [stops[2], stops[1], stops[0]]));
        Assert.NotNull(cache.Pack(van, [stops[0], stops[2], stops[1]]));
    }

    [Fact]
    public void Routes_that_are_wanted_often_get_more_effort()
    {
        var instance = new Instance(Freight.Scattered(40, 2), 1);
        VehicleType van = instance.Types[0];
        var rng = new Rng(1);
        int[] stops = [.. instance.Servable];
        int atOnce = 0, later = 0;
        for (int routes = 0; routes < 30;)
        {
            rng.Shuffle<int>(stops);
            int[] route = stops[..5];
            if (route.Sum(stop => instance.Demands(stop)[^1]) / van.Capacities[^1] is > 0.86 and < 0.92)
            {
                var cache = new LoadingCache(instance);
                routes++;
                atOnce += cache.Pack(van, route) is null ? 0 : 1;
                later += Enumerable.Range(0, 200).Any(_ => cache.Pack(van, route) is not null) ? 1 : 0;
            }
        }

        Assert.InRange(later, atOnce + 3, 30);
    }

    [Fact]
    public void Memory_is_bounded_and_keeps_what_is_in_use()
    {
        var instance = new Instance(Freight.Scattered(40, 3), 1);
        var cache = new LoadingCache(instance, generationSize: 200);
        (VehicleType truck, int[] stops) = (instance.Types[1], instance.Servable);
        PlacedItem[] favourite = cache.Pack(truck, stops.AsSpan(0, 3));

        foreach (int first in stops)
        {
            foreach (int second in stops.Where(stop => stop != first))
            {
                Assert.Empty(Freight.Faults(instance, new StoredRoute(truck.Index, [first, second], cache.Pack(truck, [first, second]))));
                Assert.Same(favourite, cache.Pack(truck, stops.AsSpan(0, 3)));
                Assert.InRange(cache.Count, 1, 100);
            }
        }
    }
}
