namespace Islands.Coordinator;

/// <summary>Figures and counts as a summary shows them. Result files keep full precision.</summary>
internal static class Words
{
    public static string Figure(double? value) => value switch
    {
        null => "-",
        > -1 and < 1 => $"{value:0.###}",
        _ => $"{value:0.##}",
    };

    /// <summary>A figure for each kind of load: <c>900/8</c>.</summary>
    public static string Amounts(IEnumerable<double> amounts) => string.Join('/', amounts.Select(amount => Figure(amount)));

    public static string Percent(double share) => $"{100 * share:0.#}%";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Repeated entries once, with their number: <c>ils x3, ga</c>.</summary>
    public static string Tally(IEnumerable<string> entries) => string.Join(", ", First(
        12, [.. entries.CountBy(entry => entry).Select(tally => tally.Value == 1 ? tally.Key : $"{tally.Key} x{tally.Value}")]));

    /// <summary>The first entries of a list, and a line for how many are left out.</summary>
    public static IEnumerable<string> First(int most, IReadOnlyCollection<string> entries) =>
        entries.Count <= most + 1 ? entries : [.. entries.Take(most), $"and {entries.Count - most:N0} more"];
}
