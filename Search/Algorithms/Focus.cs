namespace Islands.Search.Algorithms;

/// <summary>Where an annealer ruins, of routes that it shares with others. It then hands in patches in place of a current plan.</summary>
/// <param name="Centre">A visit, or -1 where there is none.</param>
/// <param name="Size">How many visits around it are seeds.</param>
/// <param name="HandsInBest">One of those who share the routes does, in case the patched routes break a rule.</param>
internal sealed record Focus(int Centre, int Size, bool HandsInBest)
{
    public int[] Seeds(Solution solution, Instance instance) => Centre < 0 ? []
        : Size > instance.Neighbours.Length ? [.. solution.Members.OrderBy(node => instance.Distance(Centre, node)).Take(Size)]
        : [Centre, .. instance.Neighbours.Of(Centre, Size - 1).ToArray().Where(node => solution.SlotOf(node) != Solution.Foreign)];
}
