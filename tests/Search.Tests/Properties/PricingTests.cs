namespace Islands.Search.Tests;

public sealed class PricingTests
{
    /// <summary>Fastest first.</summary>
    internal static readonly string[] Pricers =
        [nameof(CapacityPricer), nameof(WindowPricer), nameof(DurationPricer), nameof(ReplayPricer), nameof(WalkPricer)];

    public static MatrixTheoryData<string, int> Seeds => new([.. Pricers, nameof(SchedulePricer)], Enumerable.Range(1, 30));

    public static MatrixTheoryData<bool, int> GoodsSeeds => new([false, true], Enumerable.Range(1, 60));

    public static MatrixTheoryData<string, int> PlainSeeds => new(Pricers, Enumerable.Range(1, 30));

    public static TheoryData<int> DaySeeds => [.. Enumerable.Range(1, 100)];

    public static MatrixTheoryData<string, int, bool> SeedsAndMatrices => new(Pricers, Enumerable.Range(1, 15), [false, true]);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_insertion_is_priced_as_a_full_evaluation_would(string pricer, int seed)
    {
        SearchContext context = Begin(pricer, seed);
        for (int round = 0; round < 20 && context.Solution.Active.Count > 0; round++)
        {
            Perturb(context);
            int node = context.Solution.Members[context.Rng.Next(context.Solution.Members.Length)];
            TakeOut(context, node);
            foreach (int slot in context.Solution.Active.Items)
            {
                WorkingRoute route = context.Solution[slot];
                for (int after = 0; after <= route.Count; after++)
                {
                    double full = FullPrice(context, route.Type, [.. route.Stops[..after], node, .. route.Stops[after..]], ordered: true)
                        - FullPrice(context, route.Type, route.Stops, ordered: true);
                    AssertClose(full, context.Pricer.InsertionPrice(route, node, after, double.PositiveInfinity));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Kept_and_undone_trials_leave_every_value_equal_to_a_full_evaluation(string pricer, int seed) =>
        AssertTrialsKeepValues(Begin(pricer, seed));

    [Theory]
    [MemberData(nameof(GoodsSeeds))]
    public void So_do_trials_with_any_goods(bool plain, int seed)
    {
        Problem problem = plain ? RandomGoods.Plain(seed, customers: 24) : RandomGoods.Make(seed, customers: 24);
        SearchContext context = plain ? ContextFor(nameof(GoodsPricer), problem, seed) : new(new Instance(problem, 1), (ulong)seed);
        context.Construction.Build(null);
        context.Costs.Penalties = ByRule.From(rule => rule is Rule.Time or Rule.Distance ? 0.5 : 3);

        AssertTrialsKeepValues(context);
    }

    [Theory]
    [MemberData(nameof(GoodsSeeds))]
    public void A_request_with_goods_gets_the_cheapest_place_that_fits(bool plain, int seed)
    {
        // One type leaves out upgrades. A price on driving calls for the scheduler, whose passes know nothing of releases.
        Problem problem = RandomGoods.Plain(seed, customers: 24) with { Alternatives = [], MinProfit = null };
        problem = problem with
        {
            Vehicles = [problem.Vehicles[0] with { DrivingCost = plain ? 0 : 0.5 }],
            Customers = [.. problem.Customers.Select(one => one with { Divisible = false, Release = plain ? one.Release : 0 })],
        };
        SearchContext context = ContextFor(plain ? nameof(GoodsPricer) : nameof(SchedulePricer), problem, seed);
        context.Construction.Build(null);
        context.Costs.Penalties = context.Costs.Strict;
        foreach (int node in context.Solution.Members.Where(node => context.Instance.Requests.First(node) == node))
        {
            context.Construction.Complete();
            TakeOut(context, node);
            int[] buffer = [];
            int partner = context.Instance.Requests.Partner(node);
            double Added(Insertion place) =>
                FullPrice(context, place.Type, place.Stops(node, partner, ref buffer)) - (place.Route?.Value.Score ?? 0);
            double cheapest = Places(context, node).Select(Added).Append(context.Inserter.FindAlone(node).Price).Min();

            Insertion found = context.Inserter.Find(node, Scope.Everywhere, []);

            if (context.Solution.Violating.Count == 0)
            {
                Assert.Equal(cheapest, found.Price, 0.002 * context.Costs.Unit);
                AssertClose(found.Price, found.Type is null ? found.Price : Added(found));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Local_search_never_raises_the_price(string pricer, int seed)
    {
        SearchContext context = Begin(pricer, seed);
        Perturb(context);
        double before = context.Price(context.Capture());

        context.LocalSearch.Improve();

        Assert.True(context.Price(context.Capture()) <= before + 1e-3);
        AssertConsistent(context);
    }

    [Theory]
    [MemberData(nameof(SeedsAndMatrices))]
    public void The_vector_scan_finds_the_cheapest_position(string pricer, int seed, bool matrices)
    {
        // Bounds rest on the triangle inequality, which rounding and random matrices break; one type leaves out upgrades.
        Problem problem = RandomProblem.Make(seed, customers: 40, splitProducts: false);
        problem = problem with { Travel = new Travel { Speed = problem.Travel.Speed }, Vehicles = [problem.Vehicles[0]] };
        SearchContext context = ContextFor(pricer, (matrices ? problem.WithHills() : problem).For(pricer), seed);
        context.Construction.Build(null);

        AssertFindsTheCheapestPositions(context);
    }

    [Theory]
    [MemberData(nameof(PlainSeeds))]
    public void Under_rent_insertions_and_trials_are_priced_with_it(string pricer, int seed)
    {
        Problem problem = RandomProblem.Make(seed, customers: 40, splitProducts: false);
        problem = problem with
        {
            Travel = new Travel { Speed = problem.Travel.Speed },
            MinProfit = null,
            Vehicles = [problem.Vehicles[0] with { Capacity = [25], Count = null }],
            Customers = [.. problem.Customers.Select(customer => customer with { Demand = [customer.Demand[0]], Prize = null })],
        };
        SearchContext context = ContextFor(pricer, problem.For(pricer), seed);
        Solution solution = context.Solution;
        StoredRoute[] start = context.Construction.Build(null).Routes;
        context.Rents.Charge(refund: 0.8);
        solution.Load([.. start.Select((route, index) => route with { Multiplier = 0.5f + (0.3f * (index % 4)) })]);
        Assert.All(solution.Active.Items.ToArray(), slot => Assert.True(solution[slot].Rent.Rate > 0));

        foreach (int node in solution.Members.Where(node => context.RuinAndRecreate.Propose(node, double.PositiveInfinity)))
        {
            double change = solution.Change(route =>
                FullPrice(context, route.Type, route.Stops) + Rent(context, route, context.Rents.RoomRefunded));
            AssertClose(change, solution.RouteChange() + solution.RentChange(context.Rents.RoomRefunded));
            Assert.False(solution.MissingVisits.Count == 0 && solution.IsWithin(change - 1e-3));
            solution.CommitIfWithin(context.Costs.Unit);
            AssertConsistent(context);
        }

        AssertFindsTheCheapestPositions(context);
    }

    [Theory]
    [MemberData(nameof(DaySeeds))]
    public void With_hard_times_only_the_passes_find_the_cheapest_position_that_fits(int seed)
    {
        Problem problem = RandomDay.Make(seed, customers: 30, hardTimesOnly: true);

        // One type in use leaves out upgrades.
        problem = problem with { Vehicles = [problem.Vehicles[0], .. problem.Vehicles.Skip(1).Select(one => one with { Count = 0 })] };
        problem = problem with { Together = [] };
        SearchContext context = ContextFor(nameof(SchedulePricer), problem, seed);
        context.Construction.Build(null);
        context.Costs.Penalties = context.Costs.Strict;
        foreach (int node in context.Solution.Members)
        {
            context.Construction.Complete();
            TakeOut(context, node);
            double cheapest = context.Inserter.FindAlone(node).Price;
            foreach (WorkingRoute route in context.Solution.Active.Items.ToArray().Select(slot => context.Solution[slot]))
            {
                cheapest = Math.Min(cheapest, Enumerable.Range(0, route.Count + 1).Min(after =>
                    FullPrice(context, route.Type, [.. route.Stops[..after], node, .. route.Stops[after..]]) - route.Value.Score));
            }

            // With a way through another stop shorter than the direct one, taking the visit out may have broken a rule, and
            // putting it back may earn something, after which no further route is tried.
            if (context.Solution.Violating.Count == 0)
            {
                AssertClose(Math.Max(0, cheapest), Math.Max(0, context.Inserter.Find(node, Scope.Everywhere, []).Price));
            }
        }
    }

    [Fact]
    public void Annealing_allocates_nothing_once_warm()
    {
        Problem problem = RandomProblem.Make(3, customers: 60);
        var context = new SearchContext(new Instance(problem, 1), 1);
        var annealer = new Annealer(context, null);
        annealer.Begin(new Assignment(1, 0, null) { Start = context.Construction.Build(null).Routes, Temperature = new(1, 1) });
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int batch = 0; batch < 50; batch++)
            {
                annealer.Advance(64, 0);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Buffers grow now and then at first, so the quietest stretch is what counts.
        Assert.Equal(0, Enumerable.Range(0, 10).Min(_ => Allocated()));
    }

    private static void AssertTrialsKeepValues(SearchContext context)
    {
        for (int trial = 0; trial < 200 && context.Solution.Members.Length > 0; trial++)
        {
            Candidate before = context.Capture();
            double allowance = 5 * context.Costs.Unit * context.Rng.NextDouble();
            bool kept = context.RuinAndRecreate.Try(context.Solution.Members[trial % context.Solution.Members.Length], allowance);

            double change = context.Price(context.Capture()) - context.Price(before);
            Assert.True(kept ? change < allowance + 1e-3 : Math.Abs(change) < 1e-3,
                $"changed by {change} with an allowance of {allowance}");
            AssertConsistent(context);
        }
    }

    /// <summary>Every place for a request on the routes in use: within a trip, or as a trip of its own.</summary>
    private static IEnumerable<Insertion> Places(SearchContext context, int node) =>
        from route in context.Solution.Active.Items.ToArray().Select(slot => context.Solution[slot])
        from after in Enumerable.Range(0, route.Count + 1)
        let later = context.Instance.Requests.Partner(node) > 0 ? context.Instance.FirstTrip(route.Stops[after..]).Length : 0
        let reloads = after == route.Count || context.Instance.IsReload(route.Nodes[after]) ? route.Type.Reloads : []
        let place = new Insertion(0, route, after, route.Type)
        from variant in Enumerable.Range(after, later + 1).Select(second => place with { DeliveryAfter = second })
            .Concat(reloads.Select(reload => place with { Reload = reload }))
        select variant;

    private static SearchContext ContextFor(string pricer, Problem problem, int seed)
    {
        var context = new SearchContext(new Instance(problem, 1), (ulong)seed);
        Assert.Equal(pricer, context.Pricer.GetType().Name);
        return context;
    }

    private static double Rent(SearchContext context, WorkingRoute route, double room, double added = 0)
    {
        double capacity = route.Type.Capacity, excess = route.Loads[0] + added - capacity;
        double bulk = route.Stops.ToArray().Select(node => context.Instance.Nodes[node].Demand).Append(added)
            .Where(demand => demand > capacity / 4).Sum();
        return route.Count == 0 ? 0 : (route.Rent.Rate * Math.Max(excess, -room)) + (route.Rent.OverloadRate * Math.Max(excess, 0))
            + (context.Costs.BulkRate * Math.Max(bulk - capacity, 0));
    }

    private static void AssertFindsTheCheapestPositions(SearchContext context)
    {
        foreach (int node in context.Solution.Members.Take(10))
        {
            TakeOut(context, node);
            double alone = context.Inserter.FindAlone(node).Price, cheapest = alone;
            foreach (int slot in context.Solution.Active.Items)
            {
                WorkingRoute route = context.Solution[slot];
                double rent = Rent(context, route, double.MaxValue, context.Instance.Nodes[node].Demand)
                    - Rent(context, route, double.MaxValue);

                // A route whose overload alone costs that much is not scanned, though the visit might save waiting there.
                double overload = context.Instance.Nodes[node].Demand - Math.Max(0, route.Type.Capacity - route.Loads[0]);
                for (int after = 0; after <= route.Count && overload * context.Costs.Penalties[Rule.Capacity] <= alone; after++)
                {
                    double price = FullPrice(context, route.Type, [.. route.Stops[..after], node, .. route.Stops[after..]]);
                    cheapest = Math.Min(cheapest, price + rent - FullPrice(context, route.Type, route.Stops));
                }
            }

            Assert.Equal(cheapest, context.Inserter.Find(node, Scope.Everywhere, []).Price, 0.002 * context.Costs.Unit);
        }
    }

    private static SearchContext Begin(string pricer, int seed)
    {
        Problem problem = pricer == nameof(SchedulePricer) ? RandomDay.Make(seed, customers: 24, hardTimesOnly: seed % 2 == 0)
            : RandomProblem.Make(seed, customers: 24).For(pricer);
        problem = pricer == nameof(SchedulePricer) ? problem with { Vehicles = [.. problem.Vehicles.Select(Paid)] } : problem;
        bool front = seed % 3 == 0 && pricer is nameof(ReplayPricer) or nameof(WalkPricer) or nameof(SchedulePricer);
        SearchContext context = ContextFor(
            pricer, front ? problem with { Objectives = [Objective.Fuel, Objective.Lateness, Objective.OnTime] } : problem, seed);
        if (front)
        {
            context.Costs.Use(new Weights(1, 0.5, 2, 0.3, 0.7, 11, 13, 0.2));
        }

        context.Construction.Build(null);

        // Mild penalties, so that the plans tried break rules too.
        context.Costs.Penalties = ByRule.From(rule => rule is Rule.Time or Rule.Distance ? 0.5 : 3);
        return context;
    }

    private static Vehicle Paid(Vehicle vehicle) => vehicle with { ServiceCost = vehicle.ServiceCost + 0.1 };

    private static void Perturb(SearchContext context)
    {
        foreach (int node in context.Solution.Members.Take(5))
        {
            context.RuinAndRecreate.Try(node, 1000);
        }
    }

    private static void TakeOut(SearchContext context, int node)
    {
        if (context.Solution.SlotOf(node) >= 0)
        {
            context.Solution.Remove(node);
            context.Solution.ForceCommit();
        }
    }

    /// <summary>By the walk. With <paramref name="ordered"/>, without the rules that do not depend on the order.</summary>
    private static double FullPrice(SearchContext context, VehicleType type, ReadOnlySpan<int> stops, bool ordered = false)
    {
        (Figures figures, ByRule violation) = context.Evaluation.Walk.Drive(type, stops);
        ByRule counted = ByRule.From(rule => !ordered || rule is Rule.Time or Rule.Distance ? violation[rule] : 0);
        return context.Costs.Price(new RouteValue(context.Costs.Score(figures, context.Instance.CountVisits(stops)), counted));
    }

    private static void AssertConsistent(SearchContext context)
    {
        Solution solution = context.Solution;
        StoredRoute[] routes = solution.ToStored();
        Assert.Equal(
            solution.Members.Where(node => solution.SlotOf(node) >= 0).Order(),
            routes.SelectMany(route => route.Stops).Where(node => !context.Instance.IsReload(node)).Order());
        Assert.All(context.Instance.Types, type => Assert.True(routes.Count(route => route.Type == type.Index) <= type.Count));
        Assert.Equal(context.Capture().Missing, solution.Rank.Missing);
        foreach (int slot in solution.Active.Items)
        {
            WorkingRoute route = solution[slot];
            bool unpacked = context.Instance.HasLoading && route.Type.Vehicle.Floor is not null && route.Loading is null;
            double penalty = unpacked ? context.Costs.Penalties[Rule.Risk] : 0;
            AssertClose(FullPrice(context, route.Type, route.Stops) + penalty, solution.Price(route));
            AssertClose(FullPrice(context, route.Type, route.Stops), context.Costs.Price(context.Pricer.Evaluate(route.Type, route.Stops)));
        }
    }

    private static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-6 * Math.Max(1, Math.Abs(expected)));
}
