namespace Islands.Search.Campaigns;

/// <summary>What a campaign remembers of its cooling cycles.</summary>
/// <param name="Plans">Finished plans that differ from each other, the best first.</param>
/// <param name="Routes">The pool, those seen most first.</param>
/// <param name="Sampled">Routes that wait to be counted into the pool, which is too slow to do in each round.</param>
internal sealed record Stock(Candidate[] Plans, PooledRoute[] Routes, PooledRoute[] Sampled)
{
    public static Stock Empty { get; } = new([], [], []);
}

/// <summary>Keeps the <see cref="Stock"/>, and hands it to each <see cref="Breeder"/> at the end of a cooling cycle.</summary>
internal sealed class Breeding(Instance instance, Weights weights)
{
    private static BreedingParameters Tuned => Parameters.Breeding;

    /// <summary>On a larger problem, annealing goes on paying more for as long as anyone waits.</summary>
    public static bool Suits(Instance instance, Topology topology) =>
        topology != Topology.None && Recombination.Suits(instance) && instance.Servable.Length <= Tuned.MostVisits;

    /// <summary>How many times an annealer samples its routes in a round. Patching has many rounds, and short ones.</summary>
    public static int Samples(CoolingStep step, bool patches) =>
        step.RoundsToBreeding is 0 or int.MaxValue || step.Temperature.To > Tuned.SamplingBelow ? 0 : patches ? 1 : Tuned.Samples;

    /// <summary>An annealer's round of breeding. It takes turns at the pool and at crossing.</summary>
    public Assignment Assign(Assignment template, DayState state, int turn, Rng rng)
    {
        Candidate[] plans = state.Stock.Plans;
        bool crosses = plans.Length > 1 && EdgeAssembly.Suits(instance) && turn % Tuned.CrossingEvery == 0;
        Candidate parent = Parent(state, rng);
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

    /// <summary>Each team goes on from a finished plan.</summary>
    public static DayState Reheat(DayState state, Rng rng) =>
        state with { CurrentPlans = [.. state.CurrentPlans.Select(_ => Parent(state, rng))] };

    /// <summary>The stock with a round's sampled routes and finished plans.</summary>
    public Stock Add(Stock stock, PooledRoute[] routes, Candidate[] plans)
    {
        PooledRoute[] sampled = [.. stock.Sampled, .. routes];
        stock = stock with { Plans = plans.Where(plan => plan.IsFeasible).Aggregate(stock.Plans, Admit), Sampled = sampled };
        return sampled.Length > (plans.Length > 0 ? 0 : stock.Routes.Length) ? new(stock.Plans, Pooled(stock.Routes, sampled), []) : stock;
    }

    /// <summary>Mostly the best plan, and otherwise the better of two others.</summary>
    private static Candidate Parent(DayState state, Rng rng) =>
        state.Stock.Plans is [_, .. { Length: > 0 } others] && !rng.Chance(Tuned.BestRate)
            ? others[Math.Min(rng.Next(others.Length), rng.Next(others.Length))]
            : state.Archive[0];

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
        double least = Tuned.LeastDistance * instance.Servable.Length;
        Candidate[] alike = Array.FindAll(plans, other => links.DistanceTo(new PlanLinks(other, instance)) <= least);
        return Array.TrueForAll(alike, other => plan.RankBy(weights).Beats(other.RankBy(weights)))
            ? [.. plans.Except(alike).Append(plan).OrderBy(kept => weights.Score(kept.Figures)).Take(Tuned.MostPlans)]
            : plans;
    }
}
