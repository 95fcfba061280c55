using System.Text.Json.Serialization;

namespace Islands.Search.Campaigns;

/// <summary>
/// Where the annealers are in their schedule. A budget that is ample for the problem is divided into several cycles
/// from hot to cold, and the last one always ends with the budget.
/// </summary>
/// <param name="Cycle">How many cycles have ended.</param>
/// <param name="Phase">From 0, hot, to 1, which is cold, or the end of the breeding that follows.</param>
/// <param name="Stage">The share of the budget at which the present stage of the search ends.</param>
/// <param name="BreedsNext">Whether the next round is one of breeding.</param>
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
        double length = Math.Max(1e-12, round.To - round.From), roundsLeft = Math.Max(1, (stage - round.From) / length);
        double rest = 1 - now.Phase;

        // Beyond some number, cycles grow longer as fast as they grow more.
        double cycles = (stage / length) * effort / cycle.Effort, longer = Math.Sqrt(Math.Max(1, cycles / Tuned.ManyCycles));
        double moreCycles = Math.Round(Math.Min(roundsLeft * effort / cycle.Effort / longer, roundsLeft / Tuned.FewestRounds) - rest);
        double step = (rest + Math.Max(moreCycles, 0)) / roundsLeft;
        double phase = now.Phase + step > 1 - (step / 2) ? 1 : now.Phase + step;

        // A short cycle starts cooler, since it has no time to rebuild a plan that a high temperature has scrambled.
        double share = Math.Clamp(effort / step / Tuned.AmpleEffort, 1e-13, 1);
        double hottest = cycle.Hottest * Math.Pow(share, Tuned.EffortPower);
        hottest = mayBreed && now.Reheats ? Math.Min(hottest, Parameters.Breeding.Reheating * cycle.Hottest) : hottest;
        var whole = new TemperatureRange(Math.Max(2 * Tuned.Coldest, hottest), Tuned.Coldest);
        BreedingParameters breeding = Parameters.Breeding;
        bool breeds = mayBreed && effort / step >= breeding.LeastEffort && step <= 1.0 / breeding.FewestRounds;
        double cold = breeds ? 1 - (step * Math.Max(1, Math.Round(breeding.Share / step))) : 1;
        double At(double reached) => whole.At(Linger(Math.Min(1, reached / cold)));
        int left = (int)Math.Round(rest / step), annealing = now.BreedsNext ? 0 : (int)Math.Round((cold - now.Phase) / step);
        breeds |= now.BreedsNext;
        return new(now with { Phase = phase, BreedsNext = breeds && annealing <= 1 && phase < 1 }, new(At(now.Phase), At(phase)), breeds, annealing, left);
    }

    /// <summary>A plan takes shape in the middle of the range of temperatures, so the schedule passes the ends quickly.</summary>
    private static double Linger(double phase) => phase + (Tuned.Lingering * Math.Sin(2 * Math.PI * phase) / (2 * Math.PI));
}

/// <summary>One round of a cooling cycle.</summary>
/// <param name="After">Where it ends.</param>
/// <param name="Temperature">Unless it is a round of breeding.</param>
/// <param name="Breeds">Whether its cycle ends in breeding.</param>
/// <param name="RoundsToBreeding">The rounds of annealing that the cycle has left, this one included.</param>
/// <param name="RoundsLeft">The same for all rounds.</param>
internal sealed record CoolingStep(Cooling After, TemperatureRange Temperature, bool Breeds, int RoundsToBreeding, int RoundsLeft);
