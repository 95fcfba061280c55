namespace Islands.Search.Operators;

/// <summary>Takes adjacent strings of visits out of neighbouring routes (Christiaens and Vanden Berghe, 2020).</summary>
internal sealed class StringRemoval(Instance instance, Solution solution, Rng rng)
{
    private readonly bool _hasSkills = instance.Features.HasFlag(Features.Skills);
    private readonly bool _hasOrder = instance.Features.HasFlag(Features.StopOrder);

    // Where a string takes partners with it, or leaves reloads behind.
    private readonly bool _editsOnce = instance.Requests.HasPairs || instance.HasReloads;
    private readonly List<int> _string = [];

    /// <summary>
    /// Removes strings around a visit. Adds them to <paramref name="unassigned"/>, with nearby visits that were unassigned already.
    /// A brief ruin takes fewer and shorter strings.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Ruin(int seed, bool brief, List<int> unassigned)
    {
        (double strings, double longest) = DrawSize(brief);
        ReadOnlySpan<int> neighbours = instance.Neighbours.Of(seed);
        if (solution.Served < solution.Members.Length)
        {
            GatherUnassigned(seed, neighbours, unassigned);
        }

        bool forSeed = _hasSkills && rng.Chance(Parameters.Ruin.AbleRoutesRate);
        bool alike = _hasOrder && rng.Chance(Parameters.Ruin.AlikeRate);
        for (int i = -1; i < neighbours.Length && strings > 0; i++)
        {
            int node = i < 0 ? seed : neighbours[i], slot = solution.SlotOf(node);
            if (slot >= 0 && !solution.IsTouched(slot) && (!forSeed || solution[slot].Type.MayServe(seed))
                && (!alike || instance.Visits[node].HasReturns == instance.Visits[seed].HasReturns))
            {
                // A short route has a few large demands, and rearranging those takes many routes.
                strings -= brief ? double.MinNative(1, solution[slot].Count / Parameters.Ruin.WholeRoute) : 1;
                RemoveString(solution[slot], node, longest, unassigned);
            }
        }

        if (instance.Requests.HasAlternatives && solution.ServedAlternative(seed) >= 0)
        {
            solution.Unassign(instance.Requests.AlternativesOf(seed), unassigned);
        }
    }

    private (int Strings, double Longest) DrawSize(bool brief)
    {
        double meanLength = solution.RouteCount == 0 ? 1 : (double)solution.Served / solution.RouteCount;
        if (brief)
        {
            // Never one string alone: tails are exchanged between two, and a lone string mostly goes back where it was.
            int strings = rng.Chance(Parameters.Ruin.ManyStringsRate) ? 3 + rng.Next(Parameters.Ruin.MoreStrings) : 2;
            double most = rng.Chance(Parameters.Ruin.BriefStringRate) ? Parameters.Ruin.BriefString : Parameters.Ruin.LongestString;
            return (strings, Math.Min(most, meanLength));
        }

        double longest = Math.Min(Parameters.Ruin.LongestString, meanLength);
        double removed = Parameters.Ruin.MeanRemoved * instance.Scales.Selectivity
            * (1 + (Parameters.Ruin.MoreWithPairs * instance.Scales.Paired));
        return (1 + (int)(rng.NextDouble() * ((4 * removed / (1 + longest)) - 1)), longest);
    }

    private void GatherUnassigned(int seed, ReadOnlySpan<int> neighbours, List<int> unassigned)
    {
        int wanted = 1 + rng.Next(Parameters.Ruin.MostUnassigned);
        for (int i = -1; i < neighbours.Length && wanted > 0; i++)
        {
            int node = i < 0 ? seed : neighbours[i];
            if (solution.IsOpen(node) && (i < 0 || rng.Chance(Parameters.Ruin.GatherRate)))
            {
                unassigned.Add(node);
                wanted--;
            }
        }
    }

    private void RemoveString(WorkingRoute route, int node, double longest, List<int> unassigned)
    {
        int length = Math.Min(route.Count, 1 + (int)(rng.NextDouble() * Math.Min(route.Count, longest + 0.999)));
        int kept = 0;
        if (length > 1 && length < route.Count && rng.Chance(Parameters.Ruin.SplitRate))
        {
            kept = 1;
            while (length + kept < route.Count && rng.Chance(Parameters.Ruin.KeepMoreRate))
            {
                kept++;
            }
        }

        int position = route.PositionOf(node), span = length + kept;
        int earliest = Math.Max(1, position - span + 1), latest = Math.Min(position, route.Count - span + 1);
        int first = earliest + rng.Next(latest - earliest + 1);
        if (_editsOnce)
        {
            int head = kept == 0 ? length : 1 + rng.Next(length - 1);
            _string.Clear();
            _string.AddRange(route.Nodes.AsSpan(first, head));
            _string.AddRange(route.Nodes.AsSpan(first + head + kept, length - head));
            solution.RemoveWithPartners(route, CollectionsMarshal.AsSpan(_string), unassigned);
            return;
        }

        if (kept == 0)
        {
            solution.Remove(route, first, length, unassigned);
            return;
        }

        int before = 1 + rng.Next(length - 1);
        solution.Remove(route, first + before + kept, length - before, unassigned);
        solution.Remove(route, first, before, unassigned);
    }
}
