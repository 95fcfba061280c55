namespace Islands.Search.Instances;

/// <summary>Numbers the distinct sets of skills that visits need, so that a vehicle checks each set once and not each visit.</summary>
internal sealed class SkillSets
{
    private readonly List<IReadOnlyList<string>> _sets = [[]];

    public SkillSets(Instance instance)
    {
        var numbers = new Dictionary<string, int>();
        SetOf = new int[instance.Visits.Length];
        for (int node = instance.FirstVisit; node < SetOf.Length; node++)
        {
            if (instance.Problem.Customers[instance.Visits[node].Customer].Skills is { Count: > 0 } skills)
            {
                string key = string.Concat(skills.Order(StringComparer.Ordinal).Select(skill => $"{skill.Length}:{skill}"));
                if (numbers.TryAdd(key, _sets.Count))
                {
                    _sets.Add(skills);
                }

                SetOf[node] = numbers[key];
            }
        }
    }

    /// <summary>By node. Set 0 is empty.</summary>
    public int[] SetOf { get; }

    /// <summary>By set: whether the vehicle has all of it.</summary>
    public bool[] HeldBy(Vehicle vehicle) => [.. _sets.Select(vehicle.Skills.ToHashSet().IsSupersetOf)];
}
