namespace Islands.Search.Recipes.Inheritance;

/// <summary>The initial plans and the seven operators that <c>ga-rlsh</c> and <c>spea</c> share (Elgharably).</summary>
internal sealed class ResultantBreeder(SearchContext context, ChildBuilder builder)
{
    private const double HeuristicShare = 0.3;

    // The thesis's best mix for a generation. Each crossover is applied twice, and gives two children each time.
    private static readonly Operator[] Generation =
    [
        .. Enumerable.Repeat(Operator.RouteReduction, 6),
        .. Enumerable.Repeat(Operator.NodeExchange, 10),
        .. Enumerable.Repeat(Operator.NodeTransfer, 10),
        .. Enumerable.Repeat(Operator.ArcExchange, 10),
        .. Enumerable.Repeat(Operator.ArcTransfer, 10),
        .. Enumerable.Repeat(Operator.HeuristicInheritance, 4),
        .. Enumerable.Repeat(Operator.RandomInheritance, 4),
    ];

    private readonly Rng _rng = context.Rng;
    private readonly Resultant _resultant = new(context, builder);
    private readonly RouteMutations _mutations = new(context);
    private readonly StartingTours _starts = new(context, builder);

    private enum Operator
    {
        RouteReduction,
        NodeExchange,
        NodeTransfer,
        ArcExchange,
        ArcTransfer,
        HeuristicInheritance,
        RandomInheritance,
    }

    public static int OffspringCount => Generation.Length;

    /// <summary>The given routes, and those of the other parent that share no visit with them.</summary>
    public static StoredRoute[] Inherit(StoredRoute[] given, StoredRoute[] other, int nodes)
    {
        bool[] taken = Crossovers.Marks(given.SelectMany(route => route.Stops), nodes);
        return [.. given, .. other.Where(route => !Array.Exists(route.Stops, node => taken[node]))];
    }

    public Candidate Initial(int index, int size) =>
        builder.Finish(index < HeuristicShare * size ? _starts.ByDistrict(_resultant.Construct) : _starts.Random());

    public Candidate Breed(int index, Func<Candidate> select)
    {
        StoredRoute[] routes = select().Routes;
        if (Generation[index] is Operator.HeuristicInheritance or Operator.RandomInheritance)
        {
            bool random = Generation[index] == Operator.RandomInheritance;
            IEnumerable<StoredRoute> preferred = random ? routes.OrderBy(_ => _rng.NextBits()) : _resultant.BestFirst(routes);
            StoredRoute[] other = select().Routes;
            builder.Load(Inherit([.. preferred.Take((routes.Length + 1) / 2)], other, context.Instance.Nodes.Length));
            _resultant.Repair();
        }
        else
        {
            Mutate(routes, Generation[index]);
        }

        return builder.Finish();
    }

    private void Mutate(StoredRoute[] routes, Operator mutation)
    {
        builder.Load(routes);
        context.Solution.Changed.Clear();
        _ = mutation switch
        {
            Operator.RouteReduction => _mutations.Reduce(),
            Operator.NodeExchange => _mutations.Exchange(1),
            Operator.NodeTransfer => _mutations.Transfer(1),
            Operator.ArcExchange => _mutations.Exchange(2),
            _ => _mutations.Transfer(2),
        };
        _resultant.AdjustChanged();
    }
}
