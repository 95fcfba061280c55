using System.Runtime.CompilerServices;
using Islands.Routing;

namespace Islands.Search;

/// <summary>Takes adjacent strings of visits out of neighbouring trips (Christiaens and Vanden Berghe, 2020).</summary>
internal sealed class StringRemoval(Instance instance, Solution solution, Rng rng)
{
    private const double MeanRemoved = 10;
    private const double LongestString = 10;
    private const double SplitRate = 0.5;
    private const double KeepMoreRate = 0.9;
    private const int MostLoose = 10;

    private const double BriefString = 4;
    private const double BriefStringRate = 0.7;
    private const double ManyStringsRate = 0.25;
    private const double MoreStrings = 4;
    private const double WholeTrip = 4;

    /// <summary>
    /// Removes strings around a visit. Adds them to <paramref name="loose"/>, with nearby visits that were loose already.
    /// A brief ruin takes fewer and shorter strings.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Ruin(int seed, bool brief, List<int> loose)
    {
        (double strings, double longest) = DrawSize(brief);
        ReadOnlySpan<int> neighbours = instance.Neighbours.Of(seed);
        if (solution.Served < solution.Members.Length)
        {
            GatherLoose(seed, neighbours, loose);
        }

        for (int i = -1; i < neighbours.Length && strings > 0; i++)
        {
            int node = i < 0 ? seed : neighbours[i], slot = solution.SlotOf(node);
            if (slot >= 0 && !solution.IsTouched(slot))
            {
                // Short trips are few large demands, which can only be repacked among many.
                strings -= brief ? double.MinNative(1, solution[slot].Count / WholeTrip) : 1;
                RemoveString(solution[slot], node, longest, loose);
            }
        }
    }

    /// <summary>Empties a trip, which strings alone seldom do to a long one.</summary>
    public void Empty(Trip trip, List<int> loose) => Take(trip, 1, trip.Count, loose);

    private (int Strings, double Longest) DrawSize(bool brief)
    {
        double meanLength = solution.RouteCount == 0 ? 1 : (double)solution.Served / solution.RouteCount;
        if (brief)
        {
            // Never one string alone: tails are exchanged between two, and a lone string mostly goes back where it was.
            int strings = rng.Chance(ManyStringsRate) ? 3 + rng.Next((int)MoreStrings) : 2;
            return (strings, Math.Min(rng.Chance(BriefStringRate) ? BriefString : LongestString, meanLength));
        }

        double longest = Math.Min(LongestString, meanLength);
        return (1 + (int)(rng.NextDouble() * ((4 * MeanRemoved / (1 + longest)) - 1)), longest);
    }

    private void GatherLoose(int seed, ReadOnlySpan<int> neighbours, List<int> loose)
    {
        int wanted = 1 + rng.Next(MostLoose);
        for (int i = -1; i < neighbours.Length && wanted > 0; i++)
        {
            int node = i < 0 ? seed : neighbours[i];
            if (solution.SlotOf(node) == Solution.Loose && (i < 0 || rng.Chance(0.7)))
            {
                loose.Add(node);
                wanted--;
            }
        }
    }

    private void RemoveString(Trip trip, int node, double longest, List<int> loose)
    {
        int length = Math.Min(trip.Count, 1 + (int)(rng.NextDouble() * Math.Min(trip.Count, longest + 0.999)));
        int kept = 0;
        if (length > 1 && length < trip.Count && rng.Chance(SplitRate))
        {
            for (kept = 1; length + kept < trip.Count && rng.Chance(KeepMoreRate); kept++)
            {
            }
        }

        int position = trip.PositionOf(node), span = length + kept;
        int earliest = Math.Max(1, position - span + 1), latest = Math.Min(position, trip.Count - span + 1);
        int first = earliest + rng.Next(latest - earliest + 1);
        if (kept == 0)
        {
            Take(trip, first, length, loose);
            return;
        }

        int before = 1 + rng.Next(length - 1);
        Take(trip, first + before + kept, length - before, loose);
        Take(trip, first, before, loose);
    }

    private void Take(Trip trip, int first, int length, List<int> loose)
    {
        loose.AddRange(trip.Nodes.AsSpan(first, length));
        solution.Remove(trip, first, length);
    }
}
