using Islands.Routing;

namespace Islands.Search;

/// <summary>Turns a campaign's archive into a verified result. Heavy under uncertainty; thread-safe.</summary>
internal static class Outcome
{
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
        Tour[][] drafts = state is { Archive.Length: > 0 } ? [.. state.Archive.Select(plan => plan.Tours)] : [[]];
        bool compares = state?.MeanPlan is { IsFeasible: true };
        Tour[][] all = compares ? [.. drafts, state!.MeanPlan!.Tours] : drafts;
        Plan[] plans = [.. Evaluator.Evaluate(
            instance.Problem, new Result { Plans = [.. all.Select(tours => PlanTours.ToPlan(tours, instance))] },
                new EvaluationOptions { Seed = seed }).Plans];

        // The plan for mean values competes too, so that a search that is stopped early loses nothing.
        Plan[] front = plans.Any(plan => plan.Feasible)
            ? Undominated([.. plans.Where(plan => plan.Feasible)], instance.Problem.Objectives) : [plans[0]];
        Plan cheapest = front.MinBy(plan => plan.Totals.Cost)!;

        // Any plan that is cheaper at mean values is a fairer yardstick, or the saving would only be the longer search's.
        var appraiser = Appraiser.For(instance, atMeanValues: true);
        Plan yardstick = compares
            ? plans.Zip(all).MinBy(pair => appraiser.Plan(pair.Second, instance.Servable).Figures.Cost()).First : cheapest;
        return [.. front.Select(plan => compares && plan.Feasible && ReferenceEquals(plan, cheapest) && plan.Risk is not null
            ? plan with { Risk = plan.Risk with { SavingOverMeanPlan = yardstick.Totals.Cost - plan.Totals.Cost } }
            : plan)];
    }

    /// <summary>Fresh scenarios move the figures a little, so plans that the archive held apart may now dominate each other.</summary>
    private static Plan[] Undominated(Plan[] plans, IReadOnlyList<Objective> objectives)
    {
        IOrderedEnumerable<Plan> sorted = objectives.Skip(1).Aggregate(
            plans.OrderBy(plan => plan.Totals.Loss(objectives[0])), (order, objective) =>
                order.ThenBy(plan => plan.Totals.Loss(objective)));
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
