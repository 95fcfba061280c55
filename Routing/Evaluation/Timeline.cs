using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>What a vehicle does at the end of a leg.</summary>
internal enum ActivityKind
{
    /// <summary>It serves a customer.</summary>
    Visit,

    /// <summary>It ends its route: at the depot, or on an open route where it is.</summary>
    End,
}

/// <summary>One entry of a <see cref="Timeline"/>: a leg, and the activity that it leads to.</summary>
internal struct PlannedActivity
{
    public ActivityKind Kind;

    /// <summary>Where it takes place; depots come first, then customers.</summary>
    public int Location;

    public PlannedLeg Leg;

    /// <summary>Set by <see cref="Timeline.Walk"/>.</summary>
    public ActivityTimes Times;
}

/// <summary>
/// One route as a list of legs and activities, at mean values. <see cref="SetRoute"/> decides what the vehicle does and where, and
/// <see cref="Walk"/> when. The verifier, the result and the simulation all read this list.
/// It can take one route after another, and allocates nothing once it has grown. Not safe to share between threads.
/// </summary>
internal sealed class Timeline(Problem problem, Network network)
{
    private readonly int _firstCustomer = problem.Depots.Count;
    private PlannedActivity[] _activities = [];
    private int _count;

    public Vehicle Vehicle { get; private set; } = problem.Vehicles[0];

    public Depot Depot => problem.Depots[Origin];

    /// <summary>The location that the first leg starts from.</summary>
    public int Origin { get; private set; }

    public double Departure { get; private set; }

    public ReadOnlySpan<PlannedActivity> Activities => _activities.AsSpan(0, _count);

    /// <summary>One activity for each stop of the route, in order.</summary>
    public ReadOnlySpan<PlannedActivity> Visits => _activities.AsSpan(0, _count - 1);

    public ref readonly PlannedActivity End => ref _activities[_count - 1];

    public Customer CustomerOf(in PlannedActivity visit) => problem.Customers[visit.Location - _firstCustomer];

    /// <summary>Lists a route's activities and measures its legs.</summary>
    /// <param name="vehicle">The type that drives it.</param>
    /// <param name="depot">The index of that type's depot.</param>
    /// <param name="customers">Indexes into the problem's customers, in driving order.</param>
    public void SetRoute(Vehicle vehicle, int depot, ReadOnlySpan<int> customers)
    {
        (Vehicle, Origin) = (vehicle, depot);
        if (_activities.Length <= customers.Length)
        {
            _activities = new PlannedActivity[Math.Max(customers.Length + 1, 2 * _activities.Length)];
        }

        _count = 0;
        int here = Origin;
        foreach (int customer in customers)
        {
            int there = _firstCustomer + customer;
            Add(ActivityKind.Visit, there, network.Leg(here, there));
            here = there;
        }

        bool returns = !Vehicle.OpenEnd && !customers.IsEmpty;
        Add(ActivityKind.End, returns ? Origin : here, returns ? network.Leg(here, Origin) : PlannedLeg.None);
    }

    /// <summary>Gives every activity its times, for this departure.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined into the simulation, it would keep the clock in memory.
    public void Walk(double departure)
    {
        Departure = departure;
        var clock = new RouteClock(departure);
        var (customers, first) = (problem.Customers, _firstCustomer);
        foreach (ref var visit in _activities.AsSpan(0, _count - 1))
        {
            visit.Times = clock.Visit(visit.Leg, customers[visit.Location - first]);
        }

        _activities[_count - 1].Times = clock.End(End.Leg, Vehicle, Depot);
    }

    private void Add(ActivityKind kind, int location, PlannedLeg leg)
    {
        ref var activity = ref _activities[_count++];
        (activity.Kind, activity.Location, activity.Leg) = (kind, location, leg);
    }
}
