namespace Islands.Search.Operators;

/// <summary>Requests of several visits, and trips of their own.</summary>
internal sealed partial class Inserter
{
    // Null without shipments and reloads.
    private readonly IGoodsPricer? _goods = instance.Requests.HasPairs || instance.HasReloads ? (IGoodsPricer)pricer : null;
    private readonly OwnTrips? _ownTrips = instance.HasReloads ? new(instance, costs, pricer) : null;
    private int[] _stops = [];

    /// <summary>Whether to try one random member of each list of alternatives, and not all of them.</summary>
    public bool DrawsAlternatives { get; set; }

    /// <summary>A visit gets no place unless it begins its request, and no partner or alternative of it is on a route.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double WorthOfGroup(int node)
    {
        int partner = instance.Requests.Partner(node);
        return instance.Requests.First(node) != node || solution.SlotOf(partner) >= 0 || solution.ServedAlternative(node) >= 0
            ? double.NegativeInfinity
            : WorthOfVisit(node) + (partner > 0 ? WorthOfVisit(partner) : 0);
    }

    /// <summary>Tries each alternative, or the next piece of an order.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindForGroup(int node, Scope scope, ReadOnlySpan<int> barred, ref Insertion best)
    {
        ReadOnlySpan<int> members = instance.Requests.AlternativesOf(node) is [_, ..] list ? list : (ReadOnlySpan<int>)[NextPiece(node)];
        foreach (int member in DrawsAlternatives && members.Length > 1 ? members.Slice(rng.Next(members.Length), 1) : members)
        {
            double before = best.Price;
            if (scope == Scope.Alone)
            {
                TryAlone(member, ref best);
            }
            else
            {
                Improve(member, scope, barred, instance.Requests.Partner(member), ref best);
            }

            best = best.Price < before ? best with { Node = member } : best;
        }
    }

    /// <summary>The largest piece of a visit's order that is on no route, or else the visit itself.</summary>
    private int NextPiece(int node)
    {
        double largest = -1;
        foreach (int piece in instance.Requests.PiecesOf(node))
        {
            double weight = instance.Visits[piece].Weight;
            (node, largest) = solution.SlotOf(piece) < 0 && weight > largest ? (piece, weight) : (node, largest);
        }

        return node;
    }

    /// <summary>An order's other pieces follow, each to its best place. If one finds none that is worth it, all are taken out.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ApplyToGroup(int node, Insertion place)
    {
        int[] pieces = instance.Requests.PiecesOf(node);
        for (double left = pieces.Length > 0 ? WorthOfVisit(node) : 0; place.Type is not null;)
        {
            Place(place.Node > 0 ? place.Node : NextPiece(node), place);
            if (solution.SlotOf(NextPiece(node)) >= 0 || pieces.Length == 0)
            {
                return true;
            }

            place = new Insertion(left -= place.Price, null, 0, null);
            FindForGroup(node, Scope.Neighbours, [], ref place);
        }

        solution.Unassign(pieces);
        return false;
    }

    private void Place(int node, in Insertion place)
    {
        int partner = instance.Requests.Partner(node);
        if (place.Route is null)
        {
            solution.Open(place.Type!, place.Stops(node, partner, ref _stops));
        }
        else if (place.Reload > 0)
        {
            solution.Replace(place.Route, place.Type!, place.Stops(node, partner, ref _stops));
        }
        else
        {
            solution.Insert(place.Route, node, place.After, partner, Math.Max(place.After, place.DeliveryAfter));
            Retype(place.Route, place.Type!);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ChooseWithGoods(Span<Offer> offers, int node, ref Insertion best)
    {
        if (instance.Requests.Partner(node) > 0)
        {
            _goods!.ChoosePair(offers, solution.Routes, node, ref best);
        }
        else
        {
            Choose(offers, node, ref best);
        }

        for (int i = 0; _ownTrips is not null && i < offers.Length; i++)
        {
            _ownTrips.Try(solution[offers[i].Slot], node, ref best);
        }
    }
}
