using Islands.Routing;

namespace Islands.Formats;

/// <summary>The sheets of a plan's workbook. Drivers get the first plan of each period; the other sheets hold every plan.</summary>
internal static class DriverSheets
{
    /// <summary>Spreadsheet programs are too slow with more sheets. The sheet of all stops has the rest.</summary>
    public const int MostDrivers = 1_000;

    public static IEnumerable<(string Name, Grid Grid)> Of(PlanView[] plans, Problem problem)
    {
        bool periods = problem.Periods.Count > 0, front = plans.Any(plan => plan.Number > 1);
        (PlanView Plan, RouteView Route)[] routes = [.. plans.SelectMany(plan => plan.Routes.Select(route => (plan, route)))];
        yield return ("Summary", Summary(plans, periods, front));
        yield return ("Routes", Routes(routes, periods, front));
        foreach ((PlanView plan, RouteView route) in routes.Where(entry => entry.Plan.Number == 1).Take(MostDrivers))
        {
            string day = plan.Period is { } period ? $"{period[..Math.Min(period.Length, 12)]} - " : "";
            yield return ($"{day}Route {route.Number} {route.Vehicle.Id}", Driver(route, problem));
        }

        yield return ("All stops", StopList.Of(plans, problem, clockText: false));
        if (routes.Any(entry => entry.Route.Route.Loading is { Count: > 0 }))
        {
            yield return ("Loading", Loading(routes, periods, front));
        }

        if (plans.Any(plan => plan.Plan.Violations.Count > 0))
        {
            yield return ("Broken rules", Grid.Of(
                plans.SelectMany(plan => plan.Plan.Violations.Select(rule => (Plan: plan, Rule: rule))),
                periods ? ("Period", row => row.Plan.Period) : null,
                front ? ("Plan", row => row.Plan.Number) : null,
                ("Rule", row => row.Rule)));
        }
    }

    private static Grid Summary(PlanView[] plans, bool periods, bool front) => Grid.Of(
        plans,
        periods ? ("Period", view => view.Period) : null,
        front ? ("Plan", view => view.Number) : null,
        ("Feasible", view => view.Plan.Feasible ? "yes" : "no"),
        ("Cost", view => GridValue.Figure(view.Plan.Totals.Cost)),
        ("Operating cost", view => GridValue.Figure(view.Plan.Totals.OperatingCost)),
        ("Vehicles", view => view.Plan.Totals.Vehicles),
        ("Distance", view => GridValue.Figure(view.Plan.Totals.Distance)),
        ("Fuel", view => GridValue.Figure(view.Plan.Totals.Fuel)),
        ("CO2", view => GridValue.Figure(view.Plan.Totals.Co2)),
        ("Lateness", view => GridValue.Figure(view.Plan.Totals.Lateness)),
        ("On time", view => Math.Round(view.Plan.Totals.OnTime, 2)),
        ("Profit", view => GridValue.Figure(view.Plan.Totals.Profit)),
        ("Unserved", view => view.Unserved.Length),
        ("Longest route", view => GridValue.Time(view.Plan.Totals.LongestRoute)),
        ("Driving", view => GridValue.Time(view.Plan.Totals.Driving)),
        ("Working", view => GridValue.Time(view.Plan.Totals.Working)),
        ("Waiting", view => GridValue.Time(view.Plan.Totals.Waiting)),
        plans.Any(view => view.Plan.Totals.Priority > 0) ? ("Priority", view => view.Plan.Totals.Priority) : null);

    private static Grid Routes((PlanView Plan, RouteView Route)[] routes, bool periods, bool front) => Grid.Of(
        routes,
        periods ? ("Period", row => row.Plan.Period) : null,
        front ? ("Plan", row => row.Plan.Number) : null,
        ("Route", row => row.Route.Number),
        ("Vehicle", row => row.Route.Vehicle.Id),
        ("Depot", row => row.Route.Depot?.Id),
        ("Stops", row => row.Route.Stops.Length),
        ("Leave", row => GridValue.Time(row.Route.Route.Departure)),
        ("End", row => GridValue.Time(row.Route.Route.End)),
        ("Load", row => GridValue.Amounts(row.Route.Route.Load)),
        ("Distance", row => GridValue.Figure(row.Route.Route.Distance)),
        ("Cost", row => GridValue.Figure(row.Route.Route.Cost)),
        routes.Any(row => row.Route.EndDepot is { } end && end != row.Route.Depot) ? ("End depot", row => row.Route.EndDepot?.Id) : null,
        HasReloads(routes) ? ("Trips", row => row.Route.Trips) : null);

    private static bool HasReloads((PlanView Plan, RouteView Route)[] routes) => routes.Any(entry => entry.Route.Trips > 1);

