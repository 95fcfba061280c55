namespace Islands.Search.Solutions;

/// <summary>Keeps requests whole and mates together: whatever an operator does in a trial, no commit leaves them split.</summary>
internal sealed partial class Solution
{
    /// <summary>The requests on no route, each by its first visit.</summary>
    public int[] UnassignedRequests() =>
         Array.FindAll(Members, node => _slotOf[node] == Unassigned && instance.Requests.First(node) == node);

    /// <summary>Removes the rest of each request that the trial has split, and turns the list of visits into one of requests.</summary>
    public void UnassignSplitRequests(List<int>? unassigned = null)
    {
        if (!instance.Requests.CanSplit)
        {
            return;
        }

        while (FindSplitVisit() is >= 0 and int node)
        {
            Remove(node);
            unassigned?.Add(node);
        }

        if (!instance.Requests.HasGroups)
        {
            return;
        }

        int[] requests = [.. unassigned?.Select(instance.Requests.First).Distinct() ?? []];
        unassigned?.Clear();
        unassigned?.AddRange(requests);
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

    /// <summary>Removes the mates of the listed visits and lists them too, so that they can all move to another route.</summary>
    public void UnassignMates(List<int> unassigned)
    {
        for (int i = 0; i < unassigned.Count; i++)
        {
            foreach (int mate in instance.Requests.MatesOf(unassigned[i]))
            {
                if (_slotOf[mate] >= 0)
                {
                    Remove(mate);
                    unassigned.Add(mate);
                }
            }
        }
    }

    /// <summary>A visit on a touched route whose request is split or out of order, or that is apart from a mate; or -1.</summary>
    private int FindSplitVisit()
    {
        foreach (int slot in Touched)
        {
            WorkingRoute route = _routes[slot];
            foreach (int node in route.Stops)
            {
                foreach (int mate in instance.Requests.MatesOf(node))
                {
                    if (_slotOf[mate] >= 0 && _slotOf[mate] != slot)
                    {
                        return node;
                    }
                }

                int[] group = instance.Requests.GroupOf(node);
                for (int i = 1; i < group.Length; i++)
                {
                    if (_slotOf[group[i - 1]] != slot || route.PositionOf(group[i]) < route.PositionOf(group[i - 1]))
                    {
                        return node;
                    }
                }
            }
        }

        return -1;
    }
}
