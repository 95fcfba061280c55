using Islands.Routing.Simulation;

namespace Islands.Routing.Tests;

/// <summary>The reference for the vector kernels under every rule: the verifier's own clock, taken through one day at a time.</summary>
internal sealed class ReferenceDays(RouteProfile route, ScenarioSet scenarios)
{
    private RouteMeans _sums;
    private int _day, _here;
    private double _room;

    private Timeline Timeline => route.Timeline;

    private VehicleView View => Timeline.View;

    /// <summary>In the order of <see cref="RouteMeans"/>.</summary>
    public static double[] Figures(RouteProfile route, RouteMeans means) =>
    [
        means.ExtraDistance, route.Model.RandomDemand ? means.RoomDistance : 0, means.Failures, means.Failed, means.Waiting,
        means.Lateness, means.LateCost, means.Overtime, means.OnTime, means.ExtraDriving, means.ExtraWorking, means.ExtraTolls,
    ];

    public double[] Means()
    {
        for (_day = 0; _day < scenarios.Count; _day++)
        {
            DriveOneDay();
        }

        return [.. Figures(route, _sums).Select(sum => sum / scenarios.Count)];
    }

    private double Draw(int row) => scenarios.Values[row + _day];

    private void DriveOneDay()
    {
        var clock = new RouteClock(Timeline.Departure, Timeline.Breaks.ToArray());
        (_here, _room) = (View.Type.OpenStart ? -1 : View.Depot, route.Capacity);
        double failuresBefore = _sums.Failures;
        int homeAt = scenarios.HomeAt(route.Legs[^1].Owner);
        for (int stop = 0, call = 0; stop < route.Legs.Length; stop++)
        {
            if (Timeline.Calls[call] is { Kind: ActivityKind.Reload } reload)
            {
                Go(ref clock, reload.Location, Draw(scenarios.HomeAt(route.Legs[stop - 1].Owner)));
                clock.WaitFor(Timeline.TermsOf(reload), reload.Times.Work);
                clock.Reload(reload.Times.Work);
                clock.WaitFor(Timeline.TermsOf(Timeline.Calls[call + 1]), 0);
                _sums.ExtraWorking += reload.Times.Work;
                call += 2;
            }

            var (customer, visit) = (route.Legs[stop].Owner, Timeline.Calls[call++]);
            double work = Timeline.WorkOf(visit with { From = _here });
            Go(ref clock, visit.Location, Draw(scenarios.TravelAt(customer)));
            if (route.Model.RandomDemand && !Meet(ref clock, customer))
            {
                homeAt = scenarios.SpareAt(customer, SpareLeg.AfterShortage);
                break;
            }

            var terms = Timeline.TermsOf(visit);
            clock.WaitFor(terms, work);
            double late = Math.Max(0, clock.Now - terms.Due);
            (_sums.Lateness, _sums.LateCost) = (_sums.Lateness + late, _sums.LateCost + (late * terms.LateCost));
            _sums.OnTime += late <= PlanVerifier.Slack ? 1 : 0;
            work *= 1 + Draw(scenarios.ServiceAt(customer));
            _sums.ExtraWorking += work;
            clock.Work(work);
            if (route.Model.Restocks && route.Policy(stop)[(int)_room])
            {
                Go(ref clock, View.Depot, Draw(scenarios.SpareAt(customer, SpareLeg.ToRestock)));
                _room = route.Capacity;
            }
        }

        if (!View.Type.OpenEnd)
        {
            Go(ref clock, View.EndDepot, Draw(homeAt));
        }

        clock.Finish();
        _sums.Overtime += Math.Max(0, clock.Now - route.Closes);
        _sums.Waiting += clock.Waiting;
        _sums.Failed += _sums.Failures > failuresBefore ? 1 : 0;
        _sums.ExtraDriving += clock.Driving - Timeline.Driving;
        _sums.ExtraWorking -= Timeline.Working;
        _sums.ExtraDistance -= route.Distance;
        _sums.ExtraTolls -= Timeline.Tolls;
    }

    /// <summary>False where the route is abandoned.</summary>
    private bool Meet(ref RouteClock clock, int customer)
    {
        double demand = Draw(scenarios.DemandAt(customer)), trips = Math.Max(0, Math.Ceiling((demand - _room) / route.Capacity));
        if (trips > 0 && route.Model.Abandons)
        {
            _sums.Failures++;
            return false;
        }

        if (trips > 0)
        {
            bool whole = !route.Model.Uncertainty.SplitOnFailure && demand <= route.Capacity;
            (int place, double after) = (_here, (whole ? 0 : _room) + (trips * route.Capacity));
            _room = whole ? _room : 0;
            Go(ref clock, View.Depot, Draw(scenarios.SpareAt(customer, SpareLeg.AfterShortage)), trips);
            _room = route.Capacity;
            Go(ref clock, place, Draw(scenarios.SpareAt(customer, SpareLeg.BackToCustomer)), trips);
            (_room, _sums.Failures) = (after, _sums.Failures + trips);
        }

        _room -= demand;
        return true;
    }

    private void Go(ref RouteClock clock, int place, double noise, double times = 1)
    {
        if (_here >= 0)
        {
            var leg = View.Leg(_here, place);
            clock.Drive(leg.Duration * (times + (Math.Sqrt(times) * noise)), View.Roads.Speeds(_here, place));
            _sums.ExtraDistance += times * leg.Distance;
            _sums.RoomDistance += times * leg.Distance * _room;
            _sums.ExtraTolls += times * View.Roads.Toll(_here, place);
        }

        _here = place;
    }
}
