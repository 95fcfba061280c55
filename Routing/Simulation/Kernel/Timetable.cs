namespace Islands.Routing.Simulation;

/// <summary>One stop as the kernel reads it. Names ending in At are offsets of rows in the <see cref="ScenarioSet"/>.</summary>
internal struct TimedStop
{
    public int DemandAt, TravelAt, ServiceAt, ShortageAt, ReturnAt, RestockAt;
    public float Distance, Duration, Service, LateCost;
    public float ToDepot, ToDepotTime, FromDepot, FromDepotTime;

    /// <summary>The delay up to which the vehicle waits, and the waiting at mean values.</summary>
    public float Early, PlannedWait;

    /// <summary>The delay past which the stop is late, and the same with the tolerance for rounding.</summary>
    public float Slack, OnTimeSlack;

    /// <summary>For a route abandoned here: the change in distance, the way home, and the delay past which overtime starts.</summary>
    public float AbandonedExtra, AbandonedHome, AbandonedTime, AbandonedSlack;

    /// <summary>The planned driving and work that abandoning the route here leaves undone.</summary>
    public float DrivingLeft, WorkLeft;

    /// <summary>0 for never, and negative where the route's policy has to be looked up level by level.</summary>
    public float RestockBelow;
}

/// <summary>
/// A route's <see cref="Timeline"/> in the kernel's single precision. The kernel follows the delay against the planned times, not
/// the clock, so that it stays precise with large times, and a day without delay is exactly the timeline.
/// Only a plain route is converted, since the <see cref="GeneralKernel"/> reads the timeline itself.
/// </summary>
internal sealed class Timetable(RouteProfile route)
{
    private TimedStop[] _stops = [];

    public RouteProfile Route => route;

    public ReadOnlySpan<TimedStop> Stops => _stops.AsSpan(0, route.Legs.Length);

    public int HomeAt { get; private set; }

    /// <summary>The delay at the route's end past which overtime starts.</summary>
    public float HomeSlack { get; private set; }

    /// <summary>Follows the route as it is now loaded. Any set of the same model and count has its rows in the same places.</summary>
    public void Update(ScenarioSet scenarios)
    {
        var legs = route.Legs;
        if (_stops.Length < legs.Length)
        {
            _stops = new TimedStop[Math.Max(legs.Length, 2 * _stops.Length)];
        }

        route.Walk();
        if (!route.IsPlain)
        {
            return;
        }

        var (drivingLeft, workLeft) = (route.Timeline.Driving, route.Timeline.Working);
        bool randomDemand = route.Model.RandomDemand;
        var visits = route.Timeline.Calls;
        for (int index = 0; index < legs.Length; index++)
        {
            ref readonly var leg = ref legs[index];
            ref readonly var times = ref visits[index].Times;
            ref var stop = ref _stops[index];
            stop.TravelAt = scenarios.TravelAt(leg.Owner);
            stop.ServiceAt = scenarios.ServiceAt(leg.Owner);
            stop.Duration = (float)leg.Duration;
            stop.Service = (float)times.Work;
            stop.LateCost = (float)times.LateCost;
            stop.Early = (float)(times.Ready - times.Arrival);
            stop.PlannedWait = (float)times.Idle;
            stop.Slack = (float)(times.Due - times.Arrival);
            stop.OnTimeSlack = stop.Slack + (float)PlanVerifier.Slack + (float.MaxNative(stop.Slack, 0) * 1e-6f);
            if (randomDemand)
            {
                AddRecourse(ref stop, leg, scenarios, times.Arrival);
                (stop.DrivingLeft, stop.WorkLeft) = ((float)(drivingLeft -= leg.Duration), (float)workLeft);
                workLeft -= times.Work;
            }
        }

        HomeAt = legs.IsEmpty ? 0 : scenarios.HomeAt(legs[^1].Owner);
        HomeSlack = (float)(route.Closes - route.Timeline.End.Times.Arrival);
    }

    private void AddRecourse(ref TimedStop stop, in Leg leg, ScenarioSet scenarios, double arrival)
    {
        stop.DemandAt = scenarios.DemandAt(leg.Customer);
        stop.ShortageAt = scenarios.SpareAt(leg.Customer, SpareLeg.AfterShortage);
        stop.Distance = (float)leg.Distance;
        if (route.Model.Abandons)
        {
            double time = route.Vehicle.OpenEnd ? 0 : leg.ToDepotTime;
            stop.AbandonedExtra = (float)route.AbandonedExtra(leg);
            stop.AbandonedHome = (float)route.AbandonedHome(leg);
            stop.AbandonedTime = (float)time;
            stop.AbandonedSlack = (float)(route.Closes - arrival - time);
            return;
        }

        stop.ReturnAt = scenarios.SpareAt(leg.Customer, SpareLeg.BackToCustomer);
        stop.RestockAt = scenarios.SpareAt(leg.Customer, SpareLeg.ToRestock);
        stop.ToDepot = (float)leg.ToDepot;
        stop.ToDepotTime = (float)leg.ToDepotTime;
        stop.FromDepot = (float)leg.FromDepot;
        stop.FromDepotTime = (float)leg.FromDepotTime;
        stop.RestockBelow = leg.IrregularPolicy ? -1 : leg.RestockBelow;
    }
}
