using Islands.Routing.Simulation;

namespace Islands.Search.Instances;

/// <summary>
/// One day's problem as flat arrays, shared by all islands and never changed. Nodes are the depots, then the start and end
/// of open routes, then the visits in the order of their customers. Checkpoints store these numbers, so that order must stay.
/// </summary>
internal sealed class Instance
{
    private const int NeighboursListed = 64;

    private readonly double[] _demands;
    private readonly double[] _returns = [];
    private readonly Dictionary<Network, Roads> _roads;
    private readonly int[] _firstVisitOf;

    /// <param name="groups">Customers, by index, whose visits make one request each, in the order given.</param>
    public Instance(Problem problem, ulong seed, IEnumerable<int[]>? groups = null)
    {
        Problem = problem;
        Network = new Network(problem);
        _roads = Network.All.ToDictionary(network => network, network => new Roads(problem, network));
        Roads = _roads[Network];
        FirstVisit = problem.Depots.Count + 1;
        HasLoading = problem.Vehicles.Any(vehicle => vehicle.Floor is not null)
            && problem.Customers.Any(customer => customer.Items.Count > 0);
        LoadKinds = problem.LoadKinds + (HasLoading ? 1 : 0);

        var visits = new List<Visit>(new Visit[FirstVisit]);
        _firstVisitOf = new int[problem.Customers.Count + 1];
        for (int customer = 0; customer < problem.Customers.Count; customer++)
        {
            _firstVisitOf[customer] = visits.Count;
            AddVisits(customer, visits);
        }

        _firstVisitOf[^1] = visits.Count;
        Visits = [.. visits];
        _demands = new double[Visits.Length * LoadKinds];
        Nodes = new Node[Visits.Length];
        SkillSets = new SkillSets(this);
        TypeOf = Fleet.Merge(problem, (index, count) => new VehicleType(this, index, count));
        Types = [.. TypeOf.Distinct()];
        VehicleType[] bases = [.. Types.DistinctBy(type => (type.Start, type.End, type.Roads))];
        for (int node = 0; node < Nodes.Length; node++)
        {
            Nodes[node] = node >= FirstVisit ? VisitNode(node, bases)
                : node < FirstVisit - 1 ? At(node) : new Node { Location = Roads.OpenEnd };
        }

        SplitsProducts = Visits.Length - FirstVisit > problem.Customers.Count;
        HasWindows = problem.Customers.Any(customer => customer.HasWindow);
        HasOptional = visits.Any(visit => visit.Optional);
        Features = FeatureDetection.Of(problem, Types);
        HasPriorities = visits.Any(visit => visit.Priority > 0);
        if (IsScheduled)
        {
            StopTimes = new StopTimes(this);
            Array.ForEach(Types, type => type.UseTimes(StopTimes));
        }

        if (Features.HasFlag(Features.Returns))
        {
            _returns = [.. Visits.SelectMany((visit, node) => Enumerable.Range(0, LoadKinds)
                .Select(kind => node < FirstVisit ? 0 : problem.Customers[visit.Customer].Return(kind)))];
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
        var proofs = new Serviceability(problem, Network);
        bool MayBeServed(int node) => proofs.MayBeServed(Visits[node].Customer, Visits[node].Product);
        int[][] grouped = [.. groups?.Select(group => group.SelectMany(VisitsOf).ToArray()) ?? []];
        var lost = grouped.Where(group => !Array.TrueForAll(group, MayBeServed)).SelectMany(group => group).ToHashSet();
        Servable = Array.FindAll(all, node => MayBeServed(node) && !lost.Contains(node));
        Requests = new Requests(Nodes.Length, grouped, Together());
        ServablePrizes = Servable.Sum(node => Visits[node].Prize);
        UnservableCost = problem.ChargesMissedPrizes ? visits.Sum(visit => visit.Prize) - ServablePrizes : 0;
        Unservable = visits.Skip(FirstVisit).Count(visit => !visit.Optional) - Servable.Count(node => !Visits[node].Optional);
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

    /// <summary>The visits that the search plans: all but those that provably no vehicle can make.</summary>
    public int[] Servable { get; }

    /// <summary>How many required visits are not <see cref="Servable"/>.</summary>
    public int Unservable { get; }

    /// <summary>The prizes that every plan misses, which the search leaves out of its costs.</summary>
    public double UnservableCost { get; }

    public Neighbours Neighbours { get; }

    public Scales Scales { get; }

    public ScenarioSet? Scenarios { get; }

    public bool SplitsProducts { get; }

    public bool HasWindows { get; }

    public bool HasOptional { get; }

    public bool HasPriorities { get; }

    public bool HasLoading { get; }

    public double ServablePrizes { get; }

    public ReadOnlySpan<double> Demands(int node) => _demands.AsSpan(node * LoadKinds, LoadKinds);

    /// <summary>Only with <see cref="Features.Returns"/>.</summary>
    public ReadOnlySpan<double> Returns(int node) => _returns.AsSpan(node * LoadKinds, LoadKinds);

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
    public bool CanServe(IEnumerable<int> visits) => visits.All(node => Array.BinarySearch(Servable, node) >= 0);

    public IEnumerable<int> VisitsOf(int customer) =>
        Enumerable.Range(_firstVisitOf[customer], _firstVisitOf[customer + 1] - _firstVisitOf[customer]);

    /// <summary>For telling what lies near. A route's legs come from <see cref="VehicleType.Distance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to) => Roads.Distance(Nodes[from].Location, Nodes[to].Location);

    /// <summary>Whether two visits are products of one customer, which make one stop when they follow each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SameStop(int from, int to) => Nodes[from].Location == Nodes[to].Location;

    private int[][] Together()
    {
        var customers = Problem.Together.Count == 0 ? [] : Problem.Customers.Index().ToDictionary(one => one.Item.Id, one => one.Index);
        return [.. Problem.Together.Select(ids => ids.SelectMany(id => VisitsOf(customers[id])).Where(node => CanServe([node])).ToArray())];
    }

    private void AddVisits(int index, List<Visit> visits)
    {
        Customer customer = Problem.Customers[index];
        var whole = new Visit
        {
            Customer = index,
            Product = -1,
            Optional = customer.Prize is not null,
            Prize = customer.Prize?.Where((_, kind) => !Problem.SplitProducts || customer.MeanDemand(kind) > 0).Sum() ?? 0,
            Due = customer.Due,
            LateCost = customer.LateCost ?? 0,
            ReturnedWeight = customer.Returns.Sum(),
            Priority = customer.Prize is null ? customer.Priority : 0,
        };

        // Items are not tied to products, so a customer with items gets everything from one vehicle.
        double[] demands = [.. Enumerable.Range(0, Problem.LoadKinds).Select(customer.MeanDemand)];
        if (Problem.SplitProducts && demands.Length > 1 && demands.Sum() > 0 && !(HasLoading && customer.Items.Count > 0))
        {
            visits.AddRange(Enumerable.Range(0, demands.Length).Where(kind => demands[kind] > 0)
                .Select(kind => whole with { Product = kind, Prize = customer.Prize?[kind] ?? 0, Weight = demands[kind] }));
            return;
        }

        visits.Add(whole with { Weight = demands.Sum() });
    }

    private Node VisitNode(int node, VehicleType[] bases)
    {
        Visit visit = Visits[node];
        Customer customer = Problem.Customers[visit.Customer];
        for (int kind = 0; kind < Problem.LoadKinds; kind++)
        {
            _demands[(node * LoadKinds) + kind] = visit.Product < 0 || visit.Product == kind ? customer.MeanDemand(kind) : 0;
        }

        if (HasLoading)
        {
            _demands[(node * LoadKinds) + LoadKinds - 1] = customer.Items.Sum(item => item.Length * item.Width * item.Count);
        }

        int location = Problem.Depots.Count + visit.Customer;
        double roundTrip = bases.Min(type =>
            type.Roads.Distance(Nodes[type.Start].Location, location) + type.Roads.Distance(location, Nodes[type.End].Location));
        return At(location) with
        {
            Demand = _demands[node * LoadKinds],
            Ready = customer.Ready,
            Deadline = customer.LateCost is null ? customer.Due : double.PositiveInfinity,
            Service = customer.Service,
            RoundTrip = roundTrip,
        };
    }

    private Node At(int location) => new()
    {
        Location = location,
        X = (float)(Roads.Point(location).X - Roads.Point(0).X),
        Y = (float)(Roads.Point(location).Y - Roads.Point(0).Y),
    };
}
