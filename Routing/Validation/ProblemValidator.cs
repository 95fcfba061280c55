using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Refuses a problem that makes no sense. One that is merely impossible to serve passes; see <see cref="Inspection"/>.</summary>
internal static class ProblemValidator
{
    private static readonly Field Root = new("");

    /// <exception cref="InputException">Names the JSON path of the first fault.</exception>
    public static void Validate(Problem problem)
    {
        CheckSizes(problem);
        var depots = IndexIds("depots", problem.Depots, depot => depot.Id);
        var customers = IndexIds("customers", problem.Customers, customer => customer.Id);
        IndexIds("vehicles", problem.Vehicles, vehicle => vehicle.Id);
        IndexIds("periods", problem.Periods, period => period.Id);

        for (int vehicle = 0; vehicle < problem.Vehicles.Count; vehicle++)
        {
            CheckVehicle(problem, new Field("vehicles", vehicle), problem.Vehicles[vehicle], depots);
        }

        TravelValidator.Validate(problem);
        for (int customer = 0; customer < problem.Customers.Count; customer++)
        {
            CheckCustomer(problem, new Field("customers", customer), problem.Customers[customer]);
        }

        for (int period = 0; period < problem.Periods.Count; period++)
        {
            CheckPeriod(problem, new Field("periods", period), problem.Periods[period], customers);
        }

        CheckNotes(problem.Customers);
        Root.Known("service", problem.Service);
        Root.Amount("minProfit", problem.MinProfit);
        CheckObjectives(problem.Objectives);
        UncertaintyValidator.Validate(problem);
    }

    private static void CheckSizes(Problem problem)
    {
        if (problem.Depots.Count == 0)
        {
            throw Root.Error("depots", "needs at least one depot");
        }

        if (problem.Vehicles.Count == 0)
        {
            throw Root.Error("vehicles", "needs at least one type of vehicle");
        }

        Root.AtMost("depots", problem.Depots.Count, Limits.Depots, "depots");
        Root.AtMost("vehicles", problem.Vehicles.Count, Limits.VehicleTypes, "types of vehicle");
        Root.AtMost("customers", problem.Customers.Count, Limits.Customers, "customers");
        Root.AtMost("periods", problem.Periods.Count, Limits.Periods, "periods");
    }

    private static Dictionary<string, int> IndexIds<T>(string list, IReadOnlyList<T> entries, Func<T, string> idOf)
    {
        var seen = new Dictionary<string, int>(entries.Count);
        for (int index = 0; index < entries.Count; index++)
        {
            var field = new Field(list, index);
            string id = idOf(entries[index]);
            field.Name("id", id);
            if (!seen.TryAdd(id, index))
            {
                throw field.Error("id", $"duplicate id: \"{id}\" is already used by {list}[{seen[id]}]");
            }
        }

        return seen;
    }

    private static void CheckVehicle(Problem problem, Field field, Vehicle vehicle, Dictionary<string, int> depots)
    {
        field.Between("count", vehicle.Count, 0, Limits.Vehicles);
        if (vehicle.Depot is { } depot && !depots.ContainsKey(depot))
        {
            throw field.Error("depot", $"unknown depot \"{depot}\"; the depots are {Some(depots.Keys)}");
        }

        if (vehicle.Capacity.Count == 0)
        {
            throw field.Error("capacity", "needs a number, or a list with one entry per kind of load");
        }

        field.AtMost("capacity", vehicle.Capacity.Count, Limits.LoadKinds, "kinds of load");
        if (vehicle.Capacity.Count != problem.LoadKinds)
        {
            throw field.Error("capacity", $"has {Entries(vehicle.Capacity)}, but vehicles[0].capacity has {problem.LoadKinds}; "
                + "give every type one entry per kind of load, with 0 for what it cannot carry");
        }

        field.Amounts("capacity", vehicle.Capacity);
        field.Amount("fixedCost", vehicle.FixedCost);
        field.Amount("distanceCost", vehicle.DistanceCost);
        field.Amount("waitCost", vehicle.WaitCost);
        field.Amount("overtimeCost", vehicle.OvertimeCost);
        field.Amount("maxDistance", vehicle.MaxDistance);
        field.Amount("maxDuration", vehicle.MaxDuration);
        field.Amount("maxStops", vehicle.MaxStops);
        CheckSkills(field, vehicle.Skills);
        field.Amount("fuel.empty", vehicle.Fuel?.Empty);
        field.Amount("fuel.full", vehicle.Fuel?.Full);
        field.Amount("fuel.price", vehicle.Fuel?.Price);
        field.Amount("fuel.co2", vehicle.Fuel?.Co2);
        if (vehicle.Fuel is { } fuel && Math.Max(fuel.Empty, fuel.Full) * fuel.Price > Limits.Magnitude)
        {
            throw field.Error("fuel.price", $"gives a cost per unit of distance above {Number(Limits.Magnitude)}; use larger units");
        }

        field.Positive("floor.length", vehicle.Floor?.Length);
        field.Positive("floor.width", vehicle.Floor?.Width);
    }

