namespace Islands.Search.Recipes.Ants;

/// <summary>
/// Pheromone on the edges from each visit to its nearest neighbours, and on starting and ending a route there.
/// Its size grows with the number of visits, not with its square.
/// </summary>
internal sealed class Trails
{
    /// <summary>How many neighbours of a visit have a trail.</summary>
    public const int Candidates = 16;

    /// <summary>No trail evaporates below this, so that every candidate edge keeps a chance.</summary>
    public const double LeastLevel = 0.01;

    private const int Home = Candidates;
    private const int Start = Candidates + 1;
    private const int Stride = Candidates + 2;

    private readonly Instance _instance;
    private readonly bool _twoWay;
    private readonly double[] _levels;

    /// <summary>With <paramref name="twoWay"/>, a route also marks its reverse.</summary>
    public Trails(Instance instance, bool twoWay, double[]? saved = null)
    {
        (_instance, _twoWay, _levels) = (instance, twoWay, new double[instance.Nodes.Length * Stride]);
        Clear();
        saved?.CopyTo(_levels, 0);
    }

    /// <summary>To a visit's neighbour of the given rank.</summary>
    public double ToNeighbour(int node, int rank) => _levels[(node * Stride) + rank];

    public double ToDepot(int node) => _levels[(node * Stride) + Home];

    public double FromDepot(int node) => _levels[(node * Stride) + Start];

    public double[] Save() => [.. _levels];

    public void Clear() => Array.Fill(_levels, LeastLevel);

    public void Evaporate(double rate)
    {
        foreach (ref double level in _levels.AsSpan())
        {
            level = Math.Max(LeastLevel, level * (1 - rate));
        }
    }

    public void Lay(Candidate plan, double amount)
    {
        foreach (StoredRoute route in plan.Routes)
        {
            Lay(route.Stops, amount);
            if (_twoWay)
            {
                Lay([.. Enumerable.Reverse(route.Stops)], amount);
            }
        }
    }

    private void Lay(int[] stops, double amount)
    {
        _levels[(stops[0] * Stride) + Start] += amount;
        _levels[(stops[^1] * Stride) + Home] += amount;
        for (int i = 1; i < stops.Length; i++)
        {
            if (_instance.Neighbours.Of(stops[i - 1], Candidates).IndexOf(stops[i]) is >= 0 and int rank)
            {
                _levels[(stops[i - 1] * Stride) + rank] += amount;
            }
        }
    }
}
