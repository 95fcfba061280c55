using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Signs that a valid problem is not the one that was meant. None of them changes how it is planned.</summary>
internal static class Doubts
{
    /// <param name="ofPlaces">Whether to question where the places are and which depots have vehicles, besides the matrices.</param>
    public static IEnumerable<string> Of(Problem problem, bool ofPlaces = true) =>
        [.. ofPlaces ? PlaceDoubts.Of(problem).Concat(IdleDepots(problem)) : [], .. MatrixDoubts.Of(problem)];

    private static IEnumerable<string> IdleDepots(Problem problem)
    {
        string first = problem.Depots[0].Id;
        var fleet = problem.Vehicles.Where(type => type.Count != 0);
        HashSet<string?> used = [.. fleet.SelectMany(type => (string?[])[type.Depot ?? first, type.EndDepot, .. type.ReloadAt])];
        string[] idle = [.. problem.Depots.Select(depot => depot.Id).Where(id => !used.Contains(id))];
        if (problem.Depots.Count > 1 && idle.Length > 0)
        {
            string subject = idle.Length == 1 ? $"Depot {Some(idle)} has" : $"Depots {Some(idle)} have";
            yield return $"{subject} no vehicles, so no route "
                + $"starts there. Vehicles start at the first depot, \"{first}\", unless the fleet gives them another as their depot.";
        }
    }
}
