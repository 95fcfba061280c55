namespace Islands.Search.Instances;

/// <summary>Typical magnitudes of a problem, so that no setting of the search depends on its units. All are positive.</summary>
internal sealed class Scales
{
    private const int Samples = 500;
    private const int NearRank = 5;
    private const double MostSelectivity = 2;

    // In a matrix, a value this many times the lower quartile of its kind is taken for a closed road, and left out of the means.
    private const double ClosedFactor = 100;

    public Scales(Instance instance)
    {
        int first = instance.FirstVisit, count = instance.Nodes.Length - first, samples = Math.Min(count, Samples);
        int[] sample = [.. Enumerable.Range(0, samples).Select(i => first + (int)((long)i * count / samples))];
        bool IsRoad(double distance) => distance < instance.Roads.LongestRoute;
        IEnumerable<int> Near(int node) => instance.Neighbours.Of(node).ToArray().Where(other => !instance.SameStop(node, other));
        double[] Open(IEnumerable<double> values) => instance.Roads.HasShortcuts ? WithoutOutliers([.. values]) : [.. values];

        (int From, int To, double Distance)[] legs = [.. sample
            .SelectMany(from => Near(from).Take(NearRank).Select(to => (From: from, To: to, Distance: instance.Distance(from, to))))
            .Where(leg => IsRoad(leg.Distance))];
        double[] roundTrips = Open(sample.Select(node => instance.Nodes[node].RoundTrip).Where(IsRoad));
        RoundTrip = Mean(roundTrips, 1);
        LongestRoundTrip = roundTrips.Append(RoundTrip).Max() * (roundTrips.Length < samples ? 1 : ClosedFactor);
        Leg = Mean(Open(legs.Select(leg => leg.Distance)), RoundTrip / 2);
        VehicleType type = instance.Types[0];
        Hop[] hops = instance.IsScheduled ? [.. legs.Select(leg => type.Hop(leg.From, leg.To))] : [];
        LegTime = Mean(Open(instance.IsScheduled ? hops.Select(hop => hop.Driving + hop.Work)
            : legs.Select(leg => type.Time(instance.Nodes[leg.From], instance.Nodes[leg.To], leg.Distance))), 1);
        double Driving(int from, int to) => type.Roads.Leg(instance.Nodes[from].Location, instance.Nodes[to].Location).Time;
        Pace = Mean(Open(legs.Select(leg => Driving(leg.From, leg.To))), Leg * type.Roads.Pace) / Leg;
        Toll = hops.Select(hop => hop.Toll).DefaultIfEmpty().Average();
        double Load(int node, int kind) =>
            Math.Max(instance.Demands(node)[kind], instance.HasGoods ? Math.Abs(instance.Collected(node)[kind]) : 0);
        Demand = [.. Enumerable.Range(0, instance.LoadKinds).Select(kind => Mean(sample.Select(node => Load(node, kind)), 1))];
        Prize = Mean(sample.Select(node => instance.Visits[node].Prize).Where(prize => prize > 0), 1);
        LeastPriority = instance.Visits.Select(visit => visit.Priority).Where(priority => priority > 0).DefaultIfEmpty(1).Min();

        double Allowed(int node) => instance.Types.Count(one => one.MayServe(node)) / (double)instance.Types.Length;
        Selectivity = instance.Features.HasFlag(Features.Skills) ? Math.Min(1 / Mean(sample.Select(Allowed), 1), MostSelectivity) : 1;

        Problem problem = instance.Problem;
        double spare = problem.Alternatives.Sum(list => list.Count - 1);
        Paired = 2.0 * problem.Shipments.Count / Math.Max(1, count);
        AnnealingParameters tuned = Parameters.Annealing;
        Stride = 1 + (tuned.PairStride * Paired) + Math.Min(tuned.SpareStride * spare / Math.Max(1, count - spare), tuned.MostSpareStride);

        IReadOnlyList<Vehicle> fleet = instance.Problem.Vehicles;
        LitresPerDistance = Mean(fleet.Select(vehicle => vehicle.Fuel is { } fuel ? (fuel.Empty + fuel.Full) / 2 : 0), 1);
        double fixedCost = fleet.Average(vehicle => vehicle.FixedCost);
        CostPerDistance = Mean(
            fleet.Select(vehicle => vehicle.DistanceCost + ((vehicle.Fuel?.Price ?? 0) * LitresPerDistance) + TimeCostPerDistance(vehicle)),
            fixedCost > 0 ? fixedCost / (100 * RoundTrip) : 1);
        RouteCost = fixedCost + (CostPerDistance * RoundTrip);
        Horizon = instance.Nodes.Select(node => double.IsFinite(node.Deadline) ? node.Deadline : node.Ready)
            .Concat(instance.Types.Select(type => double.IsFinite(type.Closes) ? type.Closes : type.Opens)).Max(Math.Abs) + LegTime;
    }

    /// <summary>The distance between near visits.</summary>
    public double Leg { get; }

    /// <summary>The time to serve a visit and drive to a near one.</summary>
    public double LegTime { get; }

    /// <summary>Driving time per unit of distance, between near visits.</summary>
    public double Pace { get; }

    /// <summary>The toll between near visits. It may be 0.</summary>
    public double Toll { get; }

    public double RoundTrip { get; }

    /// <summary>A longer round trip needs a missing or closed road.</summary>
    public double LongestRoundTrip { get; }

    /// <summary>By kind of load.</summary>
    public double[] Demand { get; }

    public double Prize { get; }

    public double LeastPriority { get; }

    /// <summary>One over the share of vehicle types that may serve a visit. So many times fewer routes near it can take it.</summary>
    public double Selectivity { get; }

    /// <summary>The share of the visits that are ends of shipments.</summary>
    public double Paired { get; }

    /// <summary>How many times larger a typical change is, where it moves two ends or passes unchosen alternatives.</summary>
    public double Stride { get; }

    public double CostPerDistance { get; }

    public double LitresPerDistance { get; }

    /// <summary>The cost of a route with one stop.</summary>
    public double RouteCost { get; }

    /// <summary>The largest time of day that the problem names.</summary>
    public double Horizon { get; }

    /// <summary>What a unit of distance typically costs in wages, driving time and tolls.</summary>
    public double TimeCostPerDistance(Vehicle vehicle) =>
        ((vehicle.DrivingCost + vehicle.DurationCost) * Pace / vehicle.SpeedFactor) + (Toll / Leg);

    private static double[] WithoutOutliers(double[] values) => values.Where(value => value > 0).Order().ToArray() is [_, ..] sorted
        ? Array.FindAll(values, value => value <= ClosedFactor * sorted[sorted.Length / 4])
        : values;

    private static double Mean(IEnumerable<double> values, double ifNone) =>
        values.DefaultIfEmpty().Average() is > 0 and var mean ? mean : ifNone;
}
