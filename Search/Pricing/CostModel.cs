namespace Islands.Search.Pricing;

/// <summary>The prices that one island works with: its weights turned into rates, and its penalties for broken rules.</summary>
internal sealed class CostModel
{
    private readonly Instance _instance;
    private ByRule _penalties;

    public CostModel(Instance instance)
    {
        _instance = instance;
        Rates = new VehicleRates[instance.TypeOf.Length];
        LeastUpgrades = new (double, double)[instance.TypeOf.Length];
        Use(Weights.For(instance.Problem.Objectives[0], instance.Scales));
        Penalties = Moderate;
    }

    public Weights Weights { get; private set; } = Weights.Cost;

    /// <summary>By <see cref="VehicleType.Index"/>.</summary>
    public VehicleRates[] Rates { get; }

    /// <summary>The same: the least that any of a type's upgrades adds to the fixed rate, and to the distance rate.</summary>
    public (double Fixed, double Distance)[] LeastUpgrades { get; }

    public ref ByRule Penalties => ref _penalties;

    /// <summary>
    /// Under rent, the price of each unit by which a route's bulky visits alone overload it. Shedding small visits cannot mend that,
    /// and where the penalty rose until it deterred it, no other overload would be tried.
    /// </summary>
    public double BulkRate { get; set; }

    /// <summary>The duration of the longest route when the round began, or 0 if that is unknown; see <see cref="LongestShare"/>.</summary>
    public double LongestRoute { get; set; }

    /// <summary>The score of a typical small change to a plan. Temperatures and penalties are multiples of it.</summary>
    public double Unit { get; private set; }

    /// <summary>A gain smaller than this is a rounding error.</summary>
    public double LeastGain => 1e-6 * Unit;

    /// <summary>The price of leaving out a required visit: more than any way of serving it.</summary>
    public double Unserved { get; private set; }

    /// <summary>By node, finite prices that stand in for <see cref="Unserved"/>; or null. Set them before loading a plan.</summary>
    public double[]? Omissions { get; set; }

    /// <summary>Penalties that let a search cross small violations.</summary>
    public ByRule Moderate { get; private set; }

    /// <summary>Penalties at which leaving a visit out beats the least violation.</summary>
    public ByRule Strict { get; private set; }

    /// <summary>The least fixed rate and the least distance rate of any type.</summary>
    public VehicleRates Cheapest { get; private set; }

