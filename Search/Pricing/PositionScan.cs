using System.Numerics;
using System.Runtime.Intrinsics;
using Islands.Routing.Simulation;

namespace Islands.Search.Pricing;

/// <summary>A route that may take a visit.</summary>
internal struct Offer
{
    public int Slot;

    /// <summary>The vehicle type that it would then have.</summary>
    public int Type;

    /// <summary>What the visit costs there at any position: overload, assignment rules, risk, a larger vehicle.</summary>
    public double Surcharge;

    /// <summary>With <see cref="Offset"/>: no position costs less than its detour times this rate, plus the offset.</summary>
    public float Rate;

    public float Offset;

    /// <summary>Where the bounds of its positions start, once scanned.</summary>
    public int First;
}

/// <summary>What the clock adds to a scan's bounds. All 0 leaves the clock out.</summary>
/// <param name="TimeWarp">Per unit by which a hard window is missed.</param>
/// <param name="Late">Per unit by which the visit's own soft window is missed.</param>
/// <param name="Missed">For missing it at all.</param>
/// <param name="LeastLate">The least that any soft window costs per unit by which it is missed.</param>
internal readonly record struct ClockRates(double TimeWarp, double Late = 0, double Missed = 0, double LeastLate = 0, bool Soft = false);

/// <summary>
/// Bounds the price of a visit at every position of several routes, a vector of positions at a time. Distances come from
/// the coordinates that a route keeps side by side: square roots in registers beat look-ups in a table that misses the cache.
/// No branch depends on a bound, so the processor overlaps the routes. Loads are unchecked, and stay inside the arrays
/// because routes keep <see cref="WorkingRoute.Padding"/> spare entries.
/// </summary>
internal sealed class PositionScan
{
    private const int BlinkTable = 4096;

    private readonly Instance _instance;
    private readonly Rng _rng;
    private readonly (float Scale, float Offset, float Step) _rounding;

    // So that single precision never makes a position that just fits look late.
    private readonly float _timeSlack;

    // Infinity at the positions to skip, and 0 elsewhere: one random offset stands in for a draw per position.
    // The first vector is all 0, for scans that skip nothing.
    private readonly float[] _blinks = new float[BlinkTable + WorkingRoute.Padding];

    // By position of the scanned routes, one route after another. All but the bounds are for problems without coordinates.
    private float[] _bounds = [], _legsIn = [], _legsOut = [], _timesIn = [], _timesOut = [], _timesPast = [];
    private int _positions;

    public PositionScan(Instance instance, Rng rng)
    {
        (_instance, _rng) = (instance, rng);
        _rounding = instance.Roads.Rounding switch
        {
            Rounding.Nearest => (1f, 0.5f, 1f),
            Rounding.Tenths => (10f, 0f, 0.1f),
            _ => default,
        };
        _timeSlack = (float)(1e-6 * instance.Scales.Horizon);
        var draws = new Rng(0);
        for (int i = WorkingRoute.Padding; i < BlinkTable; i++)
        {
            _blinks[i] = draws.Chance(Parameters.Recreate.BlinkRate) ? float.PositiveInfinity : 0;
        }
    }

    /// <summary>Whether to skip about one position in a hundred, which keeps greedy insertion from repeating itself.</summary>
    public bool Blinks { get; set; }

    /// <summary>Of the last scan.</summary>
    public ReadOnlySpan<float> Bounds => _bounds.AsSpan(0, _positions);

    /// <summary>The first index from the given one whose bound, in the last scan, is under a price; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextBelow(int from, double price)
    {
        uint below = 0;
        for (; from < _positions && below == 0; from += Vector512<float>.Count)
        {
            below = (uint)Vector512.LessThan(Vector512.Create(_bounds, from), Vector512.Create((float)price)).ExtractMostSignificantBits();
        }

        int at = from - Vector512<float>.Count + BitOperations.TrailingZeroCount(below);
        return below != 0 && at < _positions ? at : -1;
    }

