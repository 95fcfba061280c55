namespace Islands.Search;

/// <summary>Works out the figures of tours from scratch, so that no rounding error of the search leaves an island.</summary>
internal sealed class Appraiser(Instance instance, Schedule schedule, RouteJudge judge)
{
    /// <summary>For use outside an island, which has a schedule and a judge already.</summary>
    public static Appraiser For(Instance instance, bool atMeanValues = false)
    {
        var schedule = new Schedule(instance);
        return new Appraiser(instance, schedule, new RouteJudge(instance, schedule) { AtMeanValues = atMeanValues });
    }

    /// <summary>A route's figures, expected ones under uncertainty, and the rules that it breaks, loading aside.</summary>
    public (Figures Figures, Violation Violation) Route(VehicleType type, ReadOnlySpan<int> stops)
    {
        (Figures figures, Violation violation) = schedule.Drive(type, stops);
        if (!judge.Simulates)
        {
            return (figures, violation);
        }

        (figures, double risk) = judge.Expect(type, stops);
        return (figures, violation with { Risk = risk });
    }

    /// <summary>Tours with floors must carry their loadings. <paramref name="members"/> are the visits that they were to make.</summary>
    public Candidate Plan(Tour[] tours, int[] members)
    {
        Figures figures = default;
        Violation violation = default;
        int missing = 0;
        double profit = 0, onOffer = 0;
        foreach (int node in members)
        {
            missing += instance.Visits[node].Optional ? 0 : 1;
            onOffer += instance.Visits[node].Prize;
        }

        foreach (Tour tour in tours)
        {
            VehicleType type = instance.Types[tour.Type];
            (Figures routeFigures, Violation routeViolation) = Route(type, tour.Stops);
            bool unloaded = instance.HasLoading && type.Vehicle.Floor is not null && tour.Loading is null;
            figures += routeFigures;
            violation += routeViolation with { Risk = routeViolation.Risk + (unloaded ? 1 : 0) };
            foreach (int node in tour.Stops)
            {
                missing -= instance.Visits[node].Optional ? 0 : 1;
                profit += instance.Visits[node].Prize;
            }
        }

        double missed = instance.Problem.ChargesMissedPrizes ? onOffer - profit : 0;
        figures = figures with { Operating = figures.Operating + missed, Profit = profit };
        return new Candidate(tours, figures, violation, missing, Violation.Over(instance.Problem.MinProfit ?? 0, profit));
    }
}
