using Islands.Routing;

namespace Islands.Search;

/// <summary>
/// One island's solution and the shared parts that work on it. An algorithm loads a plan, applies operators, captures the
/// result and offers it to <see cref="Elites"/>; it never needs to know which features the problem has.
/// </summary>
internal sealed class Workbench
{
    private const double TroubleRate = 0.2;

    public Workbench(Instance instance, ulong seed)
    {
        Instance = instance;
        Rng = new Rng(seed);
        Tariff = new Tariff(instance);
        Schedule = new Schedule(instance);
        Judge = new RouteJudge(instance, Schedule);
        Appraiser = new Appraiser(instance, Schedule, Judge);
        Pricer = Pricer.For(instance, Tariff, Schedule, Rng);
        Rents = new Rents(instance, Tariff);
        Solution = new Solution(instance, Tariff, Pricer, Judge, Rents);
        Inserter = new Inserter(instance, Solution, Tariff, Pricer, Judge.Loadings);
        FleetChoice = new FleetChoice(instance, Solution, Tariff, Pricer, Rng);
        Elites = new Archive(instance);
    }

    public Instance Instance { get; }

    public Rng Rng { get; }

    public Alarm Alarm { get; } = new();

    public Tariff Tariff { get; }

    public Schedule Schedule { get; }

    public RouteJudge Judge { get; }

    public Appraiser Appraiser { get; }

    public Pricer Pricer { get; }

    public Rents Rents { get; }

    public Solution Solution { get; }

    public Inserter Inserter { get; }

    public FleetChoice FleetChoice { get; }

    /// <summary>The best plans of this round, which go into the island's report.</summary>
    public Archive Elites { get; }

    public long MigrantsAccepted { get; set; }

    public Rewriter Rewriter => field ??= new Rewriter(this);

    public LocalSearch LocalSearch => field ??= new LocalSearch(this);

    public RuinAndRecreate RuinAndRecreate => field ??= new RuinAndRecreate(this);

    public Split Split => field ??= new Split(this);

    public Construction Construction => field ??= new Construction(this);

    /// <summary>The solution as it was last committed.</summary>
    public Candidate Capture() => Appraiser.Plan(Solution.ToTours(), Solution.Members);

    /// <summary>A plan's score with penalties, by which plans that break rules can be compared.</summary>
    public double Price(Candidate plan) =>
        Tariff.Weights.Score(plan.Figures) + Tariff.Penalties.Of(plan.Violation)
        + (Tariff.Unserved * plan.Missing) + (Tariff.Penalties.Profit * plan.Shortfall);

    /// <summary>Inserts the loose visits greedily, in random order and at the present penalties, and commits.</summary>
    public void InsertLoose()
    {
        int[] loose = Array.FindAll(Solution.Members, node => Solution.SlotOf(node) == Solution.Loose);
        Rng.Shuffle<int>(loose);
        Inserter.Caution = Judge.Simulates ? Rng.NextDouble() : 0;
        Inserter.PlacesPacked = LoadingGuide.PlacesWorthPacking;
        foreach (int node in loose.TakeWhile(_ => !Alarm.HasRung))
        {
            Inserter.Insert(node, Reach.Neighbours);
        }

        Inserter.PlacesPacked = 0;
        Solution.Settle();
    }

    /// <summary>A visit to start a ruin at. While the plan breaks rules or is incomplete, it is often one near the trouble.</summary>
    public int PickSeed(int otherwise)
    {
        if (Solution.Violating.Count > 0 && Rng.Chance(TroubleRate))
        {
            Trip trip = Solution[Solution.Violating.Pick(Rng)];
            return trip.Stops[Rng.Next(trip.Count)];
        }

        return Solution.MissingVisits.Count > 0 && Rng.Chance(TroubleRate) ? Solution.MissingVisits.Pick(Rng) : otherwise;
    }

    /// <summary>A number of ruin-and-recreate trials, of which only improvements are kept.</summary>
    public void Polish(int trials)
    {
        for (int trial = 0; trial < trials && Solution.Members.Length > 0 && !Alarm.HasRung; trial++)
        {
            RuinAndRecreate.Try(PickSeed(Solution.Members[Rng.Next(Solution.Members.Length)]), -Rewriter.LeastGain);
        }
    }
}