    private static Grid Driver(RouteView route, Problem problem)
    {
        List<Line> lines = route.Depot is null ? [] : [new("Depot", route.Depot, default, null, route.Route.Departure)];
        lines.AddRange(route.Steps().Select(step => new Line(LabelOf(step), step.Place, step, step.Arrival, step.Leave)));
        if (route.EndDepot is not null)
        {
            (double? arrival, double end) = (route.Route.Arrival, route.Route.End);
            lines.Add(new("Depot", route.EndDepot, default, arrival ?? end, arrival is null ? null : end));
        }

        Depot first = problem.Depots[0];
        var display = new TimeDisplay(problem);
        bool shipments = route.Stops.Any(stop => stop.End is not null);
        Grid grid = Grid.Of(
            lines,
            ("Stop", line => line.Label),
            ("Place", line => line.Place?.Id),
            ("Arrive", line => GridValue.Time(line.Arrive)),
            ("Leave", line => GridValue.Time(line.Leave)),
            ("Opens", line => GridValue.Time(line.Window?.Ready)),
            ("Closes", line => GridValue.Time(line.Window?.Due)),
            (problem.Service == ServiceKind.Pickup ? "Collect" : "Deliver",
                line => GridValue.Amounts(line.IsPickup ? null : line.Stop?.Quantity)),
            route.Stops.Any(stop => stop.Stop.RestockBelow is not null)
                ? ("Go by the depot below", line => line.Stop?.Stop.RestockBelow)
                : null,
            first.Lat is not null ? ("Latitude", line => line.Place?.Lat) : null,
            first.Lat is not null ? ("Longitude", line => line.Place?.Lon) : null,
            first.X is not null ? ("x", line => line.Place?.X) : null,
            first.X is not null ? ("y", line => line.Place?.Y) : null,
            ("Aboard after", line => GridValue.Amounts(line.Step.Load)),
            route.Route.Breaks is { Count: > 0 }
                ? ("Work starts", line => GridValue.Time(line.Place is null ? null : line.Step.Start))
                : null,
            route.Stops.Any(stop => stop.Customer.Returns.Count > 0)
                ? ("Returns", line => GridValue.Amounts(line.Stop?.Customer.Returns))
                : null,
            route.Stops.Any(stop => stop.Customer.Windows.Count > 0) ? ("Windows", line => display.Windows(line.Stop?.Customer)) : null,
            route.Trips > 1 ? ("Trip", line => line.Step.Trip) : null,
            shipments ? ("Pick up", line => GridValue.Amounts(line.IsPickup ? line.Stop!.Quantity : null)) : null,
            shipments ? ("Other end", line => OtherEndOf(line.Stop)) : null,
            route.Stops.Any(stop => stop.Ordered is not null) ? ("Whole order", line => GridValue.Amounts(line.Stop?.Ordered)) : null,
            route.Stops.Any(stop => stop.InsteadOf.Length > 0) ? ("Instead of", line => GridValue.List(line.Stop?.InsteadOf)) : null);
        return grid.WithNotes(route.Stops.Select(stop => stop.Customer), lines.Select(line => line.Stop?.Customer));
    }

    private static GridValue LabelOf(RouteStep step) =>
        step.Stop is { } stop ? stop.Number : (GridValue)(step.Break is { } pause ? NameOf(pause) : "Reload");

    private static string? OtherEndOf(StopView? stop) => stop?.End is not { } end
        ? null
        : $"{(end.IsPickup ? "to" : "from")} {(stop.OtherEnd is { } other ? $"stop {other.Number}, " : "")}{end.Other}";

    /// <summary>An id may be a bare number, which would read as that of a stop.</summary>
    private static string NameOf(RouteBreak pause) =>
        pause.Id == Rest.Id ? "Rest" : pause.Id.StartsWith("break", StringComparison.Ordinal) ? $"B{pause.Id[1..]}" : $"Break: {pause.Id}";

    private static Grid Loading((PlanView Plan, RouteView Route)[] routes, bool periods, bool front) => Grid.Of(
        routes.SelectMany(entry => (entry.Route.Route.Loading ?? []).Select(item => (entry.Plan, entry.Route, Item: item))),
        periods ? ("Period", row => row.Plan.Period) : null,
        front ? ("Plan", row => row.Plan.Number) : null,
        ("Route", row => row.Route.Number),
        ("Customer", row => row.Item.Customer),
        ("Item", row => row.Item.Item),
        ("x", row => row.Item.X),
        ("y", row => row.Item.Y),
        ("Rotated", row => row.Item.Rotated ? "yes" : "no"),
        HasReloads(routes) ? ("Trip", row => Array.Find(row.Route.Stops, stop => stop.Customer.Id == row.Item.Customer)?.Trip) : null);

    private sealed record Line(GridValue Label, Place? Place, RouteStep Step, double? Arrive, double? Leave)
    {
        public StopView? Stop => Step.Stop;

        public bool IsPickup => Stop?.End?.IsPickup == true;

        public TimeWindow? Window => Stop?.Window ?? Place?.Window;
    }
}
