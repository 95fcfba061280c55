namespace Islands.Search.Campaigns;

/// <summary>What a campaign remembers of its cooling cycles.</summary>
/// <param name="Plans">Finished plans that differ from each other, the best first.</param>
/// <param name="Routes">The pool, those seen most first.</param>
internal sealed record Stock(Candidate[] Plans, PooledRoute[] Routes)
{
    public static Stock Empty { get; } = new([], []);
}

/// <summary>Keeps the <see cref="Stock"/>, and hands it to the annealers at the end of each cooling cycle; see <see cref="Breeder"/>.</summary>
internal sealed class Breeding(Instance instance, Weights weights)
{
    private static BreedingParameters Tuned => Parameters.Breeding;

    /// <summary>On a larger problem, annealing goes on paying more for as long as anyone waits.</summary>
    public static bool Suits(Instance instance, Topology topology) =>
        topology != Topology.None && Recombination.Suits(instance) && instance.Servable.Length <= Tuned.MostVisits;

    /// <summary>An annealer's round. The first ones and most others work on the best plan, and the rest on other plans of the stock.</summary>
    public Assignment Assign(Assignment template, DayState state, int turn, Rng rng)
    {
        Candidate[] plans = state.Stock.Plans;
        bool crosses = plans.Length > 1 && EdgeAssembly.Suits(instance) && turn % Tuned.CrossingEvery == Tuned.CrossingEvery - 1;
        Candidate parent = plans.Length < 2 || rng.Chance(Tuned.BestRate) ? state.Archive[0] : plans[1 + rng.Next(plans.Length - 1)];
        Candidate[] mates = crosses ? Array.FindAll(plans, plan => plan != parent) : [];
        rng.Shuffle<Candidate>(mates);
        return template with
        {
            Job = crosses || state.Stock.Routes.Length > 0 ? Job.Breed : Job.Rest,
            Start = parent.Routes,
            Migrants = [.. mates.Take(Tuned.Mates)],
            Pool = crosses ? [] : state.Stock.Routes,
        };
    }

    /// <summary>The stock with a round's sampled routes and finished plans.</summary>
    public Stock Add(Stock stock, PooledRoute[] routes, IEnumerable<Candidate> plans) =>
        new(plans.Where(plan => plan.IsFeasible).Aggregate(stock.Plans, Admit), routes.Length == 0 ? stock.Routes : Pooled(stock.Routes, routes));

    private PooledRoute[] Pooled(PooledRoute[] known, PooledRoute[] sampled)
    {
        var pool = new RoutePool();
        pool.Add(known, Tuned.PoolMemory);
        pool.Add(sampled);
        return pool.Best(Math.Min(Tuned.MostPooledStops, Tuned.PooledStopsPerVisit * instance.Servable.Length));
    }

    /// <summary>Of plans that are much alike only the best stays, so that the stock does not fill up with one plan's children.</summary>
    private Candidate[] Admit(Candidate[] plans, Candidate plan)
    {
        var links = new PlanLinks(plan, instance);
        Candidate[] alike = Array.FindAll(plans, other => links.DistanceTo(new PlanLinks(other, instance)) <= Tuned.LeastDistance * instance.Servable.Length);
        return Array.TrueForAll(alike, other => plan.RankBy(weights).Beats(other.RankBy(weights)))
            ? [.. plans.Except(alike).Append(plan).OrderBy(kept => weights.Score(kept.Figures)).Take(Tuned.MostPlans)]
            : plans;
    }
}