    /// <summary>Routes that were priced before this call must be loaded again.</summary>
    public void Use(Weights weights)
    {
        Weights = weights;
        Scales scales = _instance.Scales;
        foreach (VehicleType type in _instance.Types)
        {
            Vehicle vehicle = type.Vehicle;
            double litre = vehicle.Fuel is { } fuel ? (weights.FuelCost * fuel.Price) + weights.Litres + (weights.Co2 * fuel.Co2) : 0;
            double distance = weights.Operating * vehicle.DistanceCost;
            double driving = weights.Operating * vehicle.DrivingCost, duration = weights.Operating * vehicle.DurationCost;

            // The scan takes the least rate as a bound on a detour, whose wages may be paid for already as waiting.
            double leastForTime = _instance.IsScheduled ? (driving + duration) * type.LeastPace : 0;
            Rates[type.Index] = new VehicleRates(
                Fixed: (weights.Operating * vehicle.FixedCost) + weights.Vehicles,
                Distance: distance + (litre * type.LitresPerDistance),
                LeastDistance: distance + (litre * type.LeastLitresPerDistance) + leastForTime,
                LoadDistance: litre * type.LitresPerLoadDistance,
                Wait: weights.Operating * vehicle.WaitCost,
                Overtime: weights.Operating * (vehicle.OvertimeCost ?? 0),
                Duration: duration,
                Driving: driving,
                Work: weights.Operating * vehicle.ServiceCost);
        }

        foreach (VehicleType type in _instance.Types)
        {
            double Least(Func<VehicleRates, double> rate) =>
                type.Upgrades.Min(larger => (double?)rate(Rates[larger.Index]) - rate(Rates[type.Index])) ?? double.MaxValue;
            LeastUpgrades[type.Index] = (Least(rates => rates.Fixed), Least(rates => rates.Distance));
        }

        VehicleRates[] fleet = Array.ConvertAll(_instance.Types, type => Rates[type.Index]);
        Cheapest = new VehicleRates(fleet.Min(rates => rates.Fixed), 0, fleet.Min(rates => rates.LeastDistance), 0, 0, 0, 0, 0, 0);
        double HalfLoaded(VehicleType type) => Rates[type.Index].Distance
            + (Rates[type.Index].LoadDistance * type.Vehicle.Capacity.Sum() / 2)
            + (weights.Operating * scales.TimeCostPerDistance(type.Vehicle));
        double perDistance = Math.Max(_instance.Types.Average(HalfLoaded), 0.01 * weights.Operating * scales.CostPerDistance);
        Unit = (perDistance * scales.Leg * scales.Selectivity * scales.Stride)
            + (0.15 * (weights.Lateness + weights.Longest) * scales.LegTime) + (0.3 * weights.OnTime);

        double dearestLateness = (weights.Operating * _instance.Visits.Max(visit => visit.LateCost)) + weights.Lateness
            + fleet.Max(rates => rates.Wait + rates.Overtime + rates.Duration + rates.Driving + rates.Work) + weights.Longest;
        double dearestRoute = fleet.Max(rates => rates.Fixed + ((rates.Distance + perDistance) * scales.RoundTrip))
            + (dearestLateness * (scales.Horizon + (scales.RoundTrip * scales.LegTime / scales.Leg)))
            + (weights.Operating * (_instance.Problem.Uncertainty?.FailureCost ?? 0))
            + ((weights.Operating + weights.Profit) * scales.Prize) + Unit;

        // The scales leave closed roads out, yet a required visit is served even if that takes one.
        (double longest, double slowest) = _instance.Roads.LongestLeg;
        double dearestLeg = ((fleet.Max(rates => rates.Distance) + perDistance) * longest) + (dearestLateness * slowest);
        Unserved = Math.Max(1e4 * dearestRoute, 100 * dearestLeg);
        Strict = ByRule.From(rule => rule == Rule.Profit ? Unserved / scales.Prize / 100 : 10 * Unserved / Excess.Tolerance);
        Moderate = ByRule.From(rule => rule switch
        {
            Rule.Capacity => 4 * Unit / scales.Demand[0],
            Rule.Time => 4 * Unit / scales.LegTime,
            Rule.Distance => 4 * Unit / scales.Leg,
            Rule.Risk => 100 * Unit,
            Rule.Profit => 2 * Unit / scales.Prize,
            _ => 4 * Unit, // An assignment rule counts visits.
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Price(in RouteValue value) => value.Score + _penalties.Of(value.Violation);

    /// <summary>A route's score. It charges for each visit that is not on time, so that adding a visit never earns anything.</summary>
    public double Score(in Figures route, int visits) => Weights.Score(route) + (Weights.OnTime * visits)
        + (Weights.Longest > 0 ? Weights.Longest * (LongestShare(route.Longest) - route.Longest) : 0);

    /// <summary>
    /// A maximum does not add up over routes. In its place each route counts L/16 × (duration/L)^16, where L is
    /// <see cref="LongestRoute"/>. That rises like the duration on the longest routes, and hardly at all on short ones.
    /// From a quarter past L it goes on in a straight line.
    /// </summary>
    public double LongestShare(double duration)
    {
        if (LongestRoute <= 0)
        {
            return duration / 16;
        }

        double ratio = double.MinNative(duration / LongestRoute, 1.25), power = ratio * ratio * ratio * ratio;
        power = power * power * power * power;
        return power * ((LongestRoute / 16) + (double.MaxNative(duration - (1.25 * LongestRoute), 0) / 1.25));
    }

    /// <summary>The price of more missing visits and more missed priority. Any priority outweighs the visits of a trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Missed(int visits, double priority) =>
        Unserved * (Math.Abs(priority) < Excess.Tolerance ? visits : visits + (100 * priority / _instance.Scales.LeastPriority));

    /// <summary>The score that is lost by leaving a visit out.</summary>
    public double OmissionCost(in Visit visit) =>
        (visit.Prize * (Weights.Profit + (_instance.Problem.ChargesMissedPrizes ? Weights.Operating : 0))) + Weights.OnTime;

    /// <summary>The score of a route's vehicle and distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(VehicleType type, double distance) => Rates[type.Index].Fixed + (Rates[type.Index].Distance * distance);

    /// <summary>No route of this type with this distance and first kind of load has a lower price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bound(VehicleType type, int visits, double distance, double load) => visits == 0 ? 0
        : Rates[type.Index].Fixed + (Rates[type.Index].LeastDistance * distance)
            + (_penalties[Rule.Capacity] * Excess.Over(load, type.Capacity));
}

/// <summary>A vehicle type's prices under an island's weights, fuel included.</summary>
/// <param name="Fixed">Per route.</param>
/// <param name="Distance">Per unit of distance.</param>
/// <param name="LeastDistance">Per unit of distance at the load that burns least, and at the greatest speed.</param>
/// <param name="LoadDistance">Per unit of load carried over a unit of distance.</param>
/// <param name="Wait">Per unit of waiting.</param>
/// <param name="Overtime">Per unit of time after closing.</param>
/// <param name="Duration">Per unit of time from departure to end.</param>
/// <param name="Driving">Per unit of driving.</param>
/// <param name="Work">Per unit of setup and service.</param>
internal readonly record struct VehicleRates(
    double Fixed, double Distance, double LeastDistance, double LoadDistance, double Wait, double Overtime,
    double Duration, double Driving, double Work);
