namespace Islands.Search.Algorithms;

/// <summary>
/// Lets an annealer with a bounded fleet leave requests out for a while, where it may break no rule. Each trial that a request spends
/// on no route raises the price of leaving it out, so the hard ones get placed and easier ones take their turn (Christiaens and
/// Vanden Berghe, 2020).
/// </summary>
/// <param name="use"><see cref="Relaxation.Elimination"/> or <see cref="Relaxation.Bank"/>.</param>
internal sealed class RequestBank(SearchContext context, Relaxation use, BankMemory? memory = null)
{
    private readonly BankParameters _tuned = use == Relaxation.Elimination ? Parameters.EliminatingBank : Parameters.KeepingBank;
    private readonly Solution _solution = context.Solution;

    public Relaxation Use => use;

    /// <summary>By node. They last from round to round, since what was hard to place stays so.</summary>
    public double[] Prices => field ??= [.. memory?.Prices ?? Enumerable.Repeat(FirstPrice, context.Instance.Nodes.Length)];

    /// <summary>A factor on the temperature. It falls while the plan is seldom complete, since only complete plans count.</summary>
    public double Damping { get; private set; } = memory?.Damping ?? 1;

    private double FirstPrice => _tuned.FirstPrice * context.Costs.Unit;

    public BankMemory Save() => new(use, [.. Prices], Damping);

    /// <summary>Call before each trial. Returns its seed, which is the given one or a missing visit.</summary>
    public int Step(int seed)
    {
        double surplus = (_solution.MissingVisits.Count == 0 ? 1 / _tuned.CompleteShare : 0) - 1;
        Damping = double.ClampNative(Damping * (1 + (_tuned.DampingGain * surplus)), _tuned.LeastDamping, 1);
        foreach (int node in _solution.MissingVisits.Items)
        {
            Prices[node] += _tuned.PriceStep * context.Costs.Unit;
            foreach (int other in context.Instance.Requests.AlternativesOf(node))
            {
                Prices[other] = Prices[node];
            }
        }

        if (_solution.MissingVisits.Count > 0)
        {
            return context.Rng.Chance(_tuned.FocusRate) ? _solution.MissingVisits.Pick(context.Rng) : seed;
        }

        // While the plan is complete, the prices fall back. One visit a trial keeps that work from growing with the plan.
        ref double price = ref Prices[_solution.Members[context.Rng.Next(_solution.Members.Length)]];
        price = double.Lerp(price, FirstPrice, _tuned.Forgetting);
        return seed;
    }
}
