namespace Islands.Search.Campaigns;

/// <summary>Turns a campaign's archive into a verified result. Heavy under uncertainty; thread-safe.</summary>
internal static class Outcome
{
    // Joining addresses gets the work of this many plain trials for a day, about 0.1 s, and is left out on larger problems.
    private const int TieTrials = 20_000, MostVisitsJoined = 20_000;

    /// <summary>All that a result is made from.</summary>
    public static CampaignState Essentials(CampaignState state) =>
        new(state.Round, state.Iterations,
            [.. state.Days.Select(day => new DayState(day.Archive, [], [], [], MeanPlan: day.MeanPlan))], []);

    public static Result Verify(SearchProblem problem, CampaignState state)
    {
        IReadOnlyList<Plan>[] days = [.. Enumerable.Range(0, problem.Days)
            .Select(day => Verify(problem.Day(day), state.Days.ElementAtOrDefault(day), problem.Seed))];
        return new Result
        {
            Problem = problem.Problem.Name,
            Seed = problem.Seed,
            Plans = problem.Problem.Periods.Count == 0 ? days[0] : [],
            Periods = [.. problem.Problem.Periods.Select((period, day) => new PeriodResult(period.Id, days[day]))],
        };
    }

    private static Plan[] Verify(Instance instance, DayState? state, long seed)
    {
        StoredRoute[][] drafts = state is { Archive.Length: > 0 } ? BreakTies(instance, state.Archive) : [[]];
        bool compares = state?.MeanPlan is { IsFeasible: true };
        StoredRoute[][] all = compares ? [.. drafts, state!.MeanPlan!.Routes] : drafts;
        var unverified = new Result { Plans = [.. all.Select(routes => PlanMapping.ToPlan(routes, instance))] };
        IReadOnlyList<Plan> plans = Evaluator.Evaluate(instance.Problem, unverified, new EvaluationOptions { Seed = seed }).Plans;

        // The plan for mean values competes too, so that a search that is stopped early loses nothing.
        Plan[] feasible = [.. plans.Where(plan => plan.Feasible)];
        Plan[] front = feasible.Length > 0 ? Undominated(feasible, instance.Problem.Objectives) : [plans[0]];
        Plan cheapest = front.MinBy(plan => plan.Totals.Cost)!;

        // Any plan that is cheaper at mean values is a fairer baseline, or the saving would only be the longer search's.
        var evaluation = new FullEvaluation(instance, atMeanValues: true);
        Plan baseline = compares
            ? plans.Zip(all).MinBy(pair => evaluation.Plan(pair.Second, instance.Servable).Figures.Cost()).First
            : cheapest;
        return [.. front.Select(plan => compares && plan.Feasible && ReferenceEquals(plan, cheapest) && plan.Risk is not null
            ? plan with { Risk = plan.Risk with { SavingOverMeanPlan = baseline.Totals.Cost - plan.Totals.Cost } }
            : plan)];
    }

    /// <summary>A changed plan is kept only if it ranks no lower and is no worse on any objective.</summary>
    private static StoredRoute[][] BreakTies(Instance instance, Candidate[] plans)
    {
        (float, float) Place(int node) => (instance.Nodes[node].X, instance.Nodes[node].Y);
        bool sharesAddresses = instance.Servable.Length <= MostVisitsJoined
            && (instance.Roads.HasShortcuts || instance.Servable.CountBy(Place).Any(place => place.Value > 1));
        if (instance.Types.Length == 1 && !sharesAddresses)
        {
            return Array.ConvertAll(plans, plan => plan.Routes);
        }

        var context = new SearchContext(instance, seed: 0);
        int longest = plans[0].Routes.Select(route => route.Stops.Length).DefaultIfEmpty().Max();
        int workPerTrial = (context.Deferred.IsNeeded ? 20 : 1) + (instance.IsScheduled ? 20 : 0)
            + (instance.Types.Length / 20) + (longest / 200);
        int trials = sharesAddresses ? TieTrials / plans.Length / workPerTrial : 0;
        return Array.ConvertAll(plans, plan => new TieBreaks(context).Apply(plan, trials) is { IsDrivable: true } tied
            && tied.Missing <= plan.Missing && tied.MissedPriority <= plan.MissedPriority + Excess.Tolerance
            && context.Elites.Covers(tied.Figures, plan.Figures) ? tied.Routes : plan.Routes);
    }

    /// <summary>Fresh scenarios move the figures a little, so plans that the archive held apart may now dominate each other.</summary>
    private static Plan[] Undominated(Plan[] plans, IReadOnlyList<Objective> objectives)
    {
        IOrderedEnumerable<Plan> sorted = objectives.Skip(1).Aggregate(
            plans.OrderBy(plan => plan.Totals.Loss(objectives[0])),
            (order, objective) => order.ThenBy(plan => plan.Totals.Loss(objective)));
        var front = new List<Plan>();
        foreach (Plan plan in sorted.ThenBy(plan => plan.Totals.Cost))
        {
            if (!front.Exists(kept => objectives.All(objective => kept.Totals.Loss(objective) <= plan.Totals.Loss(objective))))
            {
                front.Add(plan);
            }
        }

        return [.. front];
    }
}
