using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Islands.Routing.Simulation;

/// <summary>
/// Drives a route on a vector of scenarios at a time, with lanes of 0 and 1 in place of branches. Sums are kept per place in a
/// block of 16 scenarios, whatever the width, so every width gives the same bits. Routes that are not plain go to the
/// <see cref="GeneralKernel"/>. One per thread.
/// </summary>
/// <param name="bits">The vector width: 512, 256 or 128.</param>
internal sealed class VectorKernel(int bits)
{
    private const int Block = ScenarioSet.Block;

    private readonly float[] _sums = new float[RouteMeans.Figures * Block];
    private readonly float[] _lanes = new float[Block];
    private GeneralKernel? _general;

    public VectorKernel()
        : this(WidestBits)
    {
    }

    public static int WidestBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    public RouteMeans Means(Timetable timetable, ScenarioSet scenarios)
    {
        Span<double> sums = stackalloc double[RouteMeans.Figures];
        Sum(timetable, scenarios, scenarios.Count, sums, null);
        return RouteMeans.From(sums, scenarios.Count);
    }

    /// <summary>Sums each of <see cref="RouteMeans"/>' figures over the first <paramref name="count"/> scenarios.</summary>
    public void Sum(Timetable timetable, ScenarioSet scenarios, int count, Span<double> sums, DayLog? log)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, scenarios.Count);
        int figures = log is null && timetable.Route.IsPlain ? RouteMeans.PlainFigures : RouteMeans.Figures;
        _sums.AsSpan(0, figures * Block).Clear();
        if (bits == 512)
        {
            Run<Lanes512>(timetable, scenarios, count, log);
        }
        else if (bits == 256)
        {
            Run<Lanes256>(timetable, scenarios, count, log);
        }
        else
        {
            Run<Lanes128>(timetable, scenarios, count, log);
        }

        for (int figure = 0; figure < figures; figure++)
        {
            sums[figure] = SumBlock(_sums.AsSpan(figure * Block, Block));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SumBlock(ReadOnlySpan<float> block)
    {
        var four = Vector128.Create(block) + Vector128.Create(block[4..]) + (Vector128.Create(block[8..]) + Vector128.Create(block[12..]));
        return (double)four[0] + four[1] + four[2] + four[3];
    }

    private void Run<T>(Timetable timetable, ScenarioSet scenarios, int count, DayLog? log)
        where T : struct, ILanes<T>
    {
        if (!timetable.Route.IsPlain)
        {
            (_general ??= new()).Drive<T>(timetable.Route, scenarios, count, _sums, log);
        }
        else if (log is null)
        {
            Drive<T, ForSearch>(timetable, scenarios, count, log);
        }
        else
        {
            Drive<T, ForReport>(timetable, scenarios, count, log);
        }
    }

    // One method without calls, so that the state of a day stays in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Drive<T, TUse>(Timetable timetable, ScenarioSet scenarios, int count, DayLog? log)
        where T : struct, ILanes<T>
        where TUse : struct
    {
        bool reports = typeof(TUse) == typeof(ForReport);
        var route = timetable.Route;
        var stops = timetable.Stops;
        bool timed = route.Timed, random = route.Model.RandomDemand, abandons = route.Model.Abandons;
        bool splits = route.Model.Uncertainty.SplitOnFailure;
        float capacity = (float)route.Capacity, shortage = route.Shortage;
        float homeDistance = (float)route.HomeDistance, homeTime = (float)route.HomeTime;
        var policy = route.Model.Restocks ? route.Policies : default;
        ref float draws = ref MemoryMarshal.GetReference(scenarios.Values);
        ref float sums = ref _sums[0];
        ref float onTimeByStop = ref reports ? ref log!.OnTimeByStop(stops.Length) : ref sums;

        for (int first = 0; first < count; first += T.Width)
        {
            ref float day = ref Unsafe.Add(ref draws, first);
            int place = first & (Block - 1);
            T zero = 0f, real = T.WhereBelow(T.Indices, count - first, 1f), driving = real, room = capacity, delay = zero;
            T extra = zero, roomDistance = zero, failures = zero;
            T waiting = zero, lateness = zero, lateCost = zero, overtime = zero, onTime = zero;
            for (int index = 0; index < stops.Length; index++)
            {
                ref readonly var stop = ref stops[index];
                delay += T.Load(ref day, stop.TravelAt) * stop.Duration;
                if (random)
                {
                    roomDistance += room * stop.Distance;
                    T demand = T.Load(ref day, stop.DemandAt) * driving, left = room - demand;
                    if (T.AnyBelow(left, shortage))
                    {
                        if (abandons)
                        {
                            T fails = T.WhereBelow(left, shortage, 1f);
                            T homeDelay = delay + (T.Load(ref day, stop.ShortageAt) * stop.AbandonedTime);
                            overtime += fails * T.Max(homeDelay - stop.AbandonedSlack, zero);
                            extra += fails * stop.AbandonedExtra;
                            roomDistance += fails * room * stop.AbandonedHome;
                            failures += fails;
                            driving -= fails;
                            left *= driving;
                            if (reports)
                            {
                                T.AddTo(ref sums, (9 * Block) + place, fails * (stop.AbandonedTime - stop.DrivingLeft));
                                T.AddTo(ref sums, (10 * Block) + place, fails * -stop.WorkLeft);
                            }
                        }
                        else
                        {
                            // Without splitting, what is left rides along to the depot, unless no vehicle could serve the demand whole.
                            T trips = T.WhereBelow(left, shortage, T.Ceiling((shortage - left) / capacity));
                            T carried = splits ? zero : T.WhereBelow(left, shortage, T.WhereBelow(demand, capacity - shortage, room));
                            T noise = (T.Load(ref day, stop.ShortageAt) * stop.ToDepotTime)
                                + (T.Load(ref day, stop.ReturnAt) * stop.FromDepotTime);
                            delay += (trips * (stop.ToDepotTime + stop.FromDepotTime)) + (T.Sqrt(trips) * noise);
                            extra += trips * (stop.ToDepot + stop.FromDepot);
                            roomDistance += (carried * stop.ToDepot) + (trips * (capacity * stop.FromDepot));
                            failures += trips;
                            left += (trips * capacity) - carried;
                            if (reports)
                            {
                                T.AddTo(ref sums, (9 * Block) + place, trips * (stop.ToDepotTime + stop.FromDepotTime));
                            }
                        }
                    }

                    room = left;
                }

                T served = driving;
                if (timed)
                {
                    T late = T.Max(delay - stop.Slack, zero) * driving, start = T.Max(delay, stop.Early);
                    lateness += late;
                    lateCost += late * stop.LateCost;
                    waiting += (start - delay) * driving;
                    served = T.WhereBelow(delay, stop.OnTimeSlack, driving);
                    delay = start + ((T.Load(ref day, stop.ServiceAt) * stop.Service) - stop.PlannedWait);
                }

                onTime += served;
                if (reports)
                {
                    T.AddTo(ref onTimeByStop, (index * Block) + place, served);
                }

                if (stop.RestockBelow != 0)
                {
                    T goes = T.WhereBelow(room, stop.RestockBelow, 1f);
                    if (stop.RestockBelow < 0)
                    {
                        goes = LookUp(room, policy.Slice(index * ((int)capacity + 1), (int)capacity + 1));
                    }

                    // The next stop adds the direct leg, so only the difference to it is added here.
                    ref readonly var next = ref stops[index + 1];
                    T toDepot = (T.Load(ref day, stop.RestockAt) + 1f) * stop.ToDepotTime;
                    delay += goes * (toDepot + ((T.Load(ref day, next.TravelAt) + 1f) * (next.FromDepotTime - next.Duration)));
                    extra += goes * (stop.ToDepot + next.FromDepot - next.Distance);
                    roomDistance += goes * ((room * stop.ToDepot) + (capacity * (next.FromDepot - next.Distance)));
                    room += goes * (capacity - room);
                    if (reports)
                    {
                        T.AddTo(ref sums, (9 * Block) + place, goes * real * (stop.ToDepotTime + next.FromDepotTime - next.Duration));
                    }
                }
            }

            if (random)
            {
                roomDistance = (roomDistance + (room * homeDistance)) * real;
                extra *= real;
                T.AddTo(ref sums, place, extra);
                T.AddTo(ref sums, Block + place, roomDistance);
                T.AddTo(ref sums, (2 * Block) + place, failures);
                T.AddTo(ref sums, (3 * Block) + place, T.WhereBelow(zero, failures, 1f));
            }

            overtime += driving * T.Max(delay + (T.Load(ref day, timetable.HomeAt) * homeTime) - timetable.HomeSlack, zero);
            T.AddTo(ref sums, (4 * Block) + place, waiting);
            T.AddTo(ref sums, (5 * Block) + place, lateness);
            T.AddTo(ref sums, (6 * Block) + place, lateCost);
            T.AddTo(ref sums, (7 * Block) + place, overtime);
            T.AddTo(ref sums, (8 * Block) + place, onTime);
            if (reports)
            {
                log!.Add(first, extra, roomDistance, failures, waiting, lateness, lateCost, overtime, onTime);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T LookUp<T>(T room, ReadOnlySpan<bool> policy)
        where T : struct, ILanes<T>
    {
        Unsafe.As<float, T>(ref _lanes[0]) = room;
        for (int lane = 0; lane < T.Width; lane++)
        {
            _lanes[lane] = policy[(int)_lanes[lane]] ? 1 : 0;
        }

        return T.Load(ref _lanes[0], 0);
    }

    // The kernel is compiled once for each use, so that the search does not pay for what only a report needs.
    private struct ForSearch;

    private struct ForReport;
}
