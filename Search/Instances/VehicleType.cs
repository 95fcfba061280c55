namespace Islands.Search.Instances;

/// <summary>A vehicle's own view of the problem: roads, start, end, whom it may serve, and limits, infinite if absent.</summary>
internal sealed class VehicleType
{
    private readonly Node[] _nodes;
    private readonly int[] _skillSetOf;
    private readonly bool[] _holdsSkillSet;
    private readonly double _perSpeedFactor;
    private readonly bool _hasTollsOrTraffic;
    private (double Service, double Setup)[] _work = [];

    public VehicleType(Instance instance, int index, int count)
    {
        Problem problem = instance.Problem;
        (Vehicle, Index, Count, _nodes) = (problem.Vehicles[index], index, count, instance.Nodes);
        (Roads, Terms, _perSpeedFactor) = (instance.RoadsOf(Vehicle), new DriverTerms(problem, Vehicle), 1 / Vehicle.SpeedFactor);
        _hasTollsOrTraffic = Roads.Network.Travel is not { Tolls: null, Traffic: null };
        LeastTimeFactor = _perSpeedFactor / (Roads.Network.Travel.Traffic?.Speeds.Max(speeds => speeds.Max()) ?? 1);
        (_skillSetOf, _holdsSkillSet) = (instance.SkillSets.SetOf, instance.SkillSets.HeldBy(Vehicle));
        Start = Vehicle.OpenStart ? instance.FirstVisit - 1 : problem.DepotOf(Vehicle);
        End = Vehicle.OpenEnd ? instance.FirstVisit - 1 : problem.EndDepotOf(Vehicle);

        bool randomDemand = problem.Uncertainty?.Demand is not null;
        double loadFactor = randomDemand ? problem.Uncertainty!.LoadFactor : 1;
        double[] floorArea = instance.HasLoading ? [Vehicle.Floor is { } floor ? floor.Length * floor.Width : double.MaxValue] : [];
        TripCapacities = [.. Vehicle.Capacity.Select(capacity => capacity * loadFactor), .. floorArea];
        MaxReloads = Vehicle.Reloads ? Vehicle.MaxReloads ?? int.MaxValue : 0;
        Reloads = MaxReloads == 0 ? [] : [.. Vehicle.ReloadAt.Select(problem.IndexOfDepot).Select(instance.ReloadAt).Distinct().Order()];
        Capacities = Array.ConvertAll(TripCapacities, capacity => Math.Min(capacity * (MaxReloads + 1.0), double.MaxValue));
        Capacity = Capacities[0];

        (Opens, Closes, Deadline, MaxDuration) = (Terms.Opens, Terms.Closes, Terms.Deadline, Terms.MaxDuration);
        MaxDistance = Math.Min(Vehicle.MaxDistance ?? double.PositiveInfinity, Roads.LongestRoute);

        // With random demands a delivery vehicle leaves full, so each delivery counts as a pickup of negative load.
        bool leavesFull = randomDemand && problem.Service == ServiceKind.Delivery;
        Fuel fuel = Vehicle.Fuel ?? new Fuel(0, 0);
        double totalCapacity = Vehicle.Capacity.Sum();
        double slope = totalCapacity > 0 ? (fuel.Full - fuel.Empty) / totalCapacity : 0;
        LitresPerDistance = leavesFull ? fuel.Full : fuel.Empty;
        LitresPerLoadDistance = leavesFull ? -slope : slope;
        LeastLitresPerDistance = Math.Min(fuel.Empty, fuel.Full);
        CarriesHome = leavesFull || problem.Service == ServiceKind.Pickup;
    }

    /// <summary>The first of the problem's vehicles that have this type.</summary>
    public Vehicle Vehicle { get; }

    /// <summary>That vehicle's index.</summary>
    public int Index { get; }

    public int Count { get; }

    public Roads Roads { get; }

    public DriverTerms Terms { get; }

    /// <summary>The breaks that a route may need, given that it leaves no earlier than <see cref="Opens"/>.</summary>
    public BreakTerms[] Breaks => field ??= Array.FindAll(Terms.Breaks, pause => pause.Follows(Opens));

