namespace Islands.Search.Algorithms;

/// <summary>Steers each rule's penalty so that, on average, a set number of routes break that rule.</summary>
/// <param name="costs">Holds the penalties.</param>
/// <param name="tolerated">That number; about 1 or less, so that plans which keep the rule are common.</param>
/// <param name="gain">How far one observation moves a penalty.</param>
/// <param name="patience">How many observations in a row may break a rule before its penalty rises ever faster.</param>
internal sealed class PenaltyControl(CostModel costs, double tolerated, double gain, int patience, ByRule? streaks)
{
    private const double Floor = 1e-3;
    private const double FloorUnderRent = 0.2;

    // A plan that settles around a barred visit has to be torn up to mend it, so skills are all but hard.
    private const double FloorOfSkills = 100;
    private const int MostCounted = 8;

    /// <summary>How many observations in a row have broken each rule.</summary>
    public ByRule Streaks = streaks ?? default;

    /// <summary>Adjusts the penalties by one step.</summary>
    /// <param name="solution">As last committed.</param>
    /// <param name="overloaded">Under rent, how many routes may be overloaded, if that is more than are tolerated otherwise.</param>
    /// <param name="weight">For how many observations it stands.</param>
    public void Observe(Solution solution, double? overloaded = null, double weight = 1)
    {
        foreach (Rule rule in ByRule.Rules)
        {
            int broken = rule == Rule.Profit && solution.Shortfall > 0 ? 1 : 0;
            foreach (int slot in solution.Violating.Items)
            {
                broken += (rule == Rule.Risk ? solution[slot].Risk : solution[slot].Value.Violation[rule]) > 0 ? 1 : 0;
            }

            double? wanted = rule == Rule.Capacity ? overloaded : null;
            bool many = wanted > tolerated;
            Streaks[rule] = broken > 0 && !many ? Streaks[rule] + 1 : 0;

            // Many overloaded routes are steered in standard deviations of their number. Otherwise a streak adds to the push:
            // a plan that has given up a vehicle stays overloaded until the penalty outweighs a whole route.
            double push = many ? Math.Clamp((broken - wanted!.Value) / Math.Sqrt(wanted.Value), -2, 2)
                : Math.Min(broken, MostCounted) - tolerated + Math.Min(Streaks[rule] / patience, MostCounted);
            double least = costs.Moderate[rule]
                * (wanted is not null ? FloorUnderRent : rule switch { Rule.Risk => 1, Rule.Skills => FloorOfSkills, _ => Floor });
            double most = costs.Strict[rule];
            costs.Penalties[rule] = Math.Clamp(costs.Penalties[rule] * Math.Exp(weight * gain * push), Math.Min(least, most), most);
        }
    }
}
