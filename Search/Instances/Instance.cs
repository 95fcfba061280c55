using Islands.Routing.Simulation;

namespace Islands.Search.Instances;

/// <summary>
/// One day's problem as flat arrays, shared by all islands and never changed. Nodes are the depots, then a reload at each
/// of them if any vehicle reloads, then the start and end of open routes, then the visits in the order of their customers.
/// Checkpoints store these numbers, so that order must stay.
/// </summary>
internal sealed class Instance
{
    private const int NeighboursListed = 64;

    private readonly double[] _demands;
    private readonly double[] _collected;
    private readonly Dictionary<Network, Roads> _roads;
    private readonly int[] _firstVisitOf;

    public Instance(Problem problem, ulong seed)
    {
        Problem = problem;
        Network = new Network(problem);
        _roads = Network.All.ToDictionary(network => network, network => new Roads(problem, network));
        Roads = _roads[Network];
        HasReloads = problem.Vehicles.Any(vehicle => vehicle.Reloads);
        FirstVisit = ((HasReloads ? 2 : 1) * problem.Depots.Count) + 1;
        HasLoading = problem.Vehicles.Any(vehicle => vehicle.Floor is not null)
            && problem.Customers.Any(customer => customer.Items.Count > 0);
        LoadKinds = problem.LoadKinds + (HasLoading ? 1 : 0);

        Features scheduled = FeatureDetection.Scheduled(problem);
        HasGoods = (scheduled & Features.Goods) != 0;
        var proofs = new Serviceability(problem, Network);
        var list = new VisitList(problem, proofs.Orders, FirstVisit, HasLoading, HasGoods);
        (Visits, _demands, _collected, _firstVisitOf) = ([.. list.Visits], [.. list.Demands], [.. list.Collected], list.FirstOf);
        LoadChanges = [.. _collected.Zip(_demands, (collected, demand) => collected - demand)];
        Nodes = new Node[Visits.Length];
        SkillSets = new SkillSets(this);
        TypeOf = Fleet.Merge(problem, (index, count) => new VehicleType(this, index, count));
        Types = [.. TypeOf.Distinct()];
        BulkyDemand = Types is [var only] ? Parameters.Rent.BulkyShare * only.Capacity : double.PositiveInfinity;
        VehicleType[] bases = [.. Types.DistinctBy(type => (type.Start, type.End, type.Roads))];
        for (int node = 0; node < Nodes.Length; node++)
        {
            Nodes[node] = node >= FirstVisit ? VisitNode(node, bases)
                : node < problem.Depots.Count ? At(node)
                : node < FirstVisit - 1 ? ReloadNode(DepotOf(node)) : new Node { Location = Roads.OpenEnd };
        }

        SplitsProducts = Visits.Length - FirstVisit > problem.Customers.Count;
        HasWindows = problem.Customers.Any(customer => customer.HasWindow);
        HasOptional = Visits.Any(visit => visit.Optional);
        Features = scheduled | FeatureDetection.Others(problem, Types);
        HasPriorities = Visits.Any(visit => visit.Priority > 0);
        if (IsScheduled)
        {
            StopTimes = new StopTimes(this);
            Array.ForEach(Types, type => type.UseTimes(StopTimes));
        }

        Scenarios = problem.Uncertainty is null ? null : ScenarioSet.ForSearch(problem, seed);
        int[] all = [.. Enumerable.Range(FirstVisit, Nodes.Length - FirstVisit)];
        Neighbours = new Neighbours(this, all, NeighboursListed);
        Scales = new Scales(this);
        foreach (ref Node node in Nodes.AsSpan())
        {
            node = node with { RoundTrip = Math.Min(node.RoundTrip, Scales.LongestRoundTrip) };
        }

        // The verifier's own proofs decide, so that the two never disagree on who can be served.
        Requests = new Requests(this, node => proofs.MayBeServed(Visits[node].Customer, Visits[node].Product));
        Servable = Requests.Servable;
        ServablePrizes = Servable.Sum(node => Visits[node].Prize);
        UnservableCost = problem.ChargesMissedPrizes ? Visits.Sum(visit => visit.Prize) - ServablePrizes : 0;
        Unservable = all.Count(IsRequired) - Servable.Count(IsRequired);
    }

    public Problem Problem { get; }

    public Network Network { get; }

    /// <summary>Those of the first vehicle.</summary>
    public Roads Roads { get; }

    public Node[] Nodes { get; }

    /// <summary>By node; the entries before <see cref="FirstVisit"/> are empty.</summary>
    public Visit[] Visits { get; }

    public int FirstVisit { get; }

    /// <summary>A bound on a solution's route slots. During a trial, the routes that it emptied still hold theirs.</summary>
    public int MostSlots => 2 * Nodes.Length;

    public Requests Requests { get; }

    public SkillSets SkillSets { get; }

    /// <summary>The types that differ from each other.</summary>
    public VehicleType[] Types { get; }

    /// <summary>By the index of the problem's vehicle.</summary>
    public VehicleType[] TypeOf { get; }

    public Features Features { get; }

    /// <summary>Whether the scheduler times its routes.</summary>
    public bool IsScheduled => (Features & Features.Scheduled) != 0;

    /// <summary>Only where it <see cref="IsScheduled"/>.</summary>
    public StopTimes? StopTimes { get; }

    /// <summary>Whether the order of a route's visits decides more than its distance.</summary>
    public bool HasSchedule => (Features & ~Features.Assignment) != 0;

    /// <summary>The problem's kinds of load, and floor area where items are loaded.</summary>
    public int LoadKinds { get; }

    /// <summary>With one vehicle type, a greater demand of the first kind is bulky.</summary>
    public double BulkyDemand { get; }

