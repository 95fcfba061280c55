namespace Islands.Search.Campaigns;

/// <summary>
/// Where the annealers are in their schedule. A budget that is ample for the problem is divided into several cycles
/// from hot to cold, and the last one always ends with the budget.
/// </summary>
/// <param name="Cycle">How many cycles have ended.</param>
/// <param name="Phase">From 0, hot, to 1, cold.</param>
/// <param name="Stage">The share of the budget at which the present stage of the search ends.</param>
internal readonly record struct Cooling(int Cycle, double Phase, double Stage)
{
    private static AnnealingParameters Tuned => Parameters.Annealing;

    /// <summary>The cooling at the end of a round, and the round's temperatures.</summary>
    /// <param name="round">The round to come.</param>
    /// <param name="stage">The share of the budget at which its stage ends.</param>
    /// <param name="effort">The iterations per visit that a plan gets in a round.</param>
    /// <param name="cycle">What suits the problem.</param>
    public (Cooling After, TemperatureRange Temperature) Through(Round round, double stage, double effort, CoolingCycle cycle)
    {
        Cooling now = stage != Stage ? new Cooling(0, 0, stage) : Phase >= 1 ? new Cooling(Cycle + 1, 0, stage) : this;
        double length = Math.Max(1e-12, round.To - round.From), roundsLeft = Math.Max(1, (stage - round.From) / length);
        double rest = 1 - now.Phase;
        double moreCycles = Math.Round(Math.Min(roundsLeft * effort / cycle.Effort, roundsLeft / Tuned.FewestRounds) - rest);
        double step = (rest + Math.Clamp(moreCycles, 0, Math.Max(0, Tuned.MostCycles - 1 - now.Cycle))) / roundsLeft;
        double phase = now.Phase + step > 1 - (step / 2) ? 1 : now.Phase + step;

        // A short cycle starts cooler, since it has no time to rebuild a plan that a high temperature has scrambled.
        double share = Math.Clamp(effort / step / Tuned.AmpleEffort, 1e-13, 1);
        double hottest = cycle.Hottest * Math.Pow(share, Tuned.EffortPower);
        var whole = new TemperatureRange(Math.Max(2 * Tuned.Coldest, hottest), Tuned.Coldest);
        return (now with { Phase = phase }, new TemperatureRange(whole.At(Linger(now.Phase)), whole.At(Linger(phase))));
    }

    /// <summary>A plan takes shape in the middle of the range of temperatures, so the schedule passes the ends quickly.</summary>
    private static double Linger(double phase) => phase + (Tuned.Lingering * Math.Sin(2 * Math.PI * phase) / (2 * Math.PI));
}
