namespace Islands.Search.Campaigns;

/// <summary>A stretch of the front for an island to push on, cooling once over some rounds.</summary>
internal sealed record FrontTask(
    Weights Weights, StoredRoute[] Start, int? MostRoutes, TemperatureRange Temperature, int Rounds, int RoundsDone = 0)
{
    public TemperatureRange NextTemperature() =>
         new(Temperature.At((double)RoundsDone / Rounds), Temperature.At((RoundsDone + 1.0) / Rounds));
}

/// <summary>
/// Draws weights and bounds at random, so that over many rounds every part of a front is worked on. Most tasks polish a plan for
/// one round. Deep ones anneal a knee from a high temperature, which is what finds another layout.
/// </summary>
internal static class FrontTasks
{
    public static FrontTask Draw(IReadOnlyList<Candidate> front, Round round, Instance instance, Rng rng)
    {
        FrontParameters tuned = Parameters.Front;
        IReadOnlyList<Objective> objectives = instance.Problem.Objectives;
        double[][] points = FrontGeometry.Losses(front, objectives);

        // The last plan of each fleet size is a knee, past which only another vehicle helps. Knees are what planners choose.
        int[] knees =
            [.. Enumerable.Range(0, front.Count).Where(i => i + 1 == front.Count || front[i + 1].Routes.Length > front[i].Routes.Length)];
        double[] gains = [.. knees.Prepend(0).Zip(knees, (before, knee) => Math.Abs(points[before][1] - points[knee][1]))];
        bool deep = rng.Chance(tuned.DeepRate);
        int at = deep || rng.Chance(tuned.KneeRate)
            ? knees[Selection.Spin([.. gains.Select(gain => gain + (tuned.LeastKneeShare * gains.Average()) + 1e-12)], rng)]
            : rng.Next(front.Count);

        // A weight per objective, in units of the front's extent: around the chosen plan where there are two objectives.
        bool local = objectives.Count == 2 && (deep || rng.Chance(tuned.LocalRate));
        int reach = 1 + rng.Next(tuned.Window);
        double[][] around = local ? points[Math.Max(0, at - reach)..Math.Min(points.Length, at + reach + 1)] : points;
        double[] least = FrontGeometry.Least(around), greatest = FrontGeometry.Greatest(around);
        double[] worths = [.. objectives.Select(objective => Weights.Worth(objective, instance.Scales))];
        bool flat = least.Zip(greatest).Any(range => range.Second - range.First <= 1e-9 * Math.Abs(range.First));
        double spread = flat ? tuned.FlatSpread : local ? tuned.LocalSpread : tuned.WideSpread;
        double[] raw =
            [.. worths.Select((worth, axis) => Math.Exp(spread * rng.NextDouble()) * (flat ? worth : 1 / (greatest[axis] - least[axis])))];
        raw[^1] *= local && knees.Contains(at) ? Math.Exp(tuned.KneeSpread * rng.NextDouble()) : 1;
        if (rng.Chance(tuned.EndRate * (deep ? 1 : objectives.Count)))
        {
            raw[rng.Next(raw.Length)] *= tuned.EndFactor;
            local = false;
        }

        // Scaled to be about as large as costs, so that an island's penalties stay of the right size from task to task.
        double scale = raw.Select((weight, axis) => weight / worths[axis]).Sum();
        Weights weights = objectives.Index()
            .Aggregate(Weights.Cost.Times(1e-4), (sum, axis) => sum.Plus(axis.Item, raw[axis.Index] / scale));

        // Weights alone reach only the front's convex hull. A bound on vehicles keeps an island in the non-convex parts.
        bool bounded = local || rng.Chance(tuned.BoundRate);
        Candidate start = bounded ? front[at] : front.MinBy(plan => weights.Score(plan.Figures))!;
        TemperatureRange temperature = deep
            ? new(tuned.DeepTemperature, 3 * tuned.Coldest)
            : new(new TemperatureRange(tuned.Mildest, tuned.Hottest).At(rng.NextDouble()), tuned.Coldest);

        // A long campaign has more rounds, not longer ones, so its deep tasks may last more of them.
        double longest = Math.Max(1, Math.Min(tuned.DeepShare, 1 - round.From) / Math.Max(1e-12, round.To - round.From) / tuned.DeepRounds);
        int rounds = !deep ? 1 : (int)(tuned.DeepRounds * (longest < 2 ? 1 : Math.Pow(longest, rng.NextDouble())));
        return new FrontTask(weights, start.Routes, bounded ? start.Routes.Length : null, temperature, rounds);
    }
}
