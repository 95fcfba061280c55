namespace Islands.Routing;

/// <summary>A trip is the stops between one loading at a depot and the next.</summary>
internal static class Trips
{
    /// <summary>The positions of each trip's stops. None is empty.</summary>
    public static IEnumerable<Range> Of(IReadOnlyList<Stop> stops)
    {
        for (int first = 0, end = 1; end <= stops.Count; end++)
        {
            if (end == stops.Count || stops[end].ReloadBefore is not null)
            {
                yield return first..end;
                first = end;
            }
        }
    }
}
