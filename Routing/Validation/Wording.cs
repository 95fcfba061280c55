using System.Globalization;

namespace Islands.Routing;

/// <summary>Numbers and lists as messages show them, whatever the machine's locale.</summary>
internal static class Wording
{
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is 0 or (>= 0.01 and < 1e12) ? "0.####" : "G6", CultureInfo.InvariantCulture);

    /// <summary>Minutes after midnight as 08:30. Hours go on past 23.</summary>
    public static string Clock(double minutes) =>
        string.Create(CultureInfo.InvariantCulture, $"{(long)(minutes + 0.5) / 60:00}:{(long)(minutes + 0.5) % 60:00}");

    /// <summary>A time in the problem's own terms. A clock time has seconds where it needs them, so that a near miss shows.</summary>
    public static string Time(Problem problem, double time)
    {
        long seconds = (long)Math.Round(time * 60);
        return !problem.ShowsClock || time is not (>= 0 and < 1e9) ? Number(time)
            : seconds % 60 == 0 ? Clock(seconds / 60)
            : string.Create(CultureInfo.InvariantCulture, $"{Clock(seconds / 60)}:{seconds % 60:00}");
    }

    public static string Span(Problem problem, TimeWindow window) => double.IsPositiveInfinity(window.Due)
        ? $"from {Time(problem, window.Ready)} on"
        : $"from {Time(problem, window.Ready)} to {Time(problem, window.Due)}";

    public static string Percent(double share) => (100 * share).ToString("0.###", CultureInfo.InvariantCulture) + "%";

    public static string Count(long count, string noun, string? plural = null) => $"{count} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Entries<T>(IReadOnlyList<T> list) => Count(list.Count, "entry", "entries");

    /// <summary>The name of an enum member as JSON spells it.</summary>
    public static string Name(Enum value) => value.ToString() is var name ? char.ToLowerInvariant(name[0]) + name[1..] : "";

    /// <summary>Names a kind of load, unless there is only one.</summary>
    public static string OfProduct(Problem problem, int kind) => problem.LoadKinds > 1 ? $" of product {kind}" : "";

    /// <summary>The first few ids, for a message about an unknown one.</summary>
    public static string Some(IEnumerable<string> ids)
    {
        string[] first = [.. ids.Take(6)];
        return string.Join(", ", first.Take(5).Select(id => $"\"{id}\"")) + (first.Length > 5 ? ", ..." : "");
    }
}
