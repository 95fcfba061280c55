using System.Text.Json.Serialization;

namespace Islands.Search.Campaigns;

/// <summary>A stretch of the front for an island to push on, cooling once over some rounds.</summary>
/// <param name="KeepsRoutes">Fixed costs would otherwise draw it away from the cheap end of its fleet size.</param>
internal sealed record FrontTask(
    Weights Weights, StoredRoute[] Start, int? MostRoutes, TemperatureRange Temperature, int Rounds, int RoundsDone = 0,
    bool KeepsRoutes = false)
{
    [JsonIgnore]
    public bool IsDone => RoundsDone >= Rounds;

    /// <summary>Its next round. Unless it <paramref name="movesPlans"/> between islands, it only sets weights and temperature.</summary>
    public Assignment Assign(Assignment common, bool movesPlans)
    {
        var range = new TemperatureRange(Temperature.At((double)RoundsDone / Rounds), Temperature.At((RoundsDone + 1.0) / Rounds));
        common = common with { Weights = Weights, Temperature = range };
        return !movesPlans ? common
            : common with { Start = RoundsDone == 0 ? Start : common.Start, MostRoutes = MostRoutes, KeepsRoutes = KeepsRoutes };
    }
}

/// <summary>
/// Draws weights and bounds at random, so that over many rounds every part of a front is worked on. Most tasks polish a plan for
/// one round. Deep ones anneal it from a high temperature, which is what finds another layout.
/// </summary>
internal static class FrontTasks
{
    private static FrontParameters Tuned => Parameters.Front;

    public static FrontTask Draw(IReadOnlyList<Candidate> front, Round round, Instance instance, Rng rng)
    {
        IReadOnlyList<Objective> objectives = instance.Problem.Objectives;
        double[][] points = FrontGeometry.Losses(front, objectives);
        bool SameFleet(int i, int j) => j >= 0 && j < front.Count && front[i].Routes.Length == front[j].Routes.Length;

        // The last plan of each fleet size is a knee, past which only another vehicle helps. Knees are what planners choose.
        int[] knees =
            [.. Enumerable.Range(0, front.Count).Where(i => i + 1 == front.Count || front[i + 1].Routes.Length > front[i].Routes.Length)];
        double Gain(int from, int to) => Math.Abs(points[from][1] - points[to][1]) + 1e-12;
        double[] gains = [.. knees.Prepend(0).Zip(knees, Gain)];
        bool deep = rng.Chance(Tuned.DeepRate), atKnee = rng.Chance(deep ? Tuned.DeepKneeRate : Tuned.KneeRate);
        int at = atKnee ? knees[Selection.Spin([.. gains.Select(gain => gain + (Tuned.LeastKneeShare * gains.Average()))], rng)]
            : deep ? Selection.Spin([.. points.Select((_, i) => Gain(SameFleet(i, i - 1) ? i - 1 : i, i))], rng)
            : rng.Next(front.Count);

        // A weight per objective, in units of the front's extent: around the chosen plan where there are two objectives.
        bool local = objectives.Count == 2 && (deep || rng.Chance(Tuned.LocalRate));
        double[][] segment = [.. points.Where((_, i) => Math.Abs(i - at) <= Tuned.SegmentWindow && SameFleet(at, i))];
        int reach = 1 + rng.Next(Tuned.Window);
        double[] shares = !local ? Shares(points, Tuned.WideSpread, instance, rng)
            : deep && !atKnee && segment.Length > 1 ? Shares(segment, Tuned.SegmentSpread, instance, rng)
            : Shares(points[Math.Max(0, at - reach)..Math.Min(points.Length, at + reach + 1)], Tuned.LocalSpread, instance, rng);
        shares[^1] *= local && knees.Contains(at) ? Math.Exp(Tuned.KneeSpread * rng.NextDouble()) : 1;
        if (rng.Chance(Tuned.EndRate * (deep ? 1 : objectives.Count)))
        {
            shares[rng.Next(shares.Length)] *= Tuned.EndFactor;
            local = false;
        }

        // Scaled to be about as large as costs, so that an island's penalties stay of the right size from task to task.
        double scale = shares.Zip(objectives, (share, objective) => share / Weights.Worth(objective, instance.Scales)).Sum();
        Weights weights = objectives.Index()
            .Aggregate(Weights.Cost.Times(1e-4), (sum, axis) => sum.Plus(axis.Item, shares[axis.Index] / scale));

        // Weights alone reach only the front's convex hull. A bound on vehicles keeps an island in the non-convex parts.
        bool bounded = local || rng.Chance(Tuned.BoundRate);
        Candidate start = bounded ? front[at] : front.MinBy(plan => weights.Score(plan.Figures))!;
        return new FrontTask(weights, start.Routes, bounded ? start.Routes.Length : null, Temperatures(deep, rng),
            deep ? DeepRounds(round, rng) : 1, KeepsRoutes: local && rng.Chance(Tuned.KeepRate));
    }

    /// <summary>By objective: one over the extent of some points, times a random factor of up to e to the spread.</summary>
    private static double[] Shares(double[][] points, double spread, Instance instance, Rng rng)
    {
        double[] least = FrontGeometry.Least(points), greatest = FrontGeometry.Greatest(points);
        bool flat = least.Zip(greatest).Any(range => range.Second - range.First <= 1e-9 * Math.Abs(range.First));
        return [.. instance.Problem.Objectives.Select((objective, axis) => flat
            ? Math.Exp(Tuned.FlatSpread * rng.NextDouble()) * Weights.Worth(objective, instance.Scales)
            : Math.Exp(spread * rng.NextDouble()) / (greatest[axis] - least[axis]))];
    }

    private static TemperatureRange Temperatures(bool deep, Rng rng) => deep
        ? new(new TemperatureRange(Tuned.LeastDeepTemperature, Tuned.MostDeepTemperature).At(rng.NextDouble()), Tuned.DeepColdest)
        : new(new TemperatureRange(Tuned.Mildest, Tuned.Hottest).At(rng.NextDouble()), Tuned.Coldest);

    /// <summary>A long campaign has more rounds, not longer ones, so its deep tasks may last more of them.</summary>
    private static int DeepRounds(Round round, Rng rng)
    {
        double longest = Math.Min(Tuned.DeepShare, 1 - round.From) / Math.Max(1e-12, round.To - round.From) / Tuned.DeepRounds;
        return (int)(Tuned.DeepRounds * (longest < 2 ? 1 : Math.Pow(longest, rng.NextDouble())));
    }
}
