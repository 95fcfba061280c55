using System.Runtime.CompilerServices;

namespace Islands.Search;

/// <summary>The prices that one island works with: its weights turned into rates, and its penalties for broken rules.</summary>
internal sealed class Tariff
{
    private readonly Instance _instance;
    private readonly double[] _kindWeights;
    private Penalties _penalties;

    public Tariff(Instance instance)
    {
        _instance = instance;
        _kindWeights = KindWeights(instance);
        Rates = new VehicleRates[instance.Types.Length];
        Use(Weights.For(instance.Problem.Objectives[0], instance.Scales));
        Penalties = Moderate;
    }

    public Weights Weights { get; private set; } = Weights.Cost;

    /// <summary>By vehicle type.</summary>
    public VehicleRates[] Rates { get; }

    public ref Penalties Penalties => ref _penalties;

    /// <summary>The score of a typical small change to a plan. Temperatures and penalties are multiples of it.</summary>
    public double Unit { get; private set; }

    /// <summary>The price of leaving out a required visit: more than any way of serving it.</summary>
    public double Unserved { get; private set; }

    /// <summary>Penalties that let a search cross small violations.</summary>
    public Penalties Moderate { get; private set; }

    /// <summary>Penalties at which leaving a visit out beats the least violation.</summary>
    public Penalties Strict { get; private set; }

    /// <summary>The least fixed rate and the least distance rate of any type.</summary>
    public VehicleRates Cheapest { get; private set; }

    /// <summary>Converts each kind of load to units of the first.</summary>
    public static double[] KindWeights(Instance instance) =>
        [.. instance.Scales.Demand.Select(demand => instance.Scales.Demand[0] / demand)];

    /// <summary>Routes that were priced before this call must be loaded again.</summary>
    public void Use(Weights weights)
    {
        Weights = weights;
        Scales scales = _instance.Scales;
        foreach (VehicleType type in _instance.Types)
        {
            Routing.Vehicle vehicle = type.Vehicle;
            double litre = vehicle.Fuel is { } fuel ? (weights.FuelCost * fuel.Price) + weights.Litres + (weights.Co2 * fuel.Co2) : 0;
            double distance = weights.Operating * vehicle.DistanceCost;
            Rates[type.Index] = new VehicleRates(
                Fixed: (weights.Operating * vehicle.FixedCost) + weights.Vehicles,
                Distance: distance + (litre * type.LitresPerDistance),
                LeastDistance: distance + (litre * type.LeastLitresPerDistance),
                Haul: litre * type.LitresPerHaul,
                Wait: weights.Operating * vehicle.WaitCost,
                Overtime: weights.Operating * (vehicle.OvertimeCost ?? 0));
        }

        Cheapest = default(VehicleRates) with
        {
            Fixed = Rates.Min(rates => rates.Fixed),
            LeastDistance = Rates.Min(rates => rates.LeastDistance),
        };
        double perDistance =
            _instance.Types.Average(type => Rates[type.Index].Distance + (Rates[type.Index].Haul * type.Vehicle.Capacity.Sum() / 2));
        perDistance = Math.Max(perDistance, 0.01 * weights.Operating * scales.CostPerDistance);
        Unit = (perDistance * scales.Leg) + (0.15 * weights.Lateness * scales.LegTime) + (0.3 * weights.OnTime);

        double dearestLateness = (weights.Operating * _instance.Visits.Max(visit => visit.LateCost)) + weights.Lateness
            + Rates.Max(rates => rates.Wait + rates.Overtime);
        double dearestRoute = Rates.Max(rates => rates.Fixed + ((rates.Distance + perDistance) * scales.RoundTrip))
            + (dearestLateness * (scales.Horizon + (scales.RoundTrip * scales.LegTime / scales.Leg)))
            + (weights.Operating * (_instance.Problem.Uncertainty?.FailureCost ?? 0))
            + ((weights.Operating + weights.Profit) * scales.Prize) + Unit;
        Unserved = 1e4 * dearestRoute;
        Moderate = new Penalties(4 * Unit / scales.Demand[0], 4 * Unit / scales.LegTime,
            4 * Unit / scales.Leg, 100 * Unit, 2 * Unit / scales.Prize);
        double forbidding = 10 * Unserved / Violation.Tolerance;
        Strict = new Penalties(forbidding, forbidding, forbidding, forbidding, Unserved / scales.Prize / 100);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Price(in RouteValue value) => value.Score + _penalties.Of(value.Violation);

    /// <summary>A route's score. It charges for each visit that is not on time, so that adding a visit never earns anything.</summary>
    public double Score(in Figures route, int visits) => Weights.Score(route) + (Weights.OnTime * visits);

    /// <summary>The score that is lost by leaving a visit out.</summary>
    public double Forfeit(in Visit visit) =>
        (visit.Prize * (Weights.Profit + (_instance.Problem.ChargesMissedPrizes ? Weights.Operating : 0))) + Weights.OnTime;

    /// <summary>The overload of a route's loads, with one more visit's demands if given.</summary>
    public double Overload(VehicleType type, ReadOnlySpan<double> loads, ReadOnlySpan<double> added = default)
    {
        double overload = 0;
        for (int kind = 0; kind < loads.Length; kind++)
        {
            overload += _kindWeights[kind] * Violation.Over(loads[kind] + (added.IsEmpty ? 0 : added[kind]), type.Capacities[kind]);
        }

        return overload;
    }
}

/// <summary>A vehicle type's prices under an island's weights, fuel included.</summary>
/// <param name="Fixed">Per route.</param>
/// <param name="Distance">Per unit of distance.</param>
/// <param name="LeastDistance">Per unit of distance at the load that burns least.</param>
/// <param name="Haul">Per unit of load carried over a unit of distance.</param>
/// <param name="Wait">Per unit of waiting.</param>
/// <param name="Overtime">Per unit of time after closing.</param>
internal readonly record struct VehicleRates(double Fixed, double Distance, double LeastDistance,
    double Haul, double Wait, double Overtime);
