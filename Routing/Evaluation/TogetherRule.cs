using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The customers of a <see cref="Problem.Together"/> list that are served share a route.</summary>
internal static class TogetherRule
{
    public static void Check(Problem problem, IReadOnlyList<CheckedRoute> routes, List<string> violations)
    {
        if (problem.Together.Count == 0)
        {
            return;
        }

        var routesOf = routes.SelectMany((route, index) => route.Route.Stops.Select(stop => (stop.Customer, Number: index + 1)))
            .ToLookup(visit => visit.Customer, visit => visit.Number);
        foreach (var group in problem.Together)
        {
            string[] served = [.. group.Where(routesOf.Contains).Distinct()];
            int[] numbers = [.. served.SelectMany(id => routesOf[id]).Distinct().Order()];
            if (served.Length > 1 && numbers.Length > 1)
            {
                violations.Add($"customers {Some(served)} belong together, but are on routes {string.Join(", ", numbers)}");
            }
        }
    }
}
