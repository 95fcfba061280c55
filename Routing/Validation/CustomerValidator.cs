using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Checks what one customer asks for.</summary>
internal static class CustomerValidator
{
    public static void Validate(Problem problem, Field field, Customer customer, Dictionary<string, int> vehicles)
    {
        CheckLoad(problem, field, "demand", customer.Demand);
        CheckLoad(problem, field, "returns", customer.Returns);
        field.Amount("setup", customer.Setup);
        field.Amount("priority", customer.Priority);
        field.Amount("service", customer.Service);
        field.Amount("release", customer.Release);
        field.Amount("lateCost", customer.LateCost);
        field.Skills(customer.Skills);
        field.Windows(problem, "windows", customer.Windows);
        if (customer is { Window: not null, Windows.Count: > 0 })
        {
            throw field.Error("windows", "cannot be combined with window; give one of them");
        }

        CheckTimesByVehicle(field, "serviceByVehicle", customer.ServiceByVehicle, vehicles);
        CheckTimesByVehicle(field, "setupByVehicle", customer.SetupByVehicle, vehicles);
        for (int index = 0; index < customer.Vehicles?.Count; index++)
        {
            if (customer.Vehicles[index] is var id && (id is null || !vehicles.ContainsKey(id)))
            {
                throw field.Unknown($"vehicles[{index}]", "vehicle", id, vehicles.Keys);
            }
        }

        if (customer.Prize is { } prize)
        {
            field.Amounts("prize", prize);
            if (prize.Count != problem.LoadKinds && prize.Count != 1)
            {
                throw field.Error("prize", $"has {Entries(prize)}, but capacity has {problem.LoadKinds}; "
                    + "give one prize, or one per product");
            }

            if (prize.Count != problem.LoadKinds && problem.SplitProducts)
            {
                throw field.Error("prize", $"splitProducts needs a prize per product; give a list of {problem.LoadKinds}");
            }
        }

        long copies = 0;
        for (int index = 0; index < customer.Items.Count; index++)
        {
            var item = customer.Items[index];
            if (!(item is { Length: > 0 and <= Limits.Magnitude, Width: > 0 and <= Limits.Magnitude, Count: > 0 }))
            {
                field.Positive($"items[{index}].length", item.Length);
                field.Positive($"items[{index}].width", item.Width);
                field.Positive($"items[{index}].count", item.Count);
            }

            copies += item.Count;
        }

        field.AtMost("items", copies, Limits.ItemsPerCustomer, "items");
    }

    public static void CheckLoad(Problem problem, Field field, string name, IReadOnlyList<double> load)
    {
        field.Amounts(name, load);
        if (load.Count != problem.LoadKinds && load is not ([] or [0]))
        {
            string subject = name switch { "returns" => name, "load" => "a load", _ => "a demand" };
            throw field.Error(name, $"has {Entries(load)}, but capacity has {problem.LoadKinds}; {subject} must match the capacity list");
        }
    }

    private static void CheckTimesByVehicle(
        Field field, string name, IReadOnlyDictionary<string, double> times, Dictionary<string, int> vehicles)
    {
        if (times.Count == 0)
        {
            return;
        }

        foreach (var (id, time) in times)
        {
            if (!vehicles.ContainsKey(id))
            {
                throw field.Unknown($"{name}.{id}", "vehicle", id, vehicles.Keys);
            }

            if (!Field.IsAmount(time))
            {
                field.Amount($"{name}.{id}", time);
            }
        }
    }
}
