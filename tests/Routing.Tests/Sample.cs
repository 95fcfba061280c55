namespace Islands.Routing.Tests;

/// <summary>Small problems on a line, whose figures can be worked out by hand.</summary>
internal static class Sample
{
    public static readonly Vehicle Van = new() { Id = "van", Capacity = [10] };

    public static readonly Vehicle Shuttle = Van with { ReloadAt = ["depot"] };

    public static Customer At(string id, double x, double demand = 1) => new() { Id = id, X = x, Y = 0, Demand = [demand] };

    public static Problem Line(params Customer[] customers) =>
        new() { Depots = [new() { Id = "depot", X = 0, Y = 0 }], Vehicles = [Van], Customers = customers };

    public static Problem Using(this Problem problem, params Vehicle[] vehicles) => problem with { Vehicles = vehicles };

    public static Problem Under(this Problem problem, Uncertainty uncertainty) => problem with { Uncertainty = uncertainty };

    public static Problem Open(this Problem problem, double from, double until) =>
        problem with { Depots = [problem.Depots[0] with { Window = new(from, until) }] };

    public static Problem Roads(this Problem problem, params double[] distances) =>
        problem with { Travel = new() { Distances = new((int)Math.Sqrt(distances.Length), distances) } };

    /// <summary>A van's route through the customers whose ids are the letters of <paramref name="stops"/>.</summary>
    public static Route Via(string stops) => new() { Vehicle = "van", Stops = [.. stops.Select(id => new Stop { Customer = $"{id}" })] };

    /// <summary>The same, where a bar is a reload at the depot of that id.</summary>
    public static Route InTrips(string stops, string depot = "depot") => Via("") with
    {
        Stops = [.. stops.Split('|').SelectMany((trip, index) =>
            Via(trip).Stops.Select((stop, position) => index > 0 && position == 0 ? stop with { ReloadBefore = depot } : stop))],
    };

    public static Route Sharing(this Route route, params double[] quantities) =>
        route with { Stops = [.. route.Stops.Zip(quantities, (stop, quantity) => stop with { Quantity = [quantity] })] };

    /// <summary>From the customer whose id is the first letter of <paramref name="ends"/> to that of the second.</summary>
    public static Shipment Ship(string ends, double load = 1) => new() { Pickup = ends[..1], Delivery = ends[1..], Load = [load] };

    public static Problem Shipping(this Problem problem, params Shipment[] shipments) => problem with { Shipments = shipments };

    public static Plan Drive(this Problem problem, params string[] routes) =>
        problem.Drive([.. routes.Select(stops => InTrips(stops))], null);

    public static Plan Drive(this Problem problem, Route[] routes, EvaluationOptions options = null) =>
        Evaluator.Evaluate(problem, new Plan { Routes = routes }, options, TestContext.Current.CancellationToken);

    public static Period Day(string id, params (string Customer, double Demand)[] demands) =>
        new(id, demands.ToDictionary(entry => entry.Customer, entry => (IReadOnlyList<double>)[entry.Demand]));
}
