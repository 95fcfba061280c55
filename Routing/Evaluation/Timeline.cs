using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>
/// One route as a list of legs and activities, at mean values. <see cref="SetRoute"/> decides what the vehicle does and where, and
/// <see cref="Walk"/> when. The verifier, the result and the simulation all read this list.
/// It can take one route after another, and allocates nothing once it has grown. Not safe to share between threads.
/// </summary>
/// <param name="problem">The one-day problem.</param>
/// <param name="terms">Those of each of its places.</param>
/// <param name="view">The type of vehicle until a route is set.</param>
internal sealed class Timeline(Problem problem, VisitTerms[] terms, VehicleView view)
{
    private readonly int _firstCustomer = problem.Depots.Count;
    private PlannedActivity[] _activities = [];
    private PlannedBreak[] _breaks = [];
    private VisitTerms[] _releases = [];
    private int _count, _breakCount;

    public VehicleView View { get; private set; } = view;

    public Vehicle Vehicle => View.Type;

    public int Reloads => End.Trip;

    /// <summary>The latest release among the first trip's customers.</summary>
    public double Release { get; private set; }

    public double EarliestDeparture => Math.Max(View.Hours.Ready, Release);

    public double Departure { get; private set; }

    public double Duration => End.Times.Leave - Departure;

    public double Driving { get; private set; }

    /// <summary>Time spent on setup, service and reloading.</summary>
    public double Working { get; private set; }

    /// <summary>Time spent waiting, breaks aside.</summary>
    public double Waiting { get; private set; }

    /// <summary>Time spent in breaks.</summary>
    public double Resting { get; private set; }

    /// <summary>The most driving without a rest.</summary>
    public double LongestStint { get; private set; }

    public double Tolls { get; private set; }

    public ReadOnlySpan<PlannedActivity> Activities => _activities.AsSpan(0, _count);

    /// <summary>All activities but the end. Without reloads, that is one for each stop of the route.</summary>
    public ReadOnlySpan<PlannedActivity> Calls => _activities.AsSpan(0, _count - 1);

    public ref readonly PlannedActivity End => ref _activities[_count - 1];

    /// <summary>In the order in which they are taken.</summary>
    public ReadOnlySpan<PlannedBreak> Breaks => _breaks.AsSpan(0, _breakCount);

    /// <summary>The index of a visit's customer.</summary>
    public int IndexOf(in PlannedActivity visit) => visit.Location - _firstCustomer;

