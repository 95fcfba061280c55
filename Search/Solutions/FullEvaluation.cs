namespace Islands.Search.Solutions;

/// <summary>Works out the figures of routes from scratch, so that no rounding error of the search leaves an island.</summary>
internal sealed class FullEvaluation(Instance instance, bool atMeanValues = false)
{
    public RouteWalk Walk => Deferred.Walk;

    public DeferredChecks Deferred { get; } = new(instance) { AtMeanValues = atMeanValues };

    /// <summary>A route's figures, expected ones under uncertainty, and the rules that it breaks, loading aside.</summary>
    public (Figures Figures, ByRule Violation) Route(VehicleType type, ReadOnlySpan<int> stops)
    {
        (Figures figures, ByRule violation) = Walk.Drive(type, stops);
        if (Deferred.Simulates)
        {
            (figures, violation[Rule.Risk]) = Deferred.Expect(type, stops);
        }

        return (figures, violation);
    }

    /// <summary>Routes with floors must carry their loadings. <paramref name="members"/> are the visits that they were to make.</summary>
    public Candidate Plan(StoredRoute[] routes, int[] members)
    {
        Figures figures = default;
        ByRule violation = default;
        int missing = 0;
        double profit = 0, onOffer = 0, missedPriority = 0;
        foreach (int node in members)
        {
            missing += instance.IsRequired(node) ? 1 : 0;
            onOffer += instance.Visits[node].Prize;
            missedPriority += instance.IsRequired(node) ? instance.Visits[node].Priority : 0;
        }

        foreach (StoredRoute route in routes)
        {
            VehicleType type = instance.TypeOf[route.Type];
            (Figures routeFigures, ByRule routeViolation) = Route(type, route.Stops);
            routeViolation[Rule.Risk] += instance.HasLoading && type.Vehicle.Floor is not null && route.Loading is null ? 1 : 0;
            (figures, violation) = (figures + routeFigures, violation + routeViolation);
            foreach (int node in route.Stops)
            {
                missing -= instance.Visits[node].Optional || instance.IsReload(node) ? 0 : 1;
                profit += instance.Visits[node].Prize;
                missedPriority -= instance.Visits[node].Priority;
            }
        }

        double missed = instance.Problem.ChargesMissedPrizes ? onOffer - profit : 0;
        figures = figures with { Operating = figures.Operating + missed, Profit = profit };
        double shortfall = Excess.Over(instance.Problem.MinProfit ?? 0, profit);
        return new Candidate(routes, figures, violation, missing, shortfall, missing == 0 ? 0 : missedPriority);
    }
}
