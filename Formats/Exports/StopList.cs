using Islands.Routing;

namespace Islands.Formats;

/// <summary>A row for every stop and break of every plan, and for every customer left out.</summary>
internal static class StopList
{
    /// <param name="plans">All plans of a result.</param>
    /// <param name="problem">Decides which columns apply.</param>
    /// <param name="clockText">Adds the arrival as text, for a format whose numbers cannot look like times.</param>
    public static Grid Of(PlanView[] plans, Problem problem, bool clockText)
    {
        bool geographic = problem.Customers.Any(customer => customer.Lat is not null);
        bool planar = problem.Customers.Any(customer => customer.X is not null);
        var display = new TimeDisplay(problem);
        IEnumerable<Row> rows = plans.SelectMany(plan => plan.Routes
            .SelectMany(route => route.Steps().Select(step => new Row(plan, route, step.Stop, step.Stop?.Customer, step.Break)))
            .Concat(plan.Unserved.Select(left => new Row(plan, null, null, left.Customer, Reason: left.Reason))));
        Grid grid = Grid.Of<Row>(
            rows,
            problem.Periods.Count > 0 ? ("period", row => row.Plan.Period) : null,
            problem.Objectives.Count > 1 || plans.Any(plan => plan.Number > 1) ? ("plan", row => row.Plan.Number) : null,
            ("route", row => row.Route?.Number),
            ("vehicle", row => row.Route?.Vehicle.Id),
            ("stop", row => row.Stop?.Number),
            ("customer", row => row.Customer?.Id),
            geographic ? ("lat", row => row.Customer?.Lat) : null,
            geographic ? ("lon", row => row.Customer?.Lon) : null,
            planar ? ("x", row => row.Customer?.X) : null,
            planar ? ("y", row => row.Customer?.Y) : null,
            clockText ? ("clock", row => row.Arrival is { } time ? display.Clock(time) : null) : null,
            ("arrival", row => GridValue.Time(row.Arrival)),
            ("start", row => GridValue.Time(row.Stop?.Stop.Start ?? row.Break?.Start)),
            ("leave", row => GridValue.Time(row.Stop?.Stop.Leave ?? row.Break?.End)),
            ("ready", row => GridValue.Time(row.Window?.Ready)),
            ("due", row => GridValue.Time(row.Window?.Due)),
            ("lateness", row => GridValue.Figure(row.Stop?.Lateness)),
            ("quantity", row => GridValue.Amounts(row.Stop?.Quantity)),
            problem.Uncertainty is not null ? ("onTimeProbability", row => GridValue.Figure(row.Stop?.Stop.OnTimeProbability)) : null,
            problem.Uncertainty?.Recourse == Recourse.Restock ? ("restockBelow", row => row.Stop?.Stop.RestockBelow) : null,
            ("depot", row => row.Route?.Depot?.Id),
            ("routeDeparture", row => GridValue.Time(row.Route?.Route.Departure)),
            ("routeEnd", row => GridValue.Time(row.Route?.Route.End)),
            ("unserved", row => row.Reason),
            ("load", row => GridValue.Amounts(row.Stop?.Stop.Load)),
            problem.Vehicles.Any(type => type.Breaks.Count > 0 || type.Rest is not null) ? ("break", row => row.Break?.Id) : null,
            problem.Vehicles.Any(type => type.EndDepot is not null || type.OpenStart) ? ("endDepot", row => row.Route?.EndDepot?.Id) : null,
            problem.Customers.Any(customer => customer.Windows.Count > 0) ? ("windows", row => display.Windows(row.Customer)) : null,
            problem.Customers.Any(customer => customer.Returns.Count > 0)
                ? ("returns", row => GridValue.Amounts(row.Stop?.Customer.Returns))
                : null,
            problem.Customers.Any(customer => customer.Priority > 0) ? ("priority", row => row.Customer?.Priority) : null);
        return grid.WithNotes(problem.Customers, rows.Select(row => row.Customer));
    }

    private sealed record Row(
        PlanView Plan, RouteView? Route, StopView? Stop, Customer? Customer, RouteBreak? Break = null, string? Reason = null)
    {
        public double? Arrival => Stop?.Stop.Arrival ?? Break?.Start;

        public TimeWindow? Window =>
            Stop?.Window ?? (Customer is { HasWindow: true } ? new TimeWindow(Customer.Ready, Customer.Due) : null);
    }
}