    public Customer CustomerOf(in PlannedActivity visit) => problem.Customers[IndexOf(visit)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly VisitTerms TermsOf(in PlannedActivity call) =>
        ref call.Kind == ActivityKind.Release ? ref _releases[call.Trip] : ref terms[call.Location];

    /// <summary>The traffic on the leg into an activity, or null where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SpeedCurve? TrafficOf(in PlannedActivity activity) =>
        activity.IsDriven ? View.Roads.Speeds(activity.From, activity.Location) : null;

    public double TollOf(in PlannedActivity activity) =>
        activity is { IsDriven: true, Leg.HasRoad: true } ? View.Roads.Toll(activity.From, activity.Location) : 0;

    /// <summary>Service, and setup unless the vehicle comes from the same place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WorkOf(in PlannedActivity visit)
    {
        ref readonly var own = ref TermsOf(visit);
        double setup = own.Setup(Vehicle);
        return own.Service(Vehicle) + (setup > 0 && visit.IsDriven && View.Roads.SamePlace(visit.From, visit.Location) ? 0 : setup);
    }

    /// <summary>Without either, and without breaks, a delay only ever shrinks along the route, by waiting.</summary>
    public bool HasTrafficOrSeveralWindows()
    {
        foreach (ref readonly var visit in Calls)
        {
            if (TermsOf(visit).Windows is not null)
            {
                return true;
            }
        }

        return View.Roads.Travel.Traffic is not null;
    }

    /// <summary>Lists a route's activities and measures its legs. It has no breaks until <see cref="SetBreaks"/> gives some.</summary>
    /// <param name="vehicle">The type that drives it.</param>
    /// <param name="customers">Indexes into the problem's customers, in driving order. An entry <c>~depot</c> is a reload there.</param>
    public void SetRoute(VehicleView vehicle, ReadOnlySpan<int> customers)
    {
        if (_activities.Length <= 2 * customers.Length)
        {
            _activities = new PlannedActivity[Math.Max((2 * customers.Length) + 1, 2 * _activities.Length)];
        }

        (View, _count, _breakCount, Resting, Tolls) = (vehicle, 0, 0, 0, 0);
        var (here, driven, trip, release) = (vehicle.Depot, !Vehicle.OpenStart, 0, 0.0);
        foreach (int entry in customers)
        {
            int place = entry < 0 ? ~entry : _firstCustomer + entry;
            Add(vehicle, entry < 0 ? ActivityKind.Reload : ActivityKind.Visit, here, place, driven, trip);
            (here, driven, release) = (place, true, double.MaxNative(release, terms[place].Release));
            if (entry < 0)
            {
                SetRelease(trip++, release);
                Add(vehicle, ActivityKind.Release, here, here, driven: false, trip);
                release = 0;
            }
        }

        SetRelease(trip, release);
        driven = !Vehicle.OpenEnd && !customers.IsEmpty;
        Add(vehicle, ActivityKind.End, here, driven ? vehicle.EndDepot : here, driven, trip);
        if (vehicle.Roads.Travel.Tolls is not null)
        {
            foreach (ref readonly var activity in Activities)
            {
                Tolls += TollOf(activity);
            }
        }
    }

    /// <summary>Takes the breaks in any order. The vehicle must know their ids.</summary>
    public void SetBreaks(ReadOnlySpan<RouteBreak> breaks)
    {
        if (_breaks.Length < breaks.Length)
        {
            _breaks = new PlannedBreak[2 * breaks.Length];
        }

        (_breakCount, Resting) = (0, 0);
        foreach (var given in breaks)
        {
            double length = View.LengthOf(given.Id)!.Value;
            int place = _breakCount++;
            for (; place > 0 && (_breaks[place - 1].Start, _breaks[place - 1].Length).CompareTo((given.Start, length)) > 0; place--)
            {
                _breaks[place] = _breaks[place - 1];
            }

            _breaks[place] = new(given.Id, given.Start, length, IsRest: length >= Vehicle.Rest?.Duration);
            Resting += length;
        }
    }

    /// <summary>Gives every activity and break its times, for this departure.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined into the simulation, it would keep the clock in memory.
    public void Walk(double departure)
    {
        var clock = new RouteClock(departure, _breaks.AsSpan(0, _breakCount));
        bool hasTraffic = View.Roads.Travel.Traffic is not null;
        double working = 0;
        foreach (ref var activity in _activities.AsSpan(0, _count))
        {
            clock.Drive(activity.Leg.Duration, hasTraffic ? TrafficOf(activity) : null);
            double arrival = clock.Now;
            if (activity.Kind == ActivityKind.End)
            {
                // Lateness here is overtime.
                clock.Finish();
                double? price = Vehicle.OvertimeCost;
                activity.Times = new(arrival, clock.Now, Work: 0, double.NegativeInfinity, View.Hours.Due, price ?? 0, price is null);
                break;
            }

            ref readonly var own = ref TermsOf(activity);
            double work = WorkOf(activity);
            clock.WaitFor(own, work);
            activity.Times = new(arrival, clock.Now, work, own.Ready, own.Due, own.LateCost, own.IsHard);
            working += work;
            if (activity.Kind == ActivityKind.Visit)
            {
                clock.Work(work);
            }
            else
            {
                clock.Reload(work);
            }
        }

        (Departure, Driving, Working, Waiting, LongestStint) = (departure, clock.Driving, working, clock.Waiting, clock.LongestStint);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetRelease(int trip, double release)
    {
        if (trip == 0)
        {
            Release = release;
            return;
        }

        if (_releases.Length <= trip)
        {
            Array.Resize(ref _releases, 2 * trip);
        }

        _releases[trip] = new(release, double.PositiveInfinity, service: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(VehicleView vehicle, ActivityKind kind, int from, int location, bool driven, int trip)
    {
        ref var activity = ref _activities[_count++];
        (activity.Kind, activity.From, activity.Location, activity.IsDriven, activity.Trip) = (kind, from, location, driven, trip);
        activity.Leg = driven ? vehicle.Leg(from, location) : PlannedLeg.None;
    }
}
