using static Islands.Coordinator.Words;

namespace Islands.Coordinator;

/// <summary>What the user is told before a search: how the problem was understood, what stands in its way, and the budget.</summary>
internal static class Briefing
{
    private const int MostObstacles = 20;

    public static void ShowProblem(Problem problem) =>
        Screen.Error.Line(
            $"{problem.Name}: {Count(problem.Customers.Count, "customer")}, "
            + (problem.Shipments.Count > 0 ? $"{Count(problem.Shipments.Count, "shipment")}, " : "")
            + $"{Count(problem.Depots.Count, "depot")}, {Count(problem.Vehicles.Count, "vehicle type")}; {Distances(problem)}");

    public static void ShowObstacles(Problem problem)
    {
        foreach (string obstacle in First(MostObstacles, Inspection.Of(problem).Obstacles))
        {
            Screen.Error.Line($"Obstacle: {obstacle}");
        }
    }

    public static void ShowBudget(SolveOptions asked, CampaignView campaign)
    {
        TimeSpan? time = asked.Time ?? (campaign.TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null);
        string?[] limits =
            [time is null ? null : Durations.Show(time.Value), campaign.IterationLimit is { } count ? Count(count, "iteration") : null];
        string source = asked is { Time: null, Iterations: null } ? " (the default; --time changes it)" : "";
        string islands = $"{Count(campaign.Islands.Count, "island")} ({Tally(campaign.Islands.Select(island => island.Kind))})";
        Screen.Error.Line($"Searching for {string.Join(" or ", limits.OfType<string>())}{source} on {islands}, seed {campaign.Seed}");
    }

    public static string Distances(Problem problem)
    {
        IEnumerable<string?> profiles = problem.Vehicles.Select(vehicle => vehicle.Profile).Distinct();
        IGrouping<string, string>[] ways =
            [.. profiles.GroupBy(profile => Distances(problem.Travel.For(profile), problem.Depots[0]), profile => profile ?? "others")];
        return ways is [var only] ? only.Key : string.Join("; ", ways.Select(way => $"{string.Join(", ", First(3, [.. way]))}: {way.Key}"));
    }

    private static string Distances(Travel travel, Depot depot) => (travel, depot) switch
    {
        ({ Distances: not null }, _) => "distances from a matrix, no rounding",
        (_, { Lat: not null }) => $"great-circle km times {Figure(travel.RoadFactor)}, rounding {Wording.Name(travel.Rounding)}",
        (_, { X: null }) => "durations from a matrix, which stand for distances too",
        _ => $"Euclidean distances, rounding {Wording.Name(travel.Rounding)}",
    };
}
