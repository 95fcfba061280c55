namespace Islands.Search.Instances;

/// <summary>
/// Numbers the distinct things that visits and reloads ask of a vehicle, which are skills and a list of allowed types, so that a vehicle
/// checks each of them once and not each visit.
/// </summary>
internal sealed class SkillSets
{
    private readonly List<(IReadOnlyList<string> Skills, HashSet<string>? Vehicles)> _sets = [([], null)];

    public SkillSets(Instance instance)
    {
        static string Text(IEnumerable<string> names) =>
            string.Concat(names.Order(StringComparer.Ordinal).Select(name => $"{name.Length}:{name}"));
        var numbers = new Dictionary<(string, string?), int>();
        SetOf = new int[instance.Visits.Length];
        for (int depot = 0; instance.HasReloads && depot < instance.Problem.Depots.Count; depot++)
        {
            bool Reloads(Vehicle vehicle) => vehicle.Reloads && vehicle.ReloadAt.Contains(instance.Problem.Depots[depot].Id);
            SetOf[instance.ReloadAt(depot)] = _sets.Count;
            _sets.Add(([], [.. instance.Problem.Vehicles.Where(Reloads).Select(vehicle => vehicle.Id)]));
        }

        for (int node = instance.FirstVisit; node < SetOf.Length; node++)
        {
            Customer customer = instance.Problem.Customers[instance.Visits[node].Customer];
            if (customer.Skills.Count > 0 || customer.Vehicles is not null)
            {
                (string, string?) key = (Text(customer.Skills), customer.Vehicles is null ? null : Text(customer.Vehicles));
                if (numbers.TryAdd(key, _sets.Count))
                {
                    _sets.Add((customer.Skills, customer.Vehicles?.ToHashSet()));
                }

                SetOf[node] = numbers[key];
            }
        }
    }

    /// <summary>By node. Set 0 asks for nothing.</summary>
    public int[] SetOf { get; }

    /// <summary>By set: whether the vehicle meets all of it.</summary>
    public bool[] HeldBy(Vehicle vehicle)
    {
        HashSet<string> skills = [.. vehicle.Skills];
        return [.. _sets.Select(set => set.Vehicles?.Contains(vehicle.Id) != false && skills.IsSupersetOf(set.Skills))];
    }
}
