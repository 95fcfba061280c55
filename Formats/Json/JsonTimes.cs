using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The times of day in one JSON document, each a number or text such as "08:30".</summary>
/// <param name="inSeconds">Whether "08:30" is 30600 instead of 510.</param>
internal sealed partial class JsonTimes(bool inSeconds)
{
    /// <summary>Whether any time so far was text.</summary>
    public bool SawClock { get; private set; }

    public static void Write(Utf8JsonWriter json, string name, TimeWindow? window) =>
        json.Figures(name, window is { } given ? Ends(given) : null);

    public static void Write(Utf8JsonWriter json, string name, IReadOnlyList<TimeWindow> windows)
    {
        if (windows.Count > 0)
        {
            json.Rows(name, windows.Select(Ends), JsonOutput.Figure);
        }
    }

    public double Time(JsonInput value)
    {
        if (value.Element.ValueKind == JsonValueKind.Number)
        {
            return value.Number();
        }

        if (value.Element.ValueKind != JsonValueKind.String || Clock().Match(value.Text()) is not { Success: true } clock)
        {
            throw value.Mismatch("a number or a time of day such as \"08:30\"");
        }

        int Part(int group) => clock.Groups[group].Success ? int.Parse(clock.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        SawClock = true;
        return ((3600 * Part(1)) + (60 * Part(2)) + Part(3)) / (inSeconds ? 1.0 : 60.0);
    }

    public TimeWindow? Window(JsonInput? value, string shape = "[ready, due]")
    {
        static TimeWindow Between(double ready, double? due) => new(ready, due < JsonNames.Never ? due.Value : double.PositiveInfinity);

        // Two numbers, the usual case, are read without allocating.
        if (value is { IsPair: true, Element: var pair } && JsonInput.AsNumber(pair[0]) is { } opens
            && JsonInput.AsNumber(pair[1]) is { } closes)
        {
            return Between(opens, closes);
        }

        return value?.Pair(shape) is var (first, second) ? Between(Time(first), second.IsNull ? null : Time(second)) : null;
    }

    public TimeWindow[] Windows(JsonInput? value) => value is null ? []
        : value.Length() == 0 ? throw value.Error("needs at least one [ready, due]; leave it out where any time will do")
        : value.List(window => Window(window)!.Value, Limits.Windows);

    private static double[] Ends(TimeWindow window) => [window.Ready, Math.Min(window.Due, JsonNames.Never)];

    [GeneratedRegex("^ *([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))? *$")]
    private static partial Regex Clock();
}
