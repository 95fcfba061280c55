using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Checks what is random, and that the rest of the problem suits it.</summary>
internal static class UncertaintyValidator
{
    private const string WholeLoads = "restock needs whole-number loads";
    private const string SmallerUnits = "count loads in smaller units, or use the recourse detour";
    private const string LargerUnits = "count loads in larger units, or use the recourse detour";

    private static readonly Field Settings = new("uncertainty");

    public static void Validate(Problem problem)
    {
        var uncertainty = problem.Uncertainty ?? new();
        CheckSettings(uncertainty);
        if (uncertainty.Demand is not null)
        {
            CheckCapacities(problem, uncertainty.Recourse);
        }

        double capacity = problem.Vehicles.Max(type => type.Capacity[0]);
        for (int index = 0; index < problem.Customers.Count; index++)
        {
            var (field, customer) = (new Field("customers", index), problem.Customers[index]);
            CheckOwnLaw(field, customer, uncertainty);
            if (uncertainty.Recourse != Recourse.Restock)
            {
                continue;
            }

            if (customer.DemandRange is var (low, high))
            {
                CheckRestockWork(field, "demandRange", high - low, capacity);
            }
            else if (customer.DemandSamples is { } samples)
            {
                CheckRestockWork(field, "demandSamples", samples.Max() - samples.Min(), capacity);
            }
            else
            {
                CheckRestockMean(field, "demand", customer.MeanDemand(0), uncertainty, capacity);
            }
        }

        for (int index = 0; index < problem.Periods.Count && uncertainty.Recourse == Recourse.Restock; index++)
        {
            foreach (var (id, demand) in problem.Periods[index].Demands)
            {
                CheckRestockMean(new Field("periods", index), $"demands.{id}", demand.Sum(), uncertainty, capacity);
            }
        }
    }

    private static void CheckSettings(Uncertainty uncertainty)
    {
        CheckCv("travel.cv", uncertainty.TravelCv);
        CheckCv("service.cv", uncertainty.ServiceCv);
        CheckCv("demand.cv", uncertainty.DemandCv);
        Settings.Known("demand.distribution", uncertainty.Demand ?? default);
        Settings.Known("recourse", uncertainty.Recourse);
        Settings.Positive("loadFactor", uncertainty.LoadFactor);
        Settings.Between("loadFactor", uncertainty.LoadFactor, 0, 1e6);
        Settings.Amount("failureCost", uncertainty.FailureCost);
        Settings.Between("maxFailureProbability", uncertainty.MaxFailureProbability, 0, 1);
        if (uncertainty.DemandCv > 0 && uncertainty.Demand != DemandDistribution.Normal)
        {
            throw Settings.Error("demand.cv", "applies only to the distribution normal; remove it, or set \"distribution\": \"normal\"");
        }

        if (uncertainty.Demand is null && uncertainty.Recourse == Recourse.Restock)
        {
            throw Settings.Error("recourse", "restock needs random demands; add uncertainty.demand");
        }

        if (uncertainty.Demand is null && uncertainty.LoadFactor != 1)
        {
            throw Settings.Error("loadFactor", "applies only to random demands; add uncertainty.demand, or change the capacity");
        }
    }

    private static void CheckCv(string name, double cv)
    {
        if (cv is not (>= 0 and <= Limits.Cv))
        {
            string rule = cv < 0 ? "not be negative" : $"be between 0 and {Number(Limits.Cv)}";
            throw Settings.Error(name, $"must {rule}, but is {Number(cv)}; it is the standard deviation over the mean, such as 0.1");
        }
    }

    private static void CheckCapacities(Problem problem, Recourse recourse)
    {
        if (problem.LoadKinds > 1)
        {
            throw Settings.Error("demand", $"random demands need one kind of load, but capacity lists {problem.LoadKinds}");
        }

        for (int index = 0; index < problem.Vehicles.Count; index++)
        {
            var (field, capacity) = (new Field("vehicles", index), problem.Vehicles[index].Capacity[0]);
            if (capacity < Limits.SmallestDivisor)
            {
                throw field.Error("capacity", $"random demands need a capacity of at least {Number(Limits.SmallestDivisor)}");
            }

            if (recourse == Recourse.Restock)
            {
                CheckRestockLoad(field, "capacity", capacity, Limits.RestockCapacity);
            }
        }
    }

    private static void CheckOwnLaw(Field field, Customer customer, Uncertainty uncertainty)
    {
        if (customer is { DemandRange: null, DemandSamples: null })
        {
            return;
        }

        string name = customer.DemandRange is null ? "demandSamples" : "demandRange";
        if (customer is { DemandRange: not null, DemandSamples: not null })
        {
            throw field.Error("demandSamples", "cannot be combined with demandRange; give one of them");
        }

        if (uncertainty.Demand is null)
        {
            throw field.Error(name, "needs random demands; add \"uncertainty\": {\"demand\": {}} to the problem");
        }

        if (customer.DemandRange is var (low, high))
        {
            field.Amount("demandRange[0]", low);
            if (high < low)
            {
                throw field.Error(name, $"its high end, {high}, is below its low end, {low}");
            }
        }

        var loads = customer.DemandSamples ?? [customer.DemandRange!.Value.High];
        if (loads.Count == 0)
        {
            throw field.Error(name, "needs at least one past demand");
        }

        field.AtMost(name, loads.Count, Limits.SamplesPerCustomer, "samples");
        field.Amounts(name, loads);
        for (int index = 0; index < loads.Count && uncertainty.Recourse == Recourse.Restock; index++)
        {
            CheckRestockLoad(field, name, loads[index], Limits.RestockDemand);
        }
    }

    /// <summary>The mean of a Poisson or normal demand may be fractional, since what is drawn is whole.</summary>
    private static void CheckRestockMean(Field field, string name, double mean, Uncertainty uncertainty, double capacity)
    {
        double deviation = uncertainty.Demand == DemandDistribution.Poisson ? Math.Sqrt(mean) : uncertainty.DemandCv * mean;
        if (deviation == 0)
        {
            CheckRestockLoad(field, name, mean, Limits.RestockDemand);
        }
        else if (mean + (7 * deviation) > Limits.RestockDemand)
        {
            throw field.Error(name, $"restock handles up to {Limits.RestockDemand} here, "
                + $"but a demand around {Number(mean)} can be more; {LargerUnits}");
        }

        CheckRestockWork(field, name, Math.Min(mean, 7 * deviation) + (7 * deviation), capacity);
    }

    private static void CheckRestockWork(Field field, string name, double spread, double capacity)
    {
        if (spread * capacity > Limits.RestockWork)
        {
            throw field.Error(name, $"restock would weigh {Number(Math.Round(spread))} demands at each of {Number(capacity)} load levels, "
                + $"and the limit is {Limits.RestockWork} pairs; {LargerUnits}");
        }
    }

    private static void CheckRestockLoad(Field field, string name, double load, int limit)
    {
        if (load > limit)
        {
            throw field.Error(name, $"restock handles up to {limit} here, but this is {Number(load)}; {LargerUnits}");
        }

        if (!double.IsInteger(load))
        {
            throw field.Error(name, $"{WholeLoads}, but this is {Number(load)}; round it, {SmallerUnits}");
        }
    }
}
