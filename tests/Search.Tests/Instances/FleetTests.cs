using static Islands.Search.Tests.Runner;

namespace Islands.Search.Tests;

public sealed class FleetTests
{
    [Fact]
    public async Task Named_vehicles_that_are_alike_are_searched_as_one_type_and_each_drives_once()
    {
        Problem counted = Scatter(60) with { Vehicles = [new Vehicle { Id = "van", Capacity = [50], Count = 9 }] };
        Problem named = counted with
        {
            Vehicles = [.. Enumerable.Range(1, 9).Select(number => new Vehicle { Id = $"van {number}", Capacity = [50], Count = 1 })],
        };
        var options = new SolveOptions { Iterations = 3000, Islands = ["ils"] };

        Plan plan = (await Solve(named, options)).Plans[0];

        Assert.Equal(9, Assert.Single(new Instance(named, 1).Types).Count);
        Assert.True(plan.Feasible);
        Assert.Distinct(plan.Routes.Select(route => route.Vehicle));
        Assert.Equal((await Solve(counted, options)).Cost, plan.Totals.Cost);
    }

    [Fact]
    public void A_stored_route_keeps_the_vehicle_that_it_names()
    {
        Vehicle van = new() { Id = "first", Capacity = [50], Count = 1 };
        var instance = new Instance(Scatter(2) with { Vehicles = [van, van with { Id = "second" }, van with { Id = "third" }] }, 1);

        Plan plan = PlanMapping.ToPlan([new StoredRoute(2, [instance.Servable[0]]), new StoredRoute(0, [instance.Servable[1]])], instance);

        Assert.Equal(["first", "third"], plan.Routes.Select(route => route.Vehicle));
    }

    [Fact]
    public void Each_of_many_different_vehicles_has_a_short_list_of_upgrades()
    {
        Vehicle[] fleet = [.. Enumerable.Range(0, 500).Select(index => new Vehicle { Id = $"v{index}", Capacity = [600 - index] })];

        VehicleType[] types = new Instance(Scatter(5) with { Vehicles = fleet }, 1).Types;

        Assert.Empty(types[0].Upgrades);
        Assert.All(types[1..], type => Assert.InRange(type.Upgrades.Length, 1, 32));
        Assert.All(types, type => Assert.DoesNotContain(type.Upgrades, other => other.Capacity <= type.Capacity));
    }
}
