namespace Islands.Coordinator;

/// <summary>A plan of a front that is worth naming.</summary>
/// <param name="Name">What it is best at.</param>
/// <param name="Index">Its place in the front.</param>
internal sealed record Choice(string Name, int Index);

/// <summary>Picks the ends of a front and a compromise between them.</summary>
internal static class FrontChoices
{
    /// <summary>The cheapest plan, the best on each other objective, and the compromise. One plan may have several names.</summary>
    public static IReadOnlyList<Choice> Of(IReadOnlyList<Plan> front, IReadOnlyList<Objective> objectives)
    {
        IEnumerable<int> plans = Enumerable.Range(0, front.Count);
        return
        [
            .. objectives.Prepend(Objective.Cost).Distinct().Select(objective =>
                new Choice(
                    BestAt(objective, objectives), plans.MinBy(plan => (front[plan].Totals.Loss(objective), front[plan].Totals.Cost)))),
            new Choice("compromise", Compromise(front, objectives)),
        ];
    }

    /// <summary>The plan nearest to the ideal point, with each objective scaled to its range on the front.</summary>
    private static int Compromise(IReadOnlyList<Plan> front, IReadOnlyList<Objective> objectives)
    {
        double[] squares = new double[front.Count];
        foreach (Objective objective in objectives)
        {
            double[] losses = [.. front.Select(plan => plan.Totals.Loss(objective))];
            double best = losses.Min(), range = losses.Max() - best;
            for (int plan = 0; range > 0 && plan < losses.Length; plan++)
            {
                squares[plan] += Math.Pow((losses[plan] - best) / range, 2);
            }
        }

        return Array.IndexOf(squares, squares.Min());
    }

    private static string BestAt(Objective objective, IReadOnlyList<Objective> objectives) => objective switch
    {
        Objective.Cost => "cheapest",
        Objective.OperatingCost => "cheapest to operate",
        Objective.Fuel => "least fuel",
        Objective.Co2 => "least CO2",
        Objective.Lateness when objectives.Contains(Objective.OnTime) => "least lateness",
        Objective.Lateness or Objective.OnTime => "most punctual",
        Objective.Vehicles => "fewest vehicles",
        Objective.LongestRoute => "fairest",
        _ => "most profitable",
    };
}
