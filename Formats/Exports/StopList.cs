using Islands.Routing;

namespace Islands.Formats;

/// <summary>A row for every stop, break and reload of every plan, and for every customer left out.</summary>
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
            .SelectMany(route => route.Steps().Select(step => new Row(plan, route, step)))
            .Concat(plan.Unserved.Select(left => new Row(plan, null, default, left))));
        bool reloads = problem.Vehicles.Any(type => type.Reloads), shipments = problem.Shipments.Count > 0;
        Grid grid = Grid.Of<Row>(
            rows,
            problem.Periods.Count > 0 ? ("period", row => row.Plan.Period) : null,
            problem.Objectives.Count > 1 || plans.Any(plan => plan.Number > 1) ? ("plan", row => row.Plan.Number) : null,
            ("route", row => row.Route?.Number),
            ("vehicle", row => row.Route?.Vehicle.Id),
            ("stop", row => row.Stop?.Number),
            ("customer", row => row.Customer?.Id),
            geographic ? ("lat", row => row.Place?.Lat) : null,
            geographic ? ("lon", row => row.Place?.Lon) : null,
            planar ? ("x", row => row.Place?.X) : null,
            planar ? ("y", row => row.Place?.Y) : null,
            clockText ? ("clock", row => row.Step.Arrival is { } time ? display.Clock(time) : null) : null,
            ("arrival", row => GridValue.Time(row.Step.Arrival)),
            ("start", row => GridValue.Time(row.Step.Start)),
            ("leave", row => GridValue.Time(row.Step.Leave)),
            ("ready", row => GridValue.Time(row.Window?.Ready)),
            ("due", row => GridValue.Time(row.Window?.Due)),
            ("lateness", row => GridValue.Figure(row.Stop?.Lateness)),
            ("quantity", row => GridValue.Amounts(row.Stop?.Quantity)),
            problem.Uncertainty is not null ? ("onTimeProbability", row => GridValue.Figure(row.Stop?.Stop.OnTimeProbability)) : null,
            problem.Uncertainty?.Recourse == Recourse.Restock ? ("restockBelow", row => row.Stop?.Stop.RestockBelow) : null,
            ("depot", row => row.Route?.Depot?.Id),
            ("routeDeparture", row => GridValue.Time(row.Route?.Route.Departure)),
            ("routeEnd", row => GridValue.Time(row.Route?.Route.End)),
            ("unserved", row => row.Left?.Reason),
            ("load", row => GridValue.Amounts(row.Step.Load)),
            problem.Vehicles.Any(type => type.Breaks.Count > 0 || type.Rest is not null) ? ("break", row => row.Step.Break?.Id) : null,
            problem.Vehicles.Any(type => type.EndDepot is not null || type.OpenStart) ? ("endDepot", row => row.Route?.EndDepot?.Id) : null,
            problem.Customers.Any(customer => customer.Windows.Count > 0) ? ("windows", row => display.Windows(row.Customer)) : null,
            problem.Customers.Any(customer => customer.Returns.Count > 0)
                ? ("returns", row => GridValue.Amounts(row.Stop?.Customer.Returns))
                : null,
            problem.Customers.Any(customer => customer.Priority > 0) || problem.Shipments.Any(shipment => shipment.Priority > 0)
                ? ("priority", row => row.End?.Shipment.Priority ?? row.Customer?.Priority)
                : null,
            reloads ? ("trip", row => row.Step.Trip) : null,
            reloads ? ("reload", row => row.Step.Reload?.Depot.Id) : null,
            problem.Customers.Any(customer => customer.Release > 0)
                ? ("release", row => GridValue.Time(row.Customer is { Release: > 0 } customer ? customer.Release : null))
                : null,
            shipments ? ("shipmentEnd", row => row.End?.Name) : null,
            shipments ? ("otherEnd", row => row.End?.Other) : null,
            shipments ? ("ride", row => GridValue.Time(row.Stop?.Ride)) : null,
            problem.Customers.Any(problem.Divides) ? ("ordered", row => GridValue.Amounts(row.Stop?.Ordered)) : null,
            problem.Alternatives.Count > 0 ? ("insteadOf", row => GridValue.List(row.Stop?.InsteadOf)) : null);
        return grid.WithNotes(problem.Customers, rows.Select(row => row.Customer));
    }

    private sealed record Row(PlanView Plan, RouteView? Route, RouteStep Step, UnservedView? Left = null)
    {
        public StopView? Stop => Step.Stop;

        public Customer? Customer => Stop?.Customer ?? Left?.Customer;

        public Place? Place => Step.Place ?? Customer;

        public ShipmentEnd? End => Stop?.End ?? Left?.End;

        public TimeWindow? Window =>
            Stop?.Window ?? (Customer is { HasWindow: true } ? new TimeWindow(Customer.Ready, Customer.Due) : null);
    }
}