    private static void CheckCustomer(Problem problem, Field field, Customer customer)
    {
        CheckDemand(problem, field, "demand", customer.Demand);
        field.Amount("service", customer.Service);
        field.Amount("lateCost", customer.LateCost);
        CheckSkills(field, customer.Skills);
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

    private static void CheckSkills(Field field, IReadOnlyList<string> skills)
    {
        field.AtMost("skills", skills.Count, Limits.Skills, "skills");
        for (int index = 0; index < skills.Count; index++)
        {
            field.Name($"skills[{index}]", skills[index]);
        }
    }

    private static void CheckNotes(IReadOnlyList<Customer> customers)
    {
        var names = new HashSet<string>();
        for (int index = 0; index < customers.Count; index++)
        {
            if (customers[index].Notes is not { Count: > 0 } notes)
            {
                continue;
            }

            var field = new Field("customers", index);
            foreach (var (name, text) in notes)
            {
                if (string.IsNullOrWhiteSpace(name) || name.Length > Limits.IdLength)
                {
                    throw field.Error("notes", $"each note needs a name of 1 to {Limits.IdLength} characters");
                }

                if (text is null)
                {
                    throw field.Error($"notes.{name}", "must be text, not null");
                }

                if (names.Add(name) && names.Count > Limits.NoteNames)
                {
                    throw field.Error($"notes.{name}", $"a problem's notes may have {Limits.NoteNames} different names, "
                        + "since each is a column in exports");
                }
            }
        }
    }

    private static void CheckDemand(Problem problem, Field field, string name, IReadOnlyList<double> demand)
    {
        field.Amounts(name, demand);
        if (demand.Count != problem.LoadKinds && demand is not ([] or [0]))
        {
            throw field.Error(name, $"has {Entries(demand)}, but capacity has {problem.LoadKinds}; a demand must match the capacity list");
        }
    }

    private static void CheckPeriod(Problem problem, Field field, Period period, Dictionary<string, int> customers)
    {
        foreach (var (id, demand) in period.Demands)
        {
            if (!customers.ContainsKey(id))
            {
                throw field.Error($"demands.{id}", $"period \"{period.Id}\" names the unknown customer \"{id}\"");
            }

            CheckDemand(problem, field, $"demands.{id}", demand);
        }
    }

    private static void CheckObjectives(IReadOnlyList<Objective> objectives)
    {
        if (objectives.Count is 0 or > 3)
        {
            throw Root.Error("objectives", $"needs one, two or three objectives, but has {objectives.Count}");
        }

        for (int index = 0; index < objectives.Count; index++)
        {
            Root.Known($"objectives[{index}]", objectives[index]);
            if (objectives.Take(index).Contains(objectives[index]))
            {
                throw Root.Error($"objectives[{index}]", $"{Name(objectives[index])} is named twice");
            }
        }
    }

    private static string Entries(IReadOnlyList<double> list) => Count(list.Count, "entry", "entries");
}