    /// <summary>It drives no leg in less time per unit of distance.</summary>
    public double LeastPace => Roads.LeastPace * LeastTimeFactor;

    /// <summary>What its speed factor and the fastest traffic make of a leg's normal time.</summary>
    public double LeastTimeFactor { get; }

    /// <summary>The node that its routes leave from, at <see cref="Opens"/> or later.</summary>
    public int Start { get; }

    /// <summary>The node that its routes end at.</summary>
    public int End { get; }

    /// <summary>For the first kind of load.</summary>
    public double Capacity { get; }

    /// <summary>For every kind of load, floor area last. Over all trips, so that it bounds the sum of a route's demands.</summary>
    public double[] Capacities { get; }

    /// <summary>The same for one trip.</summary>
    public double[] TripCapacities { get; }

    /// <summary>The nodes at which it may start a new trip.</summary>
    public int[] Reloads { get; }

    public int MaxReloads { get; }

    public double Opens { get; }

    public double Closes { get; }

    /// <summary>Closing time where it is a hard limit.</summary>
    public double Deadline { get; }

    public double MaxDistance { get; }

    public double MaxDuration { get; }

    public double LitresPerDistance { get; }

    /// <summary>Litres per unit of load carried over a unit of distance.</summary>
    public double LitresPerLoadDistance { get; }

    public double LeastLitresPerDistance { get; }

    /// <summary>Whether a stop's load rides from the stop to the end, rather than from the depot to the stop.</summary>
    public bool CarriesHome { get; }

    /// <summary>Whether a later departure can change what a route costs, or whether it is allowed.</summary>
    public bool DepartureMatters => !Vehicle.FixedStart && (Terms.WaitRate > 0 || Vehicle.MaxDuration is not null);

    /// <summary>The types that have more room, and can drive every schedule that this one can.</summary>
    public VehicleType[] Upgrades
    {
        get;
        set => (field, LargestCapacity) = (value, value.Append(this).Max(type => type.Capacity));
    } = [];

    /// <summary>Of this type and its upgrades.</summary>
    public double LargestCapacity { get; private set; }

    public bool MayServe(int node) => _holdsSkillSet[_skillSetOf[node]];

    public bool MayServe(ReadOnlySpan<int> stops)
    {
        for (int i = 0; _holdsSkillSet.Length > 1 && i < stops.Length; i++)
        {
            if (!MayServe(stops[i]))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to) => Roads.Distance(_nodes[from].Location, _nodes[to].Location);

    /// <summary>From the start of service at one node to the arrival at the next, over a leg of known distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(in Node from, in Node to, double distance) =>
        from.Location == to.Location ? 0 : from.Service + Roads.Duration(from.Location, to.Location, distance);

    /// <summary>Needs <see cref="UseTimes"/>. Another product for the same stop takes no way and no work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Hop Hop(int from, int to)
    {
        (int here, int there) = (_nodes[from].Location, _nodes[to].Location);
        (double distance, double time) = Roads.Leg(here, there);
        (double service, double setup) = _work[to];
        double work = here == there ? 0 : setup == 0 || Roads.SamePlace(here, there) ? service : service + setup;
        return _hasTollsOrTraffic && here != there && here != Roads.OpenEnd && there != Roads.OpenEnd
            ? new(distance, time * _perSpeedFactor, work, Roads.Network.Toll(here, there), Roads.Network.Speeds(here, there))
            : new(distance, time * _perSpeedFactor, work, 0, null);
    }

    /// <summary>The least work at a visit, which is its service time.</summary>
    public double Service(int node) => _work[node].Service;

    public void UseTimes(StopTimes times) => _work = times.Of(Vehicle);

    /// <summary>Load aboard times distance over a route, given the sum of each stop's weight times the distance up to it.</summary>
    public double LoadDistance(double weight, double distance, double outward) => CarriesHome ? (weight * distance) - outward : outward;
}
