using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class GoodsTests
{
    private static readonly Customer P = At("p", 10, 0) with { Service = 2 }, Q = At("q", 30, 0), C = At("c", 20, 4) with { Service = 5 };
    private static readonly Problem Courier = Line(P, Q, C).Using(Shuttle).Shipping(Ship("pq", 6));
    private static readonly Problem Empties = Line(At("a", 1), At("r", 2, 0) with { Returns = [3] }, At("b", 3)).Using(Shuttle);
    private static readonly Problem Bulk = Line(At("a", 10, 25) with { Divisible = true, Service = 3, Priority = 2 }).Using(Shuttle);
    private static readonly Problem Lockers = Line(At("a", 1), At("b", 2), At("c", 3)) with { Alternatives = [["a", "b"]] };

    private static readonly Dictionary<string, Func<Plan>> Broken = new()
    {
        ["load 11 after customer p exceeds the capacity, 10"] = () => Courier.Shipping(Ship("pq", 7)).Drive("pcq"),
        ["the ride from customer p to q takes 25, but maxRide is 24"] = () =>
            Courier.Shipping(Ship("pq") with { MaxRide = 24 }).Drive("pcq"),
        ["delivers to customer b after collecting returns at customer r, but stopOrder is deliveriesFirst"] = () =>
            (Empties with { StopOrder = StopOrder.DeliveriesFirst }).Drive("arb"),
        ["collects returns at customer r and delivers nothing on trip 2, but stopOrder is backhauls"] = () =>
            (Empties with { StopOrder = StopOrder.Backhauls }).Drive("ab|r"),
        ["customer a gets 20 in all, but its demand is 25"] = () => Bulk.Drive([InTrips("a|a").Sharing(10, 10)]),
        ["customer a gets 30 in all, but its demand is 25"] = () => Bulk.Drive([InTrips("a|a|a").Sharing(10, 10, 10)]),
        ["but its demand is 25; sharing it among visits needs divisible"] = () => Line(At("a", 1, 25)).Drive([Via("a").Sharing(10)]),
        ["but its demand is 25; only a demand that no vehicle can carry whole is shared"] = () =>
            Bulk.Using(Van with { Capacity = [25] }).Drive([Via("a").Sharing(10)]),
        ["customers \"a\", \"b\" are alternatives, so only one of them may be served"] = () => Lockers.Drive("abc"),
        ["none of the alternatives \"a\", \"b\" is served"] = () => Lockers.Drive("c"),
    };

    public static TheoryData<string> Breaches => [.. Broken.Keys];

    [Theory]
    [MemberData(nameof(Breaches))]
    public void Each_breach_is_named(string breach) => Assert.EndsWith(breach, Assert.Single(Broken[breach]().Violations));

    [Theory]
    [InlineData("qcp")]
    [InlineData("pc|q")]
    [InlineData("pc", "q")]
    public void The_ends_of_a_shipment_come_in_order_on_one_trip(params string[] routes) => Assert.Equal(
        ["the delivery at customer q does not follow the pickup at p on its trip",
            "the pickup at customer p is not followed on its trip by the delivery at q"],
        Courier.Drive(routes).Violations.Select(violation => violation.Split(": ")[1]).Order());

    [Fact]
    public void A_shipment_is_aboard_between_its_ends_and_costs_fuel_there()
    {
        var plan = Courier.Using(Van with { Fuel = new(1, 2, 1) }).Drive("pcq");

        Assert.True(plan.Feasible);
        Assert.Equal([[10], [6], [0]], plan.Routes[0].Stops.Select(stop => stop.Load));
        Assert.Equal(14 + 20 + 16 + 30, plan.Totals.Fuel, 1e-9);
    }

    [Fact]
    public void A_missing_departure_is_chosen_to_keep_a_ride_limit()
    {
        var problem = Line(P, Q with { Window = new(100, 200) }).Shipping(Ship("pq") with { MaxRide = 30 });

        Assert.True(problem.Drive("pq").Feasible);
        Assert.Contains("takes 88", Assert.Single(problem.Drive([Via("pq") with { Departure = 0 }]).Violations));
    }

    [Fact]
    public void The_prize_of_a_shipment_counts_once_and_its_priority_for_each_end()
    {
        var problem = Courier.Shipping(Ship("pq") with { Prize = 7, Priority = 3 });

        var (with, without) = (problem.Drive("pcq"), problem.Drive("c"));

        Assert.Equal((7, 6, 60), (with.Totals.Profit, with.Totals.Priority, with.Totals.Cost));
        Assert.Equal((true, 0, 47), (without.Feasible, without.Totals.Profit, without.Totals.Cost));
        Assert.Equal(["p", "q"], without.Unserved.Select(entry => entry.Customer));
        Assert.All(without.Unserved, entry =>
            Assert.Equal("optional: no place was found for the shipment from p to q that is worth its prize of 7", entry.Reason));
        Assert.False(problem.Drive("cp").Feasible);
    }

    [Theory]
    [InlineData(StopOrder.Any, "rab")]
    [InlineData(StopOrder.DeliveriesFirst, "r|ab")]
    [InlineData(StopOrder.Backhauls, "ar|b")]
    public void The_order_of_stops_is_judged_trip_by_trip(StopOrder order, string route) =>
        Assert.True((Empties with { StopOrder = order }).Drive(route).Feasible);

    [Fact]
    public void A_divided_customer_takes_its_service_at_each_visit_and_counts_once()
    {
        var problem = Bulk with { Customers = [Bulk.Customers[0] with { Prize = [50] }] };

        var plan = problem.Drive([InTrips("a|a").Sharing(10, 9), Via("a").Sharing(6)]);

        Assert.True(plan.Feasible);
        Assert.Equal((60, 9, 50, 2), (plan.Totals.Cost, plan.Totals.Working, plan.Totals.Profit, plan.Totals.Priority));
        Assert.Equal([[9], [9]], [plan.Routes[0].Stops[1].Reload.Load, plan.Routes[0].Stops[1].Quantity]);
    }

    [Theory]
    [InlineData("must not be negative", -1.0)]
    [InlineData("has 2 entries, but the problem has 1 kind of load", 1.0, 2.0)]
    public void A_quantity_that_makes_no_sense_is_bad_input(string cause, params double[] quantity)
    {
        var route = Via("") with { Stops = [new() { Customer = "a", Quantity = quantity }] };

        string message = Assert.Throws<InputException>(() => Bulk.Drive([route])).Message;

        Assert.Contains("stops[0].quantity", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Alternatives_are_only_unserved_where_none_is_chosen()
    {
        Assert.Equal((true, 0), (Lockers.Drive("bc").Feasible, Lockers.Drive("bc").Unserved.Count));
        Assert.Equal(["a", "b"], Lockers.Drive("c").Unserved.Select(entry => entry.Customer));
        Assert.EndsWith("none of its alternatives is served either: \"b\"", Lockers.Drive("c").Unserved[0].Reason);
    }

    [Fact]
    public void A_plan_may_visit_one_end_of_a_shipment_that_its_period_does_not_name()
    {
        var problem = Courier with { Periods = [Day("monday", ("c", 1))] };

        Assert.True(problem.Drive("c").Feasible);
        Assert.Contains("customer p is visited, but this period does not name it", problem.Drive("pc").Violations);
        Assert.Empty(problem.Drive("cq").Unserved);
    }

    [Fact]
    public void Random_routes_have_the_loads_and_times_of_a_plain_reckoning()
    {
        int reloads = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var goods = new RandomGoods(seed);
            var van = goods.Problem.Vehicles[0] with { Breaks = [], Rest = null, Profile = null, OpenStart = false, SpeedFactor = 1 };
            var problem = goods.Problem.Using(van) with { Travel = goods.Problem.Travel with { Traffic = null } };
            var route = problem.Drive([goods.DrawRoute()]).Routes[0];

            Reckon(problem, route);
            reloads += route.Stops.Count(stop => stop.Reload is not null);
        }

        Assert.InRange(reloads, 300, 2000);
    }

    private static void Reckon(Problem problem, Route route)
    {
        var (roads, van) = (new Network(problem), problem.Vehicles[0]);
        int Index(Stop stop) => stop.Customer[0] - 'a';
        double Demand(Stop stop) => stop.Quantity?[0] ?? problem.Customers[Index(stop)].MeanDemand(0);
        var (here, now, load) = (problem.DepotOf(van), route.Departure.Value, 0.0);
        foreach (var (position, stop) in route.Stops.Index())
        {
            var (customer, place) = (problem.Customers[Index(stop)], problem.Depots.Count + Index(stop));
            if (position == 0 || stop.ReloadBefore is not null)
            {
                Stop[] trip = [stop, .. route.Stops.Skip(position + 1).TakeWhile(later => later.ReloadBefore is null)];
                if (position > 0)
                {
                    int depot = problem.IndexOfDepot(stop.ReloadBefore);
                    now = Math.Max(now + roads.Duration(here, depot), problem.Depots[depot].Ready) + problem.Depots[depot].Service;
                    here = depot;
                }

                (now, load) = (Math.Max(now, trip.Max(one => problem.Customers[Index(one)].Release)), trip.Sum(Demand));
                Assert.Equal(stop.Reload?.Leave ?? route.Departure.Value, now, 1e-9);
            }

            now += roads.Duration(here, place);
            Assert.Equal(now, stop.Arrival, 1e-9);
            now = customer.Windows.Where(window => now <= window.Due + 1e-6)
                .Select(window => Math.Max(now, window.Ready)).FirstOrDefault(now);
            now += customer.ServiceBy(van) + (roads.SamePlace(here, place) ? 0 : customer.Setup);
            load += customer.Return(0) - Demand(stop);
            load += problem.Shipments[0].Load[0] * (customer.Id switch { "a" => 1, "b" => -1, _ => 0 });
            Assert.Equal(load, stop.Load[0], 1e-9);
            here = place;
        }
    }
}
