namespace Islands.Search.Operators;

/// <summary>
/// 2-opt* (Potvin and Rousseau, 1995): two routes are cut, and each head takes the other's tail. Crossed, head is joined to
/// head and tail to tail, which reverses two of the four pieces.
/// </summary>
internal static class TailExchange
{
    /// <summary>Writes the new routes, for cuts after <paramref name="i"/> and <paramref name="j"/> visits.</summary>
    public static void Write(RouteRewriter rewriter, ReadOnlySpan<int> a, int i, ReadOnlySpan<int> b, int j, bool crossed)
    {
        rewriter.Clear();
        rewriter.First.AddRange(a[..i]);
        rewriter.First.AddRange(crossed ? b[..j] : b[j..]);
        rewriter.Second.AddRange(crossed ? a[i..] : b[..j]);
        if (crossed)
        {
            rewriter.First.Reverse(i, j);
            rewriter.Second.Reverse();
        }

        rewriter.Second.AddRange(crossed ? b[j..] : a[i..]);
    }

    /// <summary>A lower bound on the price of the two new routes. It takes a piece to be as long in either direction.</summary>
    public static double Bound(CostModel costs, WorkingRoute a, in Cut i, WorkingRoute b, in Cut j, bool crossed) => crossed
        ? Bound(costs, a.Type, i.Head(a), j.Head(b)) + Bound(costs, b.Type, i.Tail(a), j.Tail(b))
        : Bound(costs, a.Type, i.Head(a), j.Tail(b)) + Bound(costs, b.Type, j.Head(b), i.Tail(a));

    public static double Bound(CostModel costs, VehicleType type, in Piece first, in Piece second)
    {
        double distance = first.Distance + type.Distance(first.End, second.End) + second.Distance;
        return costs.Bound(type, first.Visits + second.Visits, distance, first.Load + second.Load);
    }
}

/// <summary>A position of a route, with the distance driven and the first kind of load handed over up to it.</summary>
internal readonly record struct Cut(int Position, double Distance, double Load)
{
    public Piece Head(WorkingRoute route) => new(route.Nodes[Position], Position, Distance, Load);

    public Piece Tail(WorkingRoute route) =>
        new(route.Nodes[Position + 1], route.Count - Position, route.Distance - Distance - route.Legs[Position], route.Loads[0] - Load);
}

/// <summary>The part of a route on one side of a cut, with the node next to the cut.</summary>
internal readonly record struct Piece(int End, int Visits, double Distance, double Load);