    /// <summary>The visits that the search plans: all but those that provably no vehicle can make.</summary>
    public int[] Servable { get; }

    /// <summary>How many required visits are not <see cref="Servable"/>.</summary>
    public int Unservable { get; }

    /// <summary>The prizes that every plan misses, which the search leaves out of its costs.</summary>
    public double UnservableCost { get; }

    public Neighbours Neighbours { get; }

    public Scales Scales { get; }

    public ScenarioSet? Scenarios { get; }

    /// <summary>Whether any customer has several visits, for its products or for the pieces of its order.</summary>
    public bool SplitsProducts { get; }

    /// <summary>Whether it has any of <see cref="Features.Goods"/>.</summary>
    public bool HasGoods { get; }

    /// <summary>Whether a route's stops may hold reloads, which are the nodes before <see cref="FirstVisit"/>.</summary>
    public bool HasReloads { get; }

    public bool HasWindows { get; }

    public bool HasOptional { get; }

    public bool HasPriorities { get; }

    public bool HasLoading { get; }

    /// <summary>By node and kind: what is <see cref="Collected"/> less the demand.</summary>
    public double[] LoadChanges { get; }

    public double ServablePrizes { get; }

    public ReadOnlySpan<double> Demands(int node) => _demands.AsSpan(node * LoadKinds, LoadKinds);

    /// <summary>A visit's returns, and its shipment's load, which is negative at the delivery. Needs <see cref="HasGoods"/>.</summary>
    public ReadOnlySpan<double> Collected(int node) => _collected.AsSpan(node * LoadKinds, LoadKinds);

    /// <summary>Whether a plan without any route lacks it. Of a list of alternatives, only the first counts.</summary>
    public bool IsRequired(int node) => !Visits[node].Optional && !Requests.IsSpare(node);

    /// <summary>Of a node among a route's stops.</summary>
    public bool IsReload(int node) => node < FirstVisit;

    public int ReloadAt(int depot) => Problem.Depots.Count + depot;

    public int DepotOf(int reload) => reload - Problem.Depots.Count;

    /// <summary>How many of a route's stops are no reloads.</summary>
    public int CountVisits(ReadOnlySpan<int> stops)
    {
        int count = stops.Length;
        for (int i = 0; HasReloads && i < stops.Length; i++)
        {
            count -= IsReload(stops[i]) ? 1 : 0;
        }

        return count;
    }

    /// <summary>The stops up to the first reload.</summary>
    public ReadOnlySpan<int> FirstTrip(ReadOnlySpan<int> stops) =>
        HasReloads && stops.IndexOfAnyInRange(0, FirstVisit - 1) is >= 0 and int end ? stops[..end] : stops;

    /// <summary>The indexes of the stops of the trip that holds the gap before an index.</summary>
    public (int First, int End) TripAt(ReadOnlySpan<int> stops, int gap)
    {
        int first = stops[..gap].LastIndexOfAnyInRange(0, FirstVisit - 1) + 1;
        return (first, first + FirstTrip(stops[first..]).Length);
    }

    /// <summary>The earliest time at which a trip may leave its depot.</summary>
    public double Release(ReadOnlySpan<int> trip)
    {
        double release = 0;
        foreach (int node in trip)
        {
            release = double.MaxNative(release, Visits[node].Release);
        }

        return release;
    }

    public Roads RoadsOf(Vehicle vehicle) => _roads[Network.Of(vehicle)];

    /// <summary>Of the first kind of load.</summary>
    public double Demand(ReadOnlySpan<int> visits)
    {
        double demand = 0;
        foreach (int node in visits)
        {
            demand += Nodes[node].Demand;
        }

        return demand;
    }

    /// <summary>False for a plan from checkpoint format 1 that breaks rules to make a visit which is not <see cref="Servable"/>.</summary>
    public bool CanServe(IEnumerable<int> visits) => visits.All(node => IsReload(node) || Array.BinarySearch(Servable, node) >= 0);

    public IEnumerable<int> VisitsOf(int customer) =>
        Enumerable.Range(_firstVisitOf[customer], _firstVisitOf[customer + 1] - _firstVisitOf[customer]);

    /// <summary>For telling what lies near. A route's legs come from <see cref="VehicleType.Distance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to) => Roads.Distance(Nodes[from].Location, Nodes[to].Location);

    /// <summary>Whether two visits are products or pieces of one customer, which make one stop when they follow each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SameStop(int from, int to) => Nodes[from].Location == Nodes[to].Location;

    private Node VisitNode(int node, VehicleType[] bases)
    {
        Visit visit = Visits[node];
        Customer customer = Problem.Customers[visit.Customer];
        int location = Problem.Depots.Count + visit.Customer;
        double roundTrip = bases.Min(type =>
            type.Roads.Distance(Nodes[type.Start].Location, location) + type.Roads.Distance(location, Nodes[type.End].Location));
        return At(location) with
        {
            Demand = _demands[node * LoadKinds],
            Bulk = _demands[node * LoadKinds] > BulkyDemand ? _demands[node * LoadKinds] : 0,
            Ready = customer.Ready,
            Deadline = customer.LateCost is null ? customer.Due : double.PositiveInfinity,
            Service = customer.Service,
            RoundTrip = roundTrip,
        };
    }

    private Node ReloadNode(int depot) => At(depot) with
    {
        Ready = Problem.Depots[depot].Ready,
        Deadline = Problem.Depots[depot].Due,
        Service = Problem.Depots[depot].Service,
    };

    private Node At(int location) => new()
    {
        Location = location,
        X = (float)(Roads.Point(location).X - Roads.Point(0).X),
        Y = (float)(Roads.Point(location).Y - Roads.Point(0).Y),
    };
}
