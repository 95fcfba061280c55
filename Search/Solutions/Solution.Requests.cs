namespace Islands.Search.Solutions;

/// <summary>Keeps requests whole and mates together: whatever an operator does in a trial, no commit leaves them split.</summary>
internal sealed partial class Solution
{
    // By node: the last pass that met it.
    private readonly long[] _metIn = new long[instance.Requests.HasGroups || instance.HasReloads ? instance.Nodes.Length : 0];
    private long _pass;

    /// <summary>The requests on no route, each by its first visit.</summary>
    public int[] UnassignedRequests() => Array.FindAll(Members, node => IsOpen(node) && instance.Requests.First(node) == node);

    /// <summary>Whether a visit is on no route, and no alternative to it either.</summary>
    public bool IsOpen(int node) => _slotOf[node] == Unassigned && ServedAlternative(node) < 0;

    /// <summary>The alternative to a visit that is on a route, or -1.</summary>
    public int ServedAlternative(int node)
    {
        foreach (int other in instance.Requests.AlternativesOf(node))
        {
            if (other != node && _slotOf[other] >= 0)
            {
                return other;
            }
        }

        return -1;
    }

    /// <summary>Puts a visit, and its partner unless that is 0, after two positions of the route as it is now, in one edit.</summary>
    public void Insert(WorkingRoute route, int node, int after, int partner, int partnerAfter)
    {
        Touch(route);
        if (partner > 0)
        {
            route.Insert(partner, partnerAfter);
            Assign(partner, route.Slot);
        }

        route.Insert(node, after);
        Assign(node, route.Slot);
        Refresh(route, after + 1, partner > 0 ? partnerAfter + 2 : after + 1);
    }

    /// <summary>Takes visits off a route with their partners, in one edit, and lists them. Reloads among them stay.</summary>
    public void RemoveWithPartners(WorkingRoute route, ReadOnlySpan<int> visits, List<int> removed)
    {
        Touch(route);
        foreach (int node in visits)
        {
            foreach (int end in (ReadOnlySpan<int>)[node, instance.Requests.Partner(node)])
            {
                if (_slotOf[end] == route.Slot)
                {
                    Assign(end, Unassigned);
                    removed.Add(end);
                }
            }
        }

        Sweep(route, route.Count + 1, -1);
    }

    /// <summary>
    /// Removes the rest of each pair that the trial has split, and turns a list of the stops that it has removed into one of requests.
    /// Without a list, what is left of a divided order goes too.
    /// </summary>
    public void UnassignSplitRequests(List<int>? unassigned = null)
    {
        while (instance.Requests.CanSplit && FindSplitVisit(ofPieces: unassigned is null) is >= 0 and int node)
        {
            Remove(node);
            unassigned?.Add(node);
        }

        if (unassigned is null || _metIn.Length == 0)
        {
            return;
        }

        int count = 0;
        _pass++;
        foreach (int node in CollectionsMarshal.AsSpan(unassigned))
        {
            if (IsOpen(node) && instance.Requests.First(node) is var first && _metIn[first] != _pass)
            {
                (unassigned[count++], _metIn[first]) = (first, _pass);
            }
        }

        CollectionsMarshal.SetCount(unassigned, count);
    }

    /// <summary>
    /// The route that a visit's mates are on. <see cref="Unassigned"/> where none is served, and <see cref="Foreign"/> where they
    /// are on several routes or in another part of the plan.
    /// </summary>
    public int SlotOfMates(int node)
    {
        int slot = Unassigned;
        foreach (int mate in instance.Requests.MatesOf(node))
        {
            slot = _slotOf[mate] == Unassigned || _slotOf[mate] == slot ? slot : slot == Unassigned ? _slotOf[mate] : Foreign;
        }

        return slot;
    }

    /// <summary>Removes and lists the mates and other pieces of the listed visits, so that all can move or be dropped.</summary>
    public void UnassignRelatives(List<int> unassigned)
    {
        for (int i = 0; i < unassigned.Count; i++)
        {
            Unassign(instance.Requests.MatesOf(unassigned[i]), unassigned);
            Unassign(instance.Requests.PiecesOf(unassigned[i]), unassigned);
        }
    }

    /// <summary>Removes those of the visits that are on a route, and adds them to a list if one is given.</summary>
    public void Unassign(int[] visits, List<int>? unassigned = null)
    {
        foreach (int node in visits)
        {
            if (_slotOf[node] >= 0)
            {
                Remove(node);
                unassigned?.Add(node);
            }
        }
    }

    /// <summary>Ends an edit of these positions: drops the route's unassigned visits, and the reloads that leave a trip empty.</summary>
    private void Sweep(WorkingRoute route, int firstChanged, int lastChanged)
    {
        int unchanged = route.Count - lastChanged;
        for (int p = route.Count; p > 0; p--)
        {
            int node = route.Nodes[p];
            if (instance.IsReload(node) ? route.Nodes[p + 1] < instance.FirstVisit : _slotOf[node] == Unassigned)
            {
                (firstChanged, unchanged) = (Math.Min(firstChanged, p), Math.Min(unchanged, route.Count - p));
                route.Remove(p, 1);
            }
        }

        if (route.Count > 0 && instance.IsReload(route.Nodes[1]))
        {
            (firstChanged, unchanged) = (Math.Min(firstChanged, 1), Math.Min(unchanged, route.Count - 1));
            route.Remove(1, 1);
        }

        CountVehicle(route.Type, route.Count == 0 ? -1 : 0);
        Refresh(route, firstChanged, route.Count - Math.Min(unchanged, route.Count));
    }

    /// <summary>A visit that the trial has parted from its partner, a mate or other pieces, or added to an alternative; or -1.</summary>
    private int FindSplitVisit(bool ofPieces = true)
    {
        for (int i = 0; instance.Requests.HasPairs && i < _touched.Count; i++)
        {
            if (FindSplitPair(_routes[_touched[i]]) is >= 0 and int node)
            {
                return node;
            }
        }

        Requests requests = instance.Requests;
        for (int i = 0; (requests.HasMates || requests.HasAlternatives || requests.HasPieces) && i < _moves.Count; i++)
        {
            int node = _moves[i].Node, slot = _slotOf[node];
            foreach (int mate in slot >= 0 ? requests.MatesOf(node) : [])
            {
                if (_slotOf[mate] >= 0 && _slotOf[mate] != slot)
                {
                    return node;
                }
            }

            foreach (int piece in ofPieces ? requests.PiecesOf(node) : [])
            {
                if ((_slotOf[piece] >= 0) != (slot >= 0))
                {
                    return slot >= 0 ? node : piece;
                }
            }

            if (slot >= 0 && ServedAlternative(node) >= 0)
            {
                return node;
            }
        }

        return -1;
    }

    /// <summary>Each trip is a pass of its own, so a delivery must find its pickup met in this one.</summary>
    private int FindSplitPair(WorkingRoute route)
    {
        _pass++;
        foreach (int node in route.Stops)
        {
            _metIn[node] = instance.IsReload(node) ? ++_pass : _pass;
            if (instance.Requests.Partner(node) is > 0 and int partner
                && (instance.Requests.First(node) == node ? _slotOf[partner] != route.Slot : _metIn[partner] != _pass))
            {
                return node;
            }
        }

        return -1;
    }
}
