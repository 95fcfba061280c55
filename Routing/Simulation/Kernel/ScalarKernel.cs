using System.Runtime.CompilerServices;

namespace Islands.Routing.Simulation;

/// <summary>The reference for <see cref="VectorKernel"/> on plain routes: one day at a time, with branches and doubles.</summary>
internal static class ScalarKernel
{
    private const double Slack = PlanVerifier.Slack;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RouteMeans Means(Timetable timetable, ScenarioSet scenarios)
    {
        var route = timetable.Route;
        var legs = route.Legs;
        var rows = timetable.Stops;
        var visits = route.Timeline.Calls;
        bool timed = route.Timed, random = route.Model.RandomDemand, abandons = route.Model.Abandons, restocks = route.Model.Restocks;
        bool splits = route.Model.Uncertainty.SplitOnFailure;
        double capacity = route.Capacity;
        int levels = (int)capacity + 1;
        var policy = route.Policies;
        double distance = 0, roomDistance = 0, failures = 0, failed = 0, waiting = 0, lateness = 0, lateCost = 0, overtime = 0, onTime = 0;

        for (int scenario = 0; scenario < scenarios.Count; scenario++)
        {
            ReadOnlySpan<float> day = scenarios.Values[scenario..];
            double clock = route.Timeline.Departure, room = capacity, failuresBefore = failures;
            double home = route.HomeDistance, homeTime = route.HomeTime * (1 + day[timetable.HomeAt]);
            bool fromDepot = false;
            for (int stop = 0; stop < legs.Length; stop++)
            {
                ref readonly var leg = ref legs[stop];
                ref readonly var row = ref rows[stop];
                double way = fromDepot ? leg.FromDepot : leg.Distance;
                distance += way;
                roomDistance += way * room;
                clock += (fromDepot ? leg.FromDepotTime : leg.Duration) * (1 + day[row.TravelAt]);

                double demand = random ? day[row.DemandAt] : 0;
                if (demand > room + Slack && abandons)
                {
                    failures++;
                    home = route.AbandonedHome(leg);
                    homeTime = route.Vehicle.OpenEnd ? 0 : leg.ToDepotTime * (1 + day[row.ShortageAt]);
                    break;
                }

                if (demand > room + Slack)
                {
                    bool whole = !splits && demand <= capacity;
                    double trips = Math.Ceiling((demand - room - Slack) / capacity);
                    failures += trips;
                    distance += trips * (leg.ToDepot + leg.FromDepot);
                    roomDistance += (whole ? room * leg.ToDepot : 0) + (trips * capacity * leg.FromDepot);

                    // Several round trips share two draws, scaled to the variance of independent ones.
                    double noise = (leg.ToDepotTime * day[row.ShortageAt]) + (leg.FromDepotTime * day[row.ReturnAt]);
                    clock += (trips * (leg.ToDepotTime + leg.FromDepotTime)) + (Math.Sqrt(trips) * noise);
                    room = whole ? capacity : room + (trips * capacity);
                }

                room -= demand;
                if (timed)
                {
                    ref readonly var planned = ref visits[stop].Times;
                    double late = double.MaxNative(0, clock - planned.Due), wait = double.MaxNative(0, planned.Ready - clock);
                    lateness += late;
                    lateCost += late * planned.LateCost;
                    onTime += late <= Slack ? 1 : 0;
                    waiting += wait;
                    clock += wait + (planned.Work * (1 + day[row.ServiceAt]));
                }
                else
                {
                    onTime++;
                }

                fromDepot = restocks && policy[(stop * levels) + (int)room];
                if (fromDepot)
                {
                    distance += leg.ToDepot;
                    roomDistance += leg.ToDepot * room;
                    clock += leg.ToDepotTime * (1 + day[row.RestockAt]);
                    room = capacity;
                }
            }

            distance += home;
            roomDistance += home * room;
            overtime += double.MaxNative(0, clock + homeTime - route.Closes);
            failed += failures > failuresBefore ? 1 : 0;
        }

        double extra = distance - (route.Distance * scenarios.Count);
        return RouteMeans.From(
            [extra, roomDistance, failures, failed, waiting, lateness, lateCost, overtime, onTime, 0, 0, 0], scenarios.Count);
    }
}
