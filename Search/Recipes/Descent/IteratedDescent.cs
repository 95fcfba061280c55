namespace Islands.Search.Recipes.Descent;

/// <summary>
/// Kaabi and Jabeur's iterated local search. Three neighbourhoods are exhausted in turn until none improves the plan;
/// then two visits of two routes are exchanged at random, and the descent begins again.
/// </summary>
internal sealed class IteratedDescent(SearchContext context, ChildBuilder builder)
{
    private const int Perturbations = 5;
    private const int Near = 12;
    private const int SubstitutesTried = 4;

    // Keeps a child of a large problem to one short step. Its descendants go on where it stopped.
    private const int MostWork = 10_000;

    private readonly Instance _instance = context.Instance;
    private readonly Solution _solution = context.Solution;
    private readonly LocalMoves _moves = new(context);
    private readonly RouteMutations _mutations = new(context);
    private readonly Positions _positions = new(context.Instance, context.Solution);

    // For each neighbourhood, the visits whose routes have changed since it last tried them.
    private readonly IndexSet[] _pending = [new(), new(), new()];
    private long _workLimit;

    private bool MayGoOn => builder.Work < _workLimit && !context.MustStop;

    /// <summary>Starts from a solution that has just been loaded, and leaves it at the best plan seen.</summary>
    public void Improve()
    {
        Array.ForEach(_pending, pending => pending.Clear());
        _workLimit = builder.Work + MostWork;
        Wake(_solution.Members);
        Descend();
        Candidate best = builder.Submit();
        for (int round = 0; round < Perturbations && MayGoOn && _mutations.Exchange(1); round++)
        {
            Descend();
            if (builder.Submit() is var found && context.Price(found) <= context.Price(best))
            {
                best = found;
            }
            else
            {
                builder.Load(best.Routes);
                _positions.Update();
            }
        }
    }

    private void Descend()
    {
        NoteChanges();
        Func<int, bool>[] neighbourhoods = [ImproveByInsertion, ImproveBetweenRoutes, ImproveWithinRoute];
        while (Array.Exists(_pending, pending => pending.Count > 0) && MayGoOn)
        {
            foreach ((Func<int, bool> improve, IndexSet pending) in neighbourhoods.Zip(_pending))
            {
                for (int tried = 0; pending.Count > 0 && MayGoOn; tried++)
                {
                    builder.Work += tried % 4 == 0 ? 1 : 0;
                    int node = pending.Pick(context.Rng);
                    pending.Set(node, false);
                    if (improve(node))
                    {
                        NoteChanges();
                    }
                }
            }
        }
    }

    private void NoteChanges()
    {
        foreach (int slot in _solution.Changed.Items)
        {
            Wake(_solution[slot].Stops);
        }

        _positions.Update();
    }

    private void Wake(ReadOnlySpan<int> visits)
    {
        foreach (IndexSet pending in _pending)
        {
            foreach (int node in visits)
            {
                pending.Set(node, true);
            }
        }
    }

    /// <summary>The first neighbourhood: a request is served, moved or dropped, or gives way to one that is not served.</summary>
    private bool ImproveByInsertion(int u)
    {
        if (_solution.SlotOf(u) == Solution.Unassigned)
        {
            return context.Inserter.Insert(u, Scope.Neighbours) && _solution.CommitIfCheaper();
        }

        if (Substitute([u], [u]))
        {
            return true;
        }

        return _solution.Served < _solution.Members.Length && (GiveWay(u, near: u) || GiveWay(u, near: AnyServed()));
    }

    /// <summary>Serves an unserved customer in place of a visit's. Products go together, since only the last one saves the stop.</summary>
    private bool GiveWay(int u, int near)
    {
        int[] VisitsOf(int node, bool served) => [.. _instance.VisitsOf(_instance.Visits[node].Customer)
            .Where(visit => served ? _solution.SlotOf(visit) >= 0 : _solution.SlotOf(visit) == Solution.Unassigned)];
        int[] leaving = VisitsOf(u, served: true);
        foreach (int unserved in UnservedNear(near, stackalloc int[SubstitutesTried]))
        {
            builder.Work++;
            if (Substitute(leaving, [.. VisitsOf(unserved, served: false), .. leaving]))
            {
                return true;
            }
        }

        return false;
    }

    private int AnyServed()
    {
        WorkingRoute route = _solution[_solution.Active.Pick(context.Rng)];
        return route.Stops[context.Rng.Next(route.Count)];
    }

    /// <summary>The second: 2-opt between two routes, or two requests of two routes give way to two that are not served.</summary>
    private bool ImproveBetweenRoutes(int u)
    {
        int a = _solution.SlotOf(u);
        if (a < 0)
        {
            return false;
        }

        Span<int> unserved = UnservedNear(u, stackalloc int[2]);
        foreach (int v in _instance.Neighbours.Of(u, Near))
        {
            if (_solution.SlotOf(v) is >= 0 and int b && b != a)
            {
                Cut CutOf(int slot, int position) => _positions.At(_solution[slot], position);
                bool SwapTails(int j, bool crossed) =>
                    _moves.SwapTails(_solution[a], CutOf(a, _positions.Of(u)), _solution[b], CutOf(b, j), crossed);
                bool mayGiveWay = unserved.Length == 2 && _instance.Visits[u].Optional && _instance.Visits[v].Optional;
                if (SwapTails(_positions.Of(v) - 1, crossed: false) || SwapTails(_positions.Of(v), crossed: true)
                    || (mayGiveWay && Substitute([u, v], unserved)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The third: two visits of one route change places.</summary>
    private bool ImproveWithinRoute(int u)
    {
        int slot = _solution.SlotOf(u);
        foreach (int v in slot < 0 ? [] : _instance.Neighbours.Of(u, Near))
        {
            int i = Math.Min(_positions.Of(u), _positions.Of(v)), j = Math.Max(_positions.Of(u), _positions.Of(v));
            if (_solution.SlotOf(v) == slot && (j == i + 1 ? _moves.Reverse(_solution[slot], i, j) : _moves.Swap(_solution[slot], i, j)))
            {
                return true;
            }
        }

        return false;
    }

    private Span<int> UnservedNear(int node, Span<int> found)
    {
        int count = 0;
        foreach (int other in _solution.Served == _solution.Members.Length ? [] : _instance.Neighbours.Of(node))
        {
            if (count < found.Length && _solution.SlotOf(other) == Solution.Unassigned)
            {
                found[count++] = other;
            }
        }

        return found[..count];
    }

    /// <summary>Takes visits out, then inserts those of the others that pay.</summary>
    private bool Substitute(ReadOnlySpan<int> removed, ReadOnlySpan<int> inserted)
    {
        foreach (int node in removed)
        {
            _solution.Remove(node);
        }

        foreach (int node in inserted)
        {
            context.Inserter.Insert(node, Scope.Neighbours);
        }

        return _solution.CommitIfCheaper();
    }
}
