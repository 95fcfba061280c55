namespace Islands.Search.Routes;

/// <summary>What some routes of a plan take from the problem.</summary>
internal static class StoredRoutes
{
    /// <summary>Their stops, without reloads.</summary>
    public static int[] Visits(this IEnumerable<StoredRoute> routes, Instance instance) =>
        [.. routes.SelectMany(route => route.Stops).Where(node => !instance.IsReload(node))];

    /// <summary>How many vehicles they use, by <see cref="VehicleType.Index"/>.</summary>
    public static int[] Used(this IEnumerable<StoredRoute> routes, Instance instance)
    {
        int[] used = new int[instance.TypeOf.Length];
        foreach (StoredRoute route in routes)
        {
            used[instance.TypeOf[route.Type].Index]++;
        }

        return used;
    }

    /// <summary>How many they leave of a part's fleet, or of the whole one.</summary>
    public static int[] Idle(this IEnumerable<StoredRoute> routes, Instance instance, int[]? fleet = null) =>
        [.. routes.Used(instance).Select((used, type) => (fleet?[type] ?? instance.TypeOf[type].Count) - used)];
}
