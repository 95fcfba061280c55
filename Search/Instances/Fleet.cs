namespace Islands.Search.Instances;

/// <summary>Turns a problem's vehicles into the search's types.</summary>
internal static class Fleet
{
    // A type looks for upgrades among this many larger ones, so that a fleet of all different vehicles costs nothing quadratic.
    private const int MostUpgrades = 32;

    /// <summary>The type of each vehicle. Those that differ only in id and count, and that customers treat alike, share one.</summary>
    public static VehicleType[] Merge(Problem problem, Func<int, int, VehicleType> make)
    {
        var typeOf = new VehicleType[problem.Vehicles.Count];
        Dictionary<string, int> treatment = Treatments(problem);
        foreach (var alike in problem.Vehicles.Index().GroupBy(entry => (Likeness(entry.Item), treatment[entry.Item.Id])))
        {
            long count = alike.Sum(entry => (long)(entry.Item.Count ?? int.MaxValue));
            VehicleType type = make(alike.First().Index, (int)Math.Min(count, int.MaxValue));
            alike.ToList().ForEach(entry => typeOf[entry.Index] = type);
        }

        foreach (IGrouping<(int, int), VehicleType> sameBase in typeOf.Distinct().GroupBy(type => (type.Start, type.End)))
        {
            VehicleType[] bySize = [.. sameBase.OrderBy(type => type.Capacity)];
            foreach ((int rank, VehicleType type) in bySize.Index())
            {
                // A type with no more of the first kind of load may have more of another, so the smaller ones are tried too.
                VehicleType[] near = bySize[Math.Max(0, rank - MostUpgrades)..Math.Min(bySize.Length, rank + MostUpgrades + 1)];
                type.Upgrades = [.. near.Where(other => IsUpgrade(other, type)).OrderBy(other => other.Index)];
            }
        }

        return typeOf;
    }

    /// <summary>A record compares its lists by reference, so each list is replaced by its text.</summary>
    private static (Vehicle, string) Likeness(Vehicle vehicle) => (
        vehicle with { Id = "", Count = null, Capacity = [], Skills = [], Breaks = [], ReloadAt = [] },
        string.Join('\n', [.. vehicle.Capacity, .. vehicle.Skills, .. vehicle.Breaks.Select(Text), "", .. vehicle.ReloadAt]));

    private static string Text(Break pause) => $"{pause.Id} {pause.Duration} {pause.Always} {string.Join(' ', pause.Windows)}";

    /// <summary>By vehicle id, a number that two vehicles share only if every customer allows and times them alike.</summary>
    private static Dictionary<string, int> Treatments(Problem problem)
    {
        var classOf = problem.Vehicles.ToDictionary(vehicle => vehicle.Id, _ => 0);
        var refined = new Dictionary<(int Class, double Value), int>();
        int classes = 0;
        void Refine(IEnumerable<KeyValuePair<string, double>> named)
        {
            refined.Clear();
            foreach ((string id, double value) in named)
            {
                classOf[id] = refined.TryGetValue((classOf[id], value), out int known) ? known : refined[(classOf[id], value)] = ++classes;
            }
        }

        foreach (Customer customer in problem.Customers
            .Where(one => one.Vehicles is not null || one.ServiceByVehicle.Count + one.SetupByVehicle.Count > 0))
        {
            Refine(customer.Vehicles?.Distinct().Select(id => KeyValuePair.Create(id, 0.0)) ?? []);
            Refine(customer.ServiceByVehicle);
            Refine(customer.SetupByVehicle);
        }

        return classOf;
    }

    private static bool IsUpgrade(VehicleType larger, VehicleType type) =>
        larger.Deadline >= type.Deadline && larger.MaxDistance >= type.MaxDistance && larger.MaxDuration >= type.MaxDuration
        && (!larger.Vehicle.FixedStart || type.Vehicle.FixedStart) && larger.Opens <= type.Opens
        && larger.Roads == type.Roads && larger.Vehicle.SpeedFactor >= type.Vehicle.SpeedFactor
        && larger.Reloads.SequenceEqual(type.Reloads) && larger.Capacities.Zip(type.Capacities).Any(pair => pair.First > pair.Second);
}
