using Islands.Routing;
using static Islands.Formats.TimesOfDay;

namespace Islands.Formats;

/// <summary>A window, with the cells that it was read from.</summary>
/// <param name="Owner">The position of its row among the table's.</param>
/// <param name="Ends">Those of all the table's windows.</param>
/// <param name="First">The position of its own two among them.</param>
internal sealed record RowWindow(int Owner, TimeWindow Window, List<WindowEnd> Ends, int First)
{
    public WindowEnd Ready => Ends[First];

    public WindowEnd Due => Ends[First + 1];

    /// <summary>Its last end that is given.</summary>
    public WindowEnd Last => Due.IsOpen ? Ready : Due;

    /// <summary>On a night shift, 02:00 is the morning after the vehicles have left. Null for a window that is right as it is.</summary>
    /// <param name="hours">When the vehicles work.</param>
    public RowWindow? OnNextMorning(TimeWindow hours)
    {
        (double opens, double closes) = hours;
        bool worksNights = closes > FullDay && (double.IsFinite(closes) || opens >= Noon);
        bool missesShift = Due.IsOpen ? Ready.Minutes < Math.Min(opens, Noon) && double.IsFinite(closes) : Window.Due < opens;
        return Last is { Kind: EndKind.Clock, Time.Date: null }
            && worksNights && missesShift && Window.Ready + FullDay <= closes && (double.IsFinite(closes) || Window.Due <= Noon)
            ? this with { Window = new TimeWindow(Ready.IsOpen ? 0 : Window.Ready + FullDay, Window.Due + FullDay) }
            : null;
    }
}
