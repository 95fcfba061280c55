namespace Islands.Search.Campaigns;

/// <summary>An attempt to do with fewer routes than the best plan has.</summary>
/// <param name="Spent">The sum over its rounds of their share of the budget times the requests that were still missing.</param>
internal sealed record EliminationProgress(int Routes, double Spent, bool IsOver);

/// <summary>Decides how long <see cref="RouteElimination"/> lasts, and what the teams do meanwhile and afterwards.</summary>
internal sealed class EliminationStage(Instance instance)
{
    private readonly int _leastRoutes = RouteElimination.LeastRoutes(instance);
    private readonly bool _ranksByRoutes = RouteElimination.Outweighs(instance, Tuned.RulingFixedCost);

    private static EliminationParameters Tuned => Parameters.Elimination;

    /// <summary>The share of the budget at which it ends at the latest.</summary>
    public double End => _ranksByRoutes ? Tuned.RulingShare : Tuned.Share;

    /// <summary>Null until there is a feasible plan. The more requests an attempt lacks, the sooner it is given up.</summary>
    public EliminationProgress? Progress(DayState state, Round round)
    {
        if (state.Elimination is { IsOver: true } || state.Archive[0] is not { IsFeasible: true } best)
        {
            return state.Elimination;
        }

        int routes = best.Routes.Length;
        double missing = state.CurrentPlans.Where(plan => plan?.Routes.Length < routes).Min(plan => (int?)plan!.Missing) ?? 0;
        double spent = state.Elimination is { } attempt && attempt.Routes == routes
            ? attempt.Spent + ((round.To - round.From) * missing / (1 + instance.Scales.Paired))
            : 0;
        return new(routes, spent, IsOver: spent >= Tuned.Patience || round.From >= End || routes <= _leastRoutes);
    }

    /// <summary>A team goes on eliminating unless the archive has got as far.</summary>
    public static Assignment During(Assignment common, DayState state)
    {
        StoredRoute[] best = state.Archive[0].Routes, start = common.Start!.Length < best.Length ? common.Start : best;
        return common with { Relaxation = Relaxation.Elimination, Start = start, Temperature = new(Tuned.Temperature, Tuned.Temperature) };
    }

    /// <summary>Teams add no route to the best plan's, except that every other one may where a route could pay for itself.</summary>
    public Assignment After(Assignment common, DayState state, int team)
    {
        StoredRoute[] best = state.Archive[0].Routes;
        bool isBounded = _ranksByRoutes || (team % 2 == 0 && state.CurrentPlans.Length > 1);
        bool adopts = state.Cooling.Stage < 1 || (isBounded && common.Start!.Length > best.Length);
        common = common with { Start = adopts ? best : common.Start };
        return isBounded ? common with { MostRoutes = best.Length, Relaxation = Relaxation.Bank } : common;
    }
}
