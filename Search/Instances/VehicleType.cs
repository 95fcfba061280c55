namespace Islands.Search.Instances;

/// <summary>A vehicle's own view of the problem: roads, start, end, whom it may serve, and limits, infinite if absent.</summary>
internal sealed class VehicleType
{
    private readonly Node[] _nodes;
    private readonly int[] _skillSetOf;
    private readonly bool[] _holdsSkillSet;

    public VehicleType(Instance instance, int index, int count)
    {
        Problem problem = instance.Problem;
        (Vehicle, Index, Count, Roads, _nodes) = (problem.Vehicles[index], index, count, instance.Roads, instance.Nodes);
        (_skillSetOf, _holdsSkillSet) = (instance.SkillSets.SetOf, instance.SkillSets.HeldBy(Vehicle));
        Start = problem.DepotOf(Vehicle);
        End = Vehicle.OpenEnd ? instance.FirstVisit - 1 : Start;

        bool randomDemand = problem.Uncertainty?.Demand is not null;
        double loadFactor = randomDemand ? problem.Uncertainty!.LoadFactor : 1;
        double[] floorArea = instance.HasLoading ? [Vehicle.Floor is { } floor ? floor.Length * floor.Width : double.MaxValue] : [];
        Capacities = [.. Vehicle.Capacity.Select(capacity => capacity * loadFactor), .. floorArea];
        Capacity = Capacities[0];

        Opens = problem.Depots[Start].Ready;
        Closes = problem.Depots[Start].Due;
        Deadline = Vehicle.OvertimeCost is null ? Closes : double.PositiveInfinity;
        MaxDistance = Math.Min(Vehicle.MaxDistance ?? double.PositiveInfinity, Roads.LongestRoute);
        MaxDuration = Vehicle.MaxDuration ?? double.PositiveInfinity;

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

    /// <summary>The node that its routes leave from, at <see cref="Opens"/> or later.</summary>
    public int Start { get; }

    /// <summary>The node that its routes end at.</summary>
    public int End { get; }

    /// <summary>For the first kind of load.</summary>
    public double Capacity { get; }

    /// <summary>For every kind of load, floor area last.</summary>
    public double[] Capacities { get; }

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
    public bool DepartureMatters => !Vehicle.FixedStart && (Vehicle.WaitCost > 0 || Vehicle.MaxDuration is not null);

    /// <summary>The types that have more room, and can drive every schedule that this one can.</summary>
    public VehicleType[] Upgrades
    {
        get;
        set => (field, LargestCapacity) = (value, value.Append(this).Max(type => type.Capacity));
    } = [];

    /// <summary>Of this type and its upgrades.</summary>
    public double LargestCapacity { get; private set; }

    public bool MayServe(int node) => _holdsSkillSet[_skillSetOf[node]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to) => Roads.Distance(_nodes[from].Location, _nodes[to].Location);

    /// <summary>From the start of service at one node to the arrival at the next, over a leg of known distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(in Node from, in Node to, double distance) =>
        from.Location == to.Location ? 0 : from.Service + Roads.Duration(from.Location, to.Location, distance);

    /// <summary>Load aboard times distance over a route, given the sum of each stop's weight times the distance up to it.</summary>
    public double LoadDistance(double weight, double distance, double outward) => CarriesHome ? (weight * distance) - outward : outward;
}
