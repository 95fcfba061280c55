namespace Islands.Search.Operators;

/// <summary>
/// One island's solution and the shared parts that work on it. An algorithm loads a plan, applies operators, captures the
/// result and offers it to <see cref="Elites"/>; it never needs to know which features the problem has.
/// </summary>
internal sealed class SearchContext
{
    public SearchContext(Instance instance, ulong seed)
    {
        (Instance, Rng, Costs, Evaluation) = (instance, new Rng(seed), new CostModel(instance), new FullEvaluation(instance));
        Pricer = Pricers.For(instance, Costs, Evaluation.Walk, Rng);
        Rents = new Rents(instance, Costs);
        Solution = new Solution(instance, Costs, Pricer, Deferred, Rents);
        Inserter = new Inserter(instance, Solution, Costs, Pricer, Evaluation, Rng);
        FleetChoice = new FleetChoice(instance, Solution, Costs, Pricer, Rng);
        Rewriter = new RouteRewriter(Solution, Costs, Pricer);
        Elites = new Archive(instance);
    }

    public Instance Instance { get; }

    public Rng Rng { get; }

    public StopSignal Stop { get; } = new();

    public bool MustStop => Stop.IsSet;

    public CostModel Costs { get; }

    public FullEvaluation Evaluation { get; }

    public DeferredChecks Deferred => Evaluation.Deferred;

    public Pricer Pricer { get; }

    public Rents Rents { get; }

    public Solution Solution { get; }

    public Inserter Inserter { get; }

    public FleetChoice FleetChoice { get; }

    /// <summary>The best plans of this round, which go into the island's report.</summary>
    public Archive Elites { get; }

    public long MigrantsAccepted { get; set; }

    public RouteRewriter Rewriter { get; }

    public LocalSearch LocalSearch => field ??= new LocalSearch(this);

    public RuinAndRecreate RuinAndRecreate => field ??= new RuinAndRecreate(this);

    public Split Split => field ??= new Split(this);

    public Construction Construction => field ??= new Construction(this);

    /// <summary>The solution as it was last committed.</summary>
    public Candidate Capture() => Evaluation.Plan(Solution.ToStored(), Solution.Members);

    /// <summary>A plan's score with penalties, by which plans that break rules can be compared.</summary>
    public double Price(Candidate plan) =>
        Costs.Weights.Score(plan.Figures) + Costs.Penalties.Of(plan.Violation)
        + Costs.Missed(plan.Missing, plan.MissedPriority) + (Costs.Penalties[Rule.Profit] * plan.Shortfall);

    /// <summary>Inserts the unassigned requests greedily, in random order and at the present penalties, and commits.</summary>
    public void InsertUnassigned()
    {
        int[] unassigned = Solution.UnassignedRequests();
        Rng.Shuffle<int>(unassigned);
        Inserter.RiskWeight = Deferred.Simulates ? Rng.NextDouble() : 0;
        Inserter.PlacesPacked = LoadingGuide.PlacesWorthPacking;
        foreach (int node in unassigned.TakeWhile(_ => !MustStop))
        {
            Inserter.Insert(node, Scope.Neighbours);
        }

        Inserter.PlacesPacked = 0;
        Solution.ForceCommit();
    }

    /// <summary>A visit to start a ruin at. While the plan breaks rules or is incomplete, it is often one near the trouble.</summary>
    public int PickSeed(int otherwise)
    {
        if (Solution.Violating.Count > 0 && Rng.Chance(Parameters.Ruin.TroubleRate))
        {
            WorkingRoute route = Solution[Solution.Violating.Pick(Rng)];
            int at = Rng.Next(route.Count);
            return route.Stops[Instance.IsReload(route.Stops[at]) ? at + 1 : at];
        }

        return Solution.MissingVisits.Count > 0 && Rng.Chance(Parameters.Ruin.TroubleRate) ? Solution.MissingVisits.Pick(Rng) : otherwise;
    }

    /// <summary>A number of ruin-and-recreate trials, of which only improvements are kept.</summary>
    public void Polish(int trials)
    {
        for (int trial = 0; trial < trials && Solution.Members.Length > 0 && !MustStop; trial++)
        {
            RuinAndRecreate.Try(PickSeed(Solution.Members[Rng.Next(Solution.Members.Length)]), -Costs.LeastGain);
        }
    }
}
