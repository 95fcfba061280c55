namespace Islands.Search;

/// <summary>Steers each rule's penalty so that, on average, a set number of routes break that rule.</summary>
/// <param name="tariff">Holds the penalties.</param>
/// <param name="tolerated">That number; about 1 or less, so that plans which keep the rule are common.</param>
/// <param name="gain">How far one observation moves a penalty.</param>
/// <param name="patience">How many observations in a row may break a rule before its penalty rises ever faster.</param>
internal sealed class PenaltyControl(Tariff tariff, double tolerated, double gain, int patience)
{
    private const double Floor = 1e-3;
    private const double FloorUnderRent = 0.2;
    private const int MostCounted = 8;

    // For the load, time, distance, risk and profit rules: how many observations in a row have broken it.
    private readonly double[] _streaks = new double[5];

    public double[] Save() => [.. _streaks];

    public void Restore(double[] streaks) => streaks.CopyTo(_streaks, 0);

    /// <summary>Adjusts the penalties by one step.</summary>
    /// <param name="solution">As last committed.</param>
    /// <param name="overloaded">Under rent, how many routes may be overloaded, if that is more than are tolerated otherwise.</param>
    public void Observe(Solution solution, double? overloaded = null)
    {
        (int load, int time, int distance, int risk) = (0, 0, 0, 0);
        foreach (int slot in solution.Violating.Items)
        {
            Trip trip = solution[slot];
            load += trip.Value.Violation.Load > 0 ? 1 : 0;
            time += trip.Value.Violation.Time > 0 ? 1 : 0;
            distance += trip.Value.Violation.Distance > 0 ? 1 : 0;
            risk += trip.Risk > 0 ? 1 : 0;
        }

        Penalties now = tariff.Penalties, usual = tariff.Moderate, most = tariff.Strict;
        tariff.Penalties = new Penalties(
            overloaded > tolerated ? Crowd(load, overloaded.Value, now.Load, FloorUnderRent * usual.Load, most.Load)
                : Adjust(0, load, now.Load, (overloaded is null ? Floor : FloorUnderRent) * usual.Load, most.Load),
            Adjust(1, time, now.Time, Floor * usual.Time, most.Time),
            Adjust(2, distance, now.Distance, Floor * usual.Distance, most.Distance),
            Adjust(3, risk, now.Risk, usual.Risk, most.Risk),
            Adjust(4, solution.Shortfall > 0 ? 1 : 0, now.Profit, Floor * usual.Profit, most.Profit));
    }

    /// <summary>Where many routes are overloaded at once, their number is steered in units of its standard deviation.</summary>
    private double Crowd(int overloaded, double wanted, double penalty, double least, double most)
    {
        _streaks[0] = 0;
        return Move(penalty, Math.Clamp((overloaded - wanted) / Math.Sqrt(wanted), -2, 2), least, most);
    }

    private double Adjust(int rule, int broken, double penalty, double least, double most)
    {
        // A plan that has given up a vehicle stays overloaded until the penalty outweighs a whole route.
        _streaks[rule] = broken > 0 ? _streaks[rule] + 1 : 0;
        double push = Math.Min(broken, MostCounted) - tolerated + Math.Min(_streaks[rule] / patience, MostCounted);
        return Move(penalty, push, least, most);
    }

    private double Move(double penalty, double push, double least, double most) =>
        Math.Clamp(penalty * Math.Exp(gain * push), Math.Min(least, most), most);
}
