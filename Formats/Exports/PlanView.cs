using Islands.Routing;

namespace Islands.Formats;

/// <summary>One plan, numbered from 1 within its period's front.</summary>
internal sealed record PlanView(string? Period, int Number, Plan Plan, RouteView[] Routes, UnservedView[] Unserved);

/// <summary>A customer that is left out, and may be an end of a shipment.</summary>
internal sealed record UnservedView(Customer Customer, string Reason, ShipmentEnd? End);

/// <summary>One route, numbered from 1 within its plan. It has no depot at an open start or end.</summary>
internal sealed record RouteView(int Number, Route Route, Vehicle Vehicle, Depot? Depot, Depot? EndDepot, StopView[] Stops)
{
    public int Trips => Stops is [.., var last] ? last.Trip : 0;

    /// <summary>Its stops, breaks and reloads in the order in which they begin.</summary>
    public IEnumerable<RouteStep> Steps()
    {
        ILookup<int, RouteBreak> breaks = (Route.Breaks ?? []).OrderBy(pause => pause.Start)
            .ToLookup(pause => Math.Clamp(pause.StopsBefore ?? Stops.Length, 0, Stops.Length));
        for (int served = 0; served <= Stops.Length; served++)
        {
            ReloadView? reload = served < Stops.Length ? Stops[served].Reload : null;
            foreach (RouteBreak pause in breaks[served])
            {
                if (pause.Start >= reload?.Times?.End)
                {
                    yield return new(Reload: reload);
                    reload = null;
                }

                yield return new(Break: pause);
            }

            if (reload is not null)
            {
                yield return new(Reload: reload);
            }

            if (served < Stops.Length)
            {
                yield return new(Stops[served]);
            }
        }
    }
}

/// <summary>A stop, a break or a reload: exactly one of the three.</summary>
internal readonly record struct RouteStep(StopView? Stop = null, RouteBreak? Break = null, ReloadView? Reload = null)
{
    public double? Arrival => Stop?.Stop.Arrival ?? Break?.Start ?? Reload?.Times?.Arrival;

    public double? Start => Stop?.Stop.Start ?? Break?.Start ?? Reload?.Times?.Start;

    public double? Leave => Stop?.Stop.Leave ?? Break?.End ?? Reload?.Times?.Leave;

    public IReadOnlyList<double>? Load => Stop?.Stop.Load ?? Reload?.Times?.Load;

    public Place? Place => (Place?)Stop?.Customer ?? Reload?.Depot;

    public int? Trip => Stop?.Trip ?? Reload?.Trip;
}

/// <summary>A reload, with the number of the trip that it begins. It has no times before evaluation.</summary>
internal sealed record ReloadView(Depot Depot, RouteReload? Times, int Trip);

/// <summary>One stop, numbered from 1 within its route.</summary>
/// <param name="demand">What it gets of its customer's demand, per kind of load.</param>
internal sealed class StopView(int number, Stop stop, Customer customer, double[] demand)
{
    public int Number => number;

    public Stop Stop => stop;

    public Customer Customer => customer;

    /// <summary>Numbered from 1 within its route.</summary>
    public required int Trip { get; init; }

    /// <summary>The reload just before it.</summary>
    public ReloadView? Reload { get; init; }

    public ShipmentEnd? End { get; init; }

    /// <summary>The stop at the other end of its shipment, unless a broken plan has that on no or another route.</summary>
    public StopView? OtherEnd { get; set; }

    /// <summary>The ids of the alternatives that were not chosen.</summary>
    public required string[] InsteadOf { get; init; }

    /// <summary>What changes hands, per kind of load, apart from returns.</summary>
    public IReadOnlyList<double> Quantity => End?.Shipment.Load ?? demand;

    /// <summary>The whole demand, where this stop hands over a part of it.</summary>
    public IReadOnlyList<double>? Ordered => stop.Quantity is null ? null : customer.Demand;

    /// <summary>At a delivery, the time since leaving its pickup.</summary>
    public double? Ride => End is { IsPickup: false } && OtherEnd?.Number < number ? stop.Start - OtherEnd.Stop.Leave : null;

    public double Lateness => Stop.Start - Customer.Due is > PlanVerifier.Slack and var late ? late : 0;

    /// <summary>Of several windows, the one in which service starts, or the last where it is late.</summary>
    public TimeWindow? Window => Customer.Windows.Count == 0
        ? Customer.Window
        : Customer.Windows.OrderBy(window => window.Due).FirstOrDefault(
            window => Stop.Start <= window.Due + PlanVerifier.Slack, Customer.Windows.MaxBy(window => window.Due));
}
