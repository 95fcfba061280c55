namespace Islands.Search.Algorithms;

/// <summary>Keeps each plan that an annealer passes through and that no known plan dominates, whatever its weighted score.</summary>
internal sealed class FrontCollector(SearchContext context)
{
    // By slot: the route that was last evaluated there, and its figures.
    private readonly (ulong Key, Figures Figures)[] _routes = new (ulong, Figures)[context.Instance.MostSlots];
    private Candidate[] _known = [];

    public void Reset(Candidate[] front)
    {
        _known = Array.FindAll(front, plan => plan.IsFeasible);
        Array.Clear(_routes);
    }

    public void Collect()
    {
        Solution solution = context.Solution;
        if (solution.Violating.Count > 0 || solution.Rank is not { Missing: 0, Shortfall: 0 } || context.Deferred.AtMeanValues)
        {
            return;
        }

        Figures figures = default;
        foreach (int slot in solution.Active.Items)
        {
            WorkingRoute route = solution[slot];
            ulong key = RouteKey.Of(route.Type.Index, route.Stops);
            if (_routes[slot].Key != key)
            {
                _routes[slot] = (key, context.Evaluation.Route(route.Type, route.Stops).Figures);
            }

            figures += _routes[slot].Figures;
        }

        double missed = context.Instance.Problem.ChargesMissedPrizes ? context.Instance.ServablePrizes - solution.Profit : 0;
        figures = figures with { Operating = figures.Operating + missed, Profit = solution.Profit };
        if (!IsCovered(_known, figures) && !IsCovered(context.Elites.Plans, figures))
        {
            context.Elites.Offer(context.Capture());
        }
    }

    private bool IsCovered(IReadOnlyList<Candidate> plans, in Figures figures)
    {
        for (int i = 0; i < plans.Count; i++)
        {
            if (context.Elites.Covers(plans[i].Figures, figures) && plans[i].IsFeasible)
            {
                return true;
            }
        }

        return false;
    }
}
