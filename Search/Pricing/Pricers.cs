namespace Islands.Search.Pricing;

/// <summary>The one place that chooses a pricer.</summary>
internal static class Pricers
{
    /// <summary>The fastest that supports all of the problem's features.</summary>
    public static Pricer For(Instance instance, CostModel costs, RouteWalk walk, Rng rng)
    {
        bool Fits(Features supported) => (instance.Features & ~(supported | Features.Assignment)) == 0;
        return Fits(CapacityPricer.Supports) ? new CapacityPricer(instance, costs, walk, rng)
            : Fits(WindowPricer.Supports) ? new WindowPricer(instance, costs, walk, rng)
            : Fits(DurationPricer.Supports) ? new DurationPricer(instance, costs, walk, rng)
            : Fits(ReplayPricer.Supports) ? new ReplayPricer(instance, costs, walk, rng)
            : Fits(WalkPricer.Supports) ? new WalkPricer(instance, costs, walk, rng)
            : Fits(GoodsPricer.Supports) ? new GoodsPricer(instance, costs, walk, rng)
            : new SchedulePricer(instance, costs, walk, rng);
    }
}
