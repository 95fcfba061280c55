namespace Islands.Routing;

/// <summary>The variations of a problem that a sweep solves.</summary>
internal static class WhatIf
{
    /// <summary>A null setting stays as the problem has it.</summary>
    /// <param name="problem">The problem to vary.</param>
    /// <param name="capacity">Every type's total capacity; compartments keep their shares of it.</param>
    /// <param name="fixedCost">Every type's fixed cost.</param>
    /// <param name="relaxWindows">Each window of a customer closes later by this share of its length: 0.1 is a tenth.</param>
    /// <exception cref="InputException">A setting, or the problem that it gives, is invalid.</exception>
    public static Problem Apply(Problem problem, double? capacity, double? fixedCost, double? relaxWindows)
    {
        var flags = new Field("");
        flags.Positive("--capacity", capacity);
        flags.Amount("--fixed-cost", fixedCost);
        flags.Amount("--relax-windows", relaxWindows);

        var varied = problem with
        {
            Vehicles = [.. problem.Vehicles.Select(type => type with
            {
                Capacity = capacity is { } total ? Resize(type.Capacity, total) : type.Capacity,
                FixedCost = fixedCost ?? type.FixedCost,
            })],
            Customers = relaxWindows > 0
                ? [.. problem.Customers.Select(customer => Relax(customer, relaxWindows.Value))]
                : problem.Customers,
        };
        ProblemValidator.Validate(varied);
        return varied;
    }

    private static double[] Resize(IReadOnlyList<double> compartments, double total)
    {
        double now = compartments.Sum();
        return [.. compartments.Select(size => total * (now > 0 ? size / now : 1.0 / compartments.Count))];
    }

    private static Customer Relax(Customer customer, double share)
    {
        TimeWindow Relaxed(TimeWindow window) => window with { Due = window.Due + (share * (window.Due - window.Ready)) };

        return customer.Window is { } only ? customer with { Window = Relaxed(only) }
            : customer.Windows.Count > 0 ? customer with { Windows = TimeWindow.Merge(customer.Windows.Select(Relaxed)) }
            : customer;
    }
}
