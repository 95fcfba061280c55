using System.Globalization;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>A problem's times as people read them, whether it counts minutes, seconds or a unit of its own.</summary>
internal sealed class TimeDisplay(Problem problem)
{
    /// <summary>From here to the year 9999, seconds are taken for a Unix time. This is in 1973.</summary>
    private const double FirstTimestamp = 1e8, LastTimestamp = 2.5e11;

    /// <summary>Whether the unit of time is known.</summary>
    public bool HasUnit { get; } = problem.ShowsClock || problem.InSeconds;

    public double Minutes(double time) => problem.InSeconds ? time / 60 : time;

    /// <summary>The date and time in UTC that a time stands for, or null where it counts from midnight.</summary>
    public DateTime? Date(double time) =>
        problem.InSeconds && time is >= FirstTimestamp and < LastTimestamp ? DateTime.UnixEpoch.AddMinutes(Math.Round(time / 60)) : null;

    /// <summary>08:30, taking an unknown unit for minutes. Empty for a time that no clock shows.</summary>
    public string Clock(double time) =>
        Date(time)?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
        ?? (Minutes(time) is >= 0 and < 1e9 and var minutes ? Wording.Clock(minutes) : "");

    /// <summary>08:30 where the unit is known, and otherwise the number.</summary>
    public string Time(double time) => HasUnit ? Clock(time) : Rounded(time);

    /// <summary>A length of time as "40 min" or "5 h 40" where the unit is known, and otherwise the number.</summary>
    public string Span(double time) => (HasUnit ? Math.Round(Minutes(time)) : double.NaN) switch
    {
        < 60 and var minutes => $"{Rounded(minutes)} min",
        < 1e12 and var minutes => string.Create(CultureInfo.InvariantCulture, $"{(long)minutes / 60} h {(long)minutes % 60:00}"),
        _ => Rounded(time),
    };

    /// <summary>All of a customer's windows as the spreadsheet reader takes them: "08:00-12:00, after 14:00". Null for none.</summary>
    public string? Windows(Customer? customer) => customer is not { HasWindow: true } ? null : string.Join(
        ", ",
        from window in customer.Window is { } only ? [only] : TimeWindow.Merge(customer.Windows)
        select double.IsFinite(window.Due) ? $"{Time(window.Ready)}-{Time(window.Due)}" : $"after {Time(window.Ready)}");

    private static string Rounded(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);
}
