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
        var vehicles = IndexIds("vehicles", problem.Vehicles, vehicle => vehicle.Id);
        IndexIds("periods", problem.Periods, period => period.Id);

        for (int vehicle = 0; vehicle < problem.Vehicles.Count; vehicle++)
        {
            VehicleValidator.Validate(problem, new Field("vehicles", vehicle), problem.Vehicles[vehicle], depots);
        }

        for (int depot = 0; depot < problem.Depots.Count; depot++)
        {
            new Field("depots", depot).Amount("service", problem.Depots[depot].Service);
        }

        PlaceValidator.Validate(problem);
        TravelValidator.Validate(problem);
        ShiftValidator.Validate(problem);
        for (int customer = 0; customer < problem.Customers.Count; customer++)
        {
            CustomerValidator.Validate(problem, new Field("customers", customer), problem.Customers[customer], vehicles);
        }

        for (int period = 0; period < problem.Periods.Count; period++)
        {
            CheckPeriod(problem, new Field("periods", period), problem.Periods[period], customers);
        }

        CheckNotes(problem.Customers);
        CheckTogether(problem.Together, customers);
        GoodsValidator.Validate(problem, customers);
        CombinationValidator.Validate(problem);
        Root.Known("stopOrder", problem.StopOrder);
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

    private static void CheckTogether(IReadOnlyList<IReadOnlyList<string>> groups, Dictionary<string, int> customers)
    {
        for (int group = 0; group < groups.Count; group++)
        {
            for (int member = 0; member < groups[group].Count; member++)
            {
                if (groups[group][member] is var id && (id is null || !customers.ContainsKey(id)))
                {
                    throw Root.Unknown($"together[{group}][{member}]", "customer", id, customers.Keys);
                }
            }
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

    private static void CheckPeriod(Problem problem, Field field, Period period, Dictionary<string, int> customers)
    {
        foreach (var (id, demand) in period.Demands)
        {
            if (!customers.ContainsKey(id))
            {
                throw field.Error($"demands.{id}", $"period \"{period.Id}\" names the unknown customer \"{id}\"");
            }

            CustomerValidator.CheckLoad(problem, field, $"demands.{id}", demand);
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
}
