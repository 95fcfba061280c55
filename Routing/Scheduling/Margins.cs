namespace Islands.Routing.Scheduling;

/// <summary>The spare time that a departure keeps when times are random, and whether it may give up punctuality to wait less.</summary>
internal sealed class Margins(Problem problem)
{
    // The most standard deviations of spare time.
    private const double Widest = 2.5;

    /// <summary>The greater coefficient of variation of travel and service times; 0 where neither is random.</summary>
    public double TimeCv { get; } = problem.Uncertainty is { } random ? Math.Max(random.TravelCv, random.ServiceCv) : 0;

    /// <summary>False where lateness is an objective of its own.</summary>
    public bool MayTradeLateness { get; } = !problem.Objectives.Any(goal => goal is Objective.Lateness or Objective.OnTime);

    /// <summary>
    /// The standard deviations to keep before a window closes: those at which the chance of being late equals the price of waiting
    /// over the price of lateness. The logistic curve stands in for the normal distribution.
    /// </summary>
    public double Deviations(DriverTerms terms, double lateCost) => !MayTradeLateness || lateCost == 0 ? Widest / 2
        : Math.Clamp(Math.Log(Math.Max(1, (lateCost / Math.Max(1e-12, terms.WaitRate)) - 1)) / 1.702, 0, Widest);

    /// <summary>A first leg's time with the spare that a departure allows for.</summary>
    public double WithSpare(double driving) => driving * (1 + (Widest * TimeCv));
}
