namespace Islands.Search.Solutions;

/// <summary>
/// Compares two plans region by region. Routes of the two that share a request, or serve mates, belong to one region. Either plan's
/// routes of a region will then do, whatever is chosen elsewhere.
/// </summary>
internal static class Regions
{
    /// <summary>For each route of both plans, the index of one route that stands for its region.</summary>
    public static int[] Of(StoredRoute[] routes, Instance instance)
    {
        int[] parents = [.. Enumerable.Range(0, routes.Length)];
        int Root(int route)
        {
            while (parents[route] != route)
            {
                route = parents[route] = parents[parents[route]];
            }

            return route;
        }

        Dictionary<int, int> seenOn = new(routes.Sum(route => route.Stops.Length) / 2);
        foreach ((int index, StoredRoute route) in routes.Index())
        {
            foreach (int request in Claims(route, instance))
            {
                if (!seenOn.TryAdd(request, index))
                {
                    parents[Root(seenOn[request])] = Root(index);
                }
            }
        }

        return [.. Enumerable.Range(0, routes.Length).Select(Root)];
    }

    /// <summary>The requests that no other route of a plan may serve, each by its first visit.</summary>
    public static int[] Claims(StoredRoute route, Instance instance) => instance is { HasReloads: false, Requests.CanSplit: false }
        ? route.Stops
        : [.. route.Stops.Where(node => !instance.IsReload(node))
            .SelectMany(node => instance.Requests.MatesOf(node).Append(node)).Select(instance.Requests.First)];
}
