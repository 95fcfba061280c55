using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class DoubtsTests
{
    private static readonly TravelMatrix Times = new(2, [0, 5, 5, 0]);

    [Fact]
    public void A_depot_where_routes_end_is_not_idle()
    {
        var problem = Line(At("a", 1)) with { Depots = [new() { Id = "depot", X = 0, Y = 0 }, new() { Id = "home", X = 2, Y = 0 }] };

        Assert.StartsWith("Depot \"home\" has no vehicles", Assert.Single(Doubts.Of(problem)));
        Assert.Empty(Doubts.Of(problem.Using(Van with { EndDepot = "home" })));
    }

    [Fact]
    public void Durations_beside_coordinates_are_questioned_until_time_has_a_price()
    {
        var problem = Line(At("a", 1)) with { Travel = new() { Durations = Times } };

        Assert.Contains("drivingCost of 1 and a distanceCost of 0", Assert.Single(Doubts.Of(problem)));
        Assert.Empty(Doubts.Of(problem.Using(Van with { DrivingCost = 1 })));
        Assert.Empty(Doubts.Of(problem with { Depots = [new() { Id = "depot" }], Customers = [new() { Id = "a" }] }));
    }

    [Fact]
    public void A_marked_leg_is_found_by_profile_and_location()
    {
        var bike = new TravelProfile { Distances = new(2, [0, 99999, 5, 0]) };
        var problem = Line(At("a", 1) with { Location = 0 }, At("b", 2) with { Location = 1 })
            .Using(Van, Van with { Id = "bike", Profile = "bike" }) with
        {
            Travel = new() { Distances = Times, Profiles = new Dictionary<string, TravelProfile> { ["bike"] = bike } },
        };
        string Driven(string vehicle) =>
            NoRoadMarker.Driven(problem, new() { Plans = [new() { Routes = [Via("ab") with { Vehicle = vehicle }] }] });

        Assert.StartsWith("The matrix of distances of profile \"bike\" has huge values", Assert.Single(Doubts.Of(problem)));
        Assert.Null(Driven("van"));
        Assert.Contains("a to b (99999)", Driven("bike"));
    }
}
