using System.Text.Json.Serialization;

namespace Islands.Search.Campaigns;

/// <summary>
/// Where the annealers are in their schedule. A budget that is ample for the problem is divided into several cycles
/// from hot to cold, and the last one always ends with the budget.
/// </summary>
/// <param name="Cycle">How many cycles have ended.</param>
/// <param name="Phase">From 0, hot, to 1, which is cold, or the end of the breeding that follows.</param>
/// <param name="Stage">The share of the budget at which the present stage of the search ends.</param>
/// <param name="BreedsNext">Whether the next round is one of breeding, and so need not be short.</param>
internal readonly record struct Cooling(int Cycle, double Phase, double Stage, bool BreedsNext = false)
{
    private static AnnealingParameters Tuned => Parameters.Annealing;

    /// <summary>Whether the cycle starts from a finished plan, at a temperature that keeps its layout.</summary>
    [JsonIgnore]
    public bool Reheats => Cycle >= Parameters.Breeding.FreshCycles && Cycle % Parameters.Breeding.FreshEvery != 0;

    /// <summary>The cooling at the end of a round, and the round's temperatures.</summary>
    /// <param name="round">The round to come.</param>
    /// <param name="stage">The share of the budget at which its stage ends.</param>
    /// <param name="effort">The iterations per visit that a plan gets in a round.</param>
    /// <param name="cycle">What suits the problem.</param>
    /// <param name="mayBreed">Whether a cycle with enough effort ends in rounds of breeding.</param>
    public CoolingStep Through(Round round, double stage, double effort, CoolingCycle cycle, bool mayBreed)
    {
        Cooling now = stage != Stage ? new Cooling(0, 0, stage) : Phase >= 1 ? new Cooling(Cycle + 1, 0, stage) : this;
        double step = now.Step(round, effort / cycle.Effort), phase = now.Phase + step > 1 - (step / 2) ? 1 : now.Phase + step;

        // A short cycle starts cooler, since it has no time to rebuild a plan that a high temperature has scrambled.
        BreedingParameters breeding = Parameters.Breeding;
        double heat = Math.Pow(Math.Clamp(effort / step / Tuned.AmpleEffort, 1e-13, 1), Tuned.EffortPower);
        heat = mayBreed && now.Reheats ? Math.Min(heat, breeding.Reheating) : heat;
        var whole = new TemperatureRange(Math.Max(2 * Tuned.Coldest, heat * cycle.Hottest), Tuned.Coldest);

        bool breeds = now.BreedsNext || (mayBreed && effort / step >= breeding.LeastEffort && step * breeding.FewestRounds <= 1);
        double cold = breeds ? 1 - (step * Math.Max(1, Math.Round(breeding.Share / step))) : 1;
        int toBreeding = !breeds ? int.MaxValue : now.BreedsNext ? 0 : Math.Max(0, (int)Math.Round((cold - now.Phase) / step));
        double At(double reached) => whole.At(Linger(Math.Min(1, reached / cold)));
        Cooling after = now with { Phase = phase, BreedsNext = toBreeding <= 1 && phase < 1 };
        return new(after, new(At(now.Phase), At(phase)), toBreeding, RoundsLeft: (1 - now.Phase) / step);
    }

    /// <summary>The phase that a round adds, so that a whole number of cycles fills the stage.</summary>
    /// <param name="round">The round to come.</param>
    /// <param name="worth">Its effort, in cycles of the length that suits the problem.</param>
    private double Step(Round round, double worth)
    {
        double length = Math.Max(1e-12, round.To - round.From), roundsLeft = Math.Max(1, (Stage - round.From) / length);

        // Beyond some number, cycles grow longer as fast as they grow more.
        double longer = Math.Sqrt(Math.Max(1, Stage / length * worth / Tuned.ManyCycles));
        double moreCycles = Math.Round((roundsLeft * Math.Min(worth / longer, 1.0 / Tuned.FewestRounds)) - (1 - Phase));
        return (1 - Phase + Math.Max(moreCycles, 0)) / roundsLeft;
    }

    /// <summary>A plan takes shape in the middle of the range of temperatures, so the schedule passes the ends quickly.</summary>
    private static double Linger(double phase) => phase + (Tuned.Lingering * Math.Sin(2 * Math.PI * phase) / (2 * Math.PI));
}

/// <summary>One round of a cooling cycle.</summary>
/// <param name="After">Where it ends.</param>
/// <param name="Temperature">Unless it is a round of breeding.</param>
/// <param name="RoundsToBreeding">0 in a round of breeding, and the greatest number where its cycle has none.</param>
/// <param name="RoundsLeft">In its cycle, this one included.</param>
internal sealed record CoolingStep(Cooling After, TemperatureRange Temperature, int RoundsToBreeding, double RoundsLeft);
