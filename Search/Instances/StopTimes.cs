namespace Islands.Search.Instances;

/// <summary>What the scheduler reads about each node: its windows, and its service and setup time for each vehicle.</summary>
internal sealed class StopTimes(Instance instance)
{
    private (double Service, double Setup)[]? _common;

    /// <summary>The terms of a depot, or of another product for the same stop.</summary>
    public static readonly ScheduleStep AnyTime = new() { Ready = double.NegativeInfinity, Due = double.PositiveInfinity, IsHard = true };

    /// <summary>By node: a step with the stop's windows and price of lateness.</summary>
    public ScheduleStep[] Terms { get; } = ByNode(instance, AnyTime, TermsOf, TermsOf);

    /// <summary>By node. Vehicles that no customer names share one array.</summary>
    public (double Service, double Setup)[] Of(Vehicle vehicle)
    {
        (double, double)[] Times() => ByNode(
            instance, (0.0, 0.0), depot => (depot.Service, 0.0), customer => (customer.ServiceBy(vehicle), customer.SetupBy(vehicle)));
        bool Names(Customer one) => one.ServiceByVehicle.ContainsKey(vehicle.Id) || one.SetupByVehicle.ContainsKey(vehicle.Id);
        return instance.Problem.Customers.Any(Names) ? Times() : _common ??= Times();
    }

    private static ScheduleStep TermsOf(Depot reload) => AnyTime with { Ready = reload.Ready, Due = reload.Due };

    private static ScheduleStep TermsOf(Customer customer) => new()
    {
        Ready = customer.Ready,
        Due = customer.Due,
        Windows = TimeWindow.Merge(customer.Windows) is { Length: > 1 } windows ? windows : null,
        IsHard = customer.LateCost is null,
        LateCost = customer.LateCost ?? 0,
    };

    private static T[] ByNode<T>(Instance instance, T ofEnd, Func<Depot, T> ofReload, Func<Customer, T> of) =>
    [
        .. instance.Problem.Depots.Select(_ => ofEnd),
        .. instance.HasReloads ? instance.Problem.Depots.Select(ofReload) : [],
        ofEnd,
        .. instance.Visits.Skip(instance.FirstVisit).Select(visit => of(instance.Problem.Customers[visit.Customer])),
    ];
}

/// <summary>A vehicle's way from one node to the next, and its work there.</summary>
/// <param name="Driving">At normal speed, with the vehicle's speed factor applied.</param>
/// <param name="Work">Setup and service.</param>
/// <param name="Speeds">Null where there is no traffic.</param>
internal readonly record struct Hop(double Distance, double Driving, double Work, double Toll, SpeedCurve? Speeds)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Arrival(double departure) => Speeds?.Arrival(departure, Driving) ?? departure + Driving;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Departure(double arrival) => Speeds?.Departure(arrival, Driving) ?? arrival - Driving;
}