    /// <summary>The least bound and its index among all positions. With clock rates, bounds include what windows add.</summary>
    public (float Bound, int Index) Scan(Span<Offer> offers, WorkingRoute[] routes, int node, in ClockRates rates)
    {
        _positions = 0;
        foreach (ref Offer offer in offers)
        {
            offer.First = _positions;
            _positions += routes[offer.Slot].Count + 1;
        }

        if (_bounds.Length < _positions + WorkingRoute.Padding)
        {
            float[] Room() => new float[2 * (_positions + WorkingRoute.Padding)];
            (_bounds, _legsIn, _legsOut, _timesIn, _timesOut, _timesPast) = (Room(), Room(), Room(), Room(), Room(), Room());
        }

        if (!_instance.Roads.IsPlanar)
        {
            LookUpLegs(offers, routes, node, rates.TimeWarp > 0);
        }

        // The bounds on time take no account of products that share a stop, and so a service time.
        return rates.TimeWarp == 0 || _instance.SplitsProducts ? AtWidest<Untimed>(offers, routes, node, rates)
            : rates.Soft ? AtWidest<SoftWindows>(offers, routes, node, rates)
            : AtWidest<HardWindows>(offers, routes, node, rates);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Bound, int Index) AtWidest<TClock>(Span<Offer> offers, WorkingRoute[] routes, int node, in ClockRates rates) =>
        Vector512.IsHardwareAccelerated ? Scan<Lanes512, TClock>(offers, routes, node, rates)
        : Vector256.IsHardwareAccelerated ? Scan<Lanes256, TClock>(offers, routes, node, rates)
        : Scan<Lanes128, TClock>(offers, routes, node, rates);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T First<T>(T[] values) => ref MemoryMarshal.GetArrayDataReference(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Length<T>(T dx, T dy)
        where T : struct, ILanes<T> => T.Sqrt((dx * dx) + (dy * dy));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (float Bound, int Index) Scan<T, TClock>(Span<Offer> offers, WorkingRoute[] routes, int node, in ClockRates rates)
        where T : struct, ILanes<T>
    {
        ref readonly Node visit = ref _instance.Nodes[node];
        float timePenalty = (float)double.MinNative(rates.TimeWarp, 1e25);
        bool planar = _instance.Roads.IsPlanar, rounds = _rounding.Scale > 0;
        int openEnd = _instance.FirstVisit - 1;
        int blinkFrom = _rng.Next(BlinkTable), blinkMask = Blinks ? BlinkTable - 1 : 0;
        T x = visit.X, y = visit.Y, zero = 0f, infinity = float.PositiveInfinity, least = infinity, leastAt = zero;
        T scale = _rounding.Scale, offset = _rounding.Offset, step = _rounding.Step;
        T ready = (float)visit.Ready, deadline = (float)visit.Deadline, service = (float)visit.Service;
        foreach (ref readonly Offer offer in offers)
        {
            WorkingRoute route = routes[offer.Slot];
            ref float xs = ref First(route.X), ys = ref First(route.Y);
            int count = route.Count;
            T index = T.Indices + offer.First, end = (float)(offer.First + count + 1);
            T lastLeg = route.Type.End == openEnd ? end - 1f : end;
            for (int p = 0; p <= count; p += T.Width, index += T.Width)
            {
                int at = offer.First + p;
                T leg = T.Narrow(ref First(route.Legs), p), legIn, legOut;
                if (planar)
                {
                    legIn = Length(T.Load(ref xs, p) - x, T.Load(ref ys, p) - y);
                    legOut = T.WhereBelow(index, lastLeg, Length(T.Load(ref xs, p + 1) - x, T.Load(ref ys, p + 1) - y));
                    if (rounds)
                    {
                        legIn = T.Floor((legIn * scale) + offset) * step;
                        legOut = T.Floor((legOut * scale) + offset) * step;
                    }
                }
                else
                {
                    legIn = T.Load(ref First(_legsIn), at);
                    legOut = T.Load(ref First(_legsOut), at);
                }

                T bound = ((legIn + legOut - leg) * offer.Rate) + (T.Load(ref First(_blinks), (blinkFrom + at) & blinkMask) + offer.Offset);
                if (typeof(TClock) != typeof(Untimed))
                {
                    WindowCache cache = Unsafe.As<WindowCache>(route.Cache!);
                    T pace = (float)route.Type.Roads.Pace;
                    T leaves = T.Narrow(ref First(cache.Leaves), p), latest = T.Narrow(ref First(cache.Latest), p + 1);
                    T arrival = leaves + (planar ? legIn * pace : T.Load(ref First(_timesIn), at));
                    T atNext = T.Min(T.Max(arrival, ready), deadline) + service
                        + (planar ? legOut * pace : T.Load(ref First(_timesOut), at));
                    T atNextBefore = leaves + (planar ? leg * pace : T.Load(ref First(_timesPast), at));
                    T timeWarp = T.Max(arrival - deadline, zero) + T.Max(atNext - latest, zero) - T.Max(atNextBefore - latest, zero);
                    bound += T.Max(timeWarp - _timeSlack, zero) * timePenalty;
                    if (typeof(TClock) == typeof(SoftWindows))
                    {
                        T late = T.Min(arrival, deadline) - ((float)_instance.Visits[node].Due + _timeSlack);
                        T lateness = (T.Max(late, zero) * (float)rates.Late) + T.WhereBelow(zero, late, (float)rates.Missed);
                        if (cache is ReplayCache replay)
                        {
                            T delay = T.Max(atNext - atNextBefore - _timeSlack, zero);
                            bound += lateness + (delay * T.Load(ref First(replay.DelayRates), p + 1));
                            late = atNext - T.Load(ref First(replay.LatestOnTime), p + 1) - _timeSlack;
                            lateness = (T.Max(late, zero) * (float)rates.LeastLate) + T.WhereBelow(zero, late, (float)rates.Missed);
                        }

                        bound += lateness;
                    }
                }

                bound = T.IfBelow(index, end, bound, infinity);
                T.Store(ref First(_bounds), at, bound);
                leastAt = T.IfBelow(bound, least, index, leastAt);
                least = T.Min(bound, least);
            }
        }

        // Of equal bounds the first wins, whatever the width of the vectors.
        float smallest = T.Least(least);
        return (smallest, float.ConvertToIntegerNative<int>(T.Least(T.IfBelow(smallest, least, infinity, leastAt))));
    }

    private void LookUpLegs(Span<Offer> offers, WorkingRoute[] routes, int node, bool withTimes)
    {
        Node[] nodes = _instance.Nodes;
        int here = nodes[node].Location;
        foreach (ref readonly Offer offer in offers)
        {
            WorkingRoute route = routes[offer.Slot];
            Roads roads = route.Type.Roads;
            for (int p = 0, at = offer.First; p <= route.Count; p++, at++)
            {
                int from = nodes[route.Nodes[p]].Location, to = nodes[route.Nodes[p + 1]].Location;

                // Reading along the visit's own row, where that is allowed, keeps the look-ups in the cache.
                double legIn = roads.IsSymmetric ? roads.Distance(here, from) : roads.Distance(from, here);
                double legOut = roads.Distance(here, to);
                (_legsIn[at], _legsOut[at]) = ((float)legIn, (float)legOut);
                if (withTimes)
                {
                    (_timesIn[at], _timesOut[at]) = ((float)roads.Duration(from, here, legIn), (float)roads.Duration(here, to, legOut));
                    _timesPast[at] = (float)roads.Duration(from, to, route.Legs[p]);
                }
            }
        }
    }

    // The JIT compiles a scan for each of these. Code that a scan never runs would still cost it registers.
    private struct Untimed;
    private struct HardWindows;
    private struct SoftWindows;
}
