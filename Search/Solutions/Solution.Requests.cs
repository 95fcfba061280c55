namespace Islands.Search.Solutions;

/// <summary>Keeps requests whole: whatever an operator does in a trial, no commit leaves one split.</summary>
internal sealed partial class Solution
{
    /// <summary>The requests on no route, each by its first visit.</summary>
    public int[] UnassignedRequests() =>
         Array.FindAll(Members, node => _slotOf[node] == Unassigned && instance.Requests.First(node) == node);

    /// <summary>Removes the rest of each request that the trial has split, and turns the list of visits into one of requests.</summary>
    public void UnassignSplitRequests(List<int>? unassigned = null)
    {
        if (!instance.Requests.HasGroups)
        {
            return;
        }

        while (FindSplitVisit() is >= 0 and int node)
        {
            Remove(node);
            unassigned?.Add(node);
        }

        int[] requests = [.. unassigned?.Select(instance.Requests.First).Distinct() ?? []];
        unassigned?.Clear();
        unassigned?.AddRange(requests);
    }

    /// <summary>A visit on a touched route that lacks the rest of its request, or has it out of order; or -1.</summary>
    private int FindSplitVisit()
    {
        foreach (int slot in Touched)
        {
            WorkingRoute route = _routes[slot];
            foreach (int node in route.Stops)
            {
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
