namespace Islands.Search.Algorithms;

/// <summary>The <c>ga</c> island: hybrid genetic search (Vidal, 2022), with a feasible and an infeasible population.</summary>
internal sealed class Genetic(SearchContext context, GeneticMemory? memory) : IAlgorithm
{
    private readonly Population _feasible = new(context, memory?.Feasible ?? []);
    private readonly Population _infeasible =
        new(context, memory?.Infeasible.Where(plan => context.Instance.CanServe(plan.GiantTour())) ?? []);
    private readonly PenaltyControl _control = new(context.Costs, tolerated: 1.2, gain: 0.01, patience: 10, memory?.Streaks);
    private int _created = memory?.Created ?? 0, _stagnation = memory?.Stagnation ?? 0;
    private double _bestPrice = memory?.BestPrice ?? double.PositiveInfinity;

    public void Begin(Assignment assignment)
    {
        _feasible.Reprice();
        foreach (Candidate migrant in assignment.Migrants)
        {
            context.MigrantsAccepted++;
            Admit(migrant);
        }
    }

    public long Advance(long wanted, double fraction)
    {
        if (_stagnation > Parameters.Genetic.Patience)
        {
            _feasible.Clear();
            _infeasible.Clear();
            (_created, _stagnation, _bestPrice) = (0, 0, double.PositiveInfinity);
        }

        MakeChild();
        Candidate child = Educate();
        _control.Observe(context.Solution);
        _infeasible.Reprice();
        if (!child.IsFeasible && context.Rng.Chance(Parameters.Genetic.RepairRate))
        {
            Repair();
        }

        (_created, _stagnation) = (Math.Min(_created + 1, Parameters.Genetic.InitialPlans), _stagnation + 1);
        return 1 + (2 * context.Solution.Members.Length);
    }

    public Memory Save() => new GeneticMemory(_feasible.Plans, _infeasible.Plans, _control.Streaks, _created, _stagnation, _bestPrice);

    private void MakeChild()
    {
        Instance instance = context.Instance;
        if (_created < Parameters.Genetic.InitialPlans)
        {
            context.Solution.Load([]);
            context.InsertUnassigned();
            return;
        }

        Candidate first = Tournament(), second = Tournament();

        // Cutting an order anew suits plain capacity; with other rules, whole routes are worth keeping.
        if (context.Rng.Chance(!context.Instance.HasSchedule && !context.Deferred.IsNeeded ? 0.5 : 0.1))
        {
            int[] order = Crossovers.Order(SweptTour(first), SweptTour(second), instance.Nodes.Length, context.Rng);
            context.Solution.Load([]);
            context.Split.Add(context.Split.Cut(order));
        }
        else
        {
            context.Solution.Load(Crossovers.Routes(first.Routes, second.Routes, instance, context.Rng));
            context.InsertUnassigned();
        }
    }

    /// <summary>Routes in order of their bearing from the first depot, so that a stretch of the order is a sector.</summary>
    private int[] SweptTour(Candidate plan)
    {
        Node[] nodes = context.Instance.Nodes;
        double Bearing(StoredRoute route) => Math.Atan2(route.Stops.Sum(node => nodes[node].Y), route.Stops.Sum(node => nodes[node].X));
        return [.. plan.Routes.OrderBy(Bearing).SelectMany(route => route.Stops).Where(node => node >= context.Instance.FirstVisit)];
    }

    private Candidate Educate()
    {
        context.LocalSearch.Improve();
        context.Polish(context.Instance is { HasSchedule: false, HasOptional: false, Types.Length: 1 } ? 0 : 20);
        Candidate child = context.Capture();
        Admit(child);
        context.Elites.Offer(child);
        return child;
    }

    private void Repair()
    {
        ByRule penalties = context.Costs.Penalties;
        context.Costs.Penalties = penalties * Parameters.Genetic.RepairPenalty;
        context.LocalSearch.Improve();
        context.Costs.Penalties = penalties;

        // Until there is a feasible plan to breed from, one is made by removal and insertion.
        Candidate repaired = _feasible.Count == 0 ? context.Construction.Complete() : context.Capture();
        context.Elites.Offer(repaired);
        if (repaired.IsFeasible)
        {
            Admit(repaired);
        }
    }

    private void Admit(Candidate plan)
    {
        (plan.IsFeasible ? _feasible : _infeasible).Add(plan);
        if (plan.IsFeasible && context.Price(plan) < _bestPrice - context.Costs.LeastGain)
        {
            (_bestPrice, _stagnation) = (context.Price(plan), 0);
        }
    }

    private Candidate Tournament()
    {
        (Candidate Plan, double Fitness) Pick() =>
            (context.Rng.Next(_feasible.Count + _infeasible.Count) < _feasible.Count ? _feasible : _infeasible).Pick();
        (Candidate Plan, double Fitness) first = Pick(), second = Pick();
        return first.Fitness <= second.Fitness ? first.Plan : second.Plan;
    }
}
