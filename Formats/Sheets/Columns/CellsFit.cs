namespace Islands.Formats;

/// <summary>Checks a header's likely meaning against its cells: "Deliver to" above addresses is no closing time.</summary>
internal static class CellsFit
{
    /// <summary>One cell that fits is enough, so that mistakes in the others are reported and not passed over.</summary>
    public static bool Test(Meaning meaning, SheetCell[] sample)
    {
        if (meaning.Certainty <= Certainty.Sure || Array.Exists(sample, cell => cell.Kind == CellKind.Broken))
        {
            return true;
        }

        // Dashes alone say that no row has this break.
        if (meaning.Field.Repeats && sample.Length > 0 && Array.TrueForAll(sample, cell => cell.IsDash))
        {
            sample = [];
        }

        bool needsClock = meaning.Certainty == Certainty.Possible;
        Func<string, bool> fits = meaning.Field.Content switch
        {
            Content.Number or Content.List =>
                text => text is ['[', .., ']'] || NumberText.ParseWithUnit(text.Split('|', ';')[0]) is not null,
            Content.TimeOfDay when needsClock => text => TimeText.Clock(text) is not null || IsPaddedNumber(text),
            Content.TimeOfDay or Content.Duration =>
                text => TimeText.Clock(text) is not null || IsQuantity(text) || TimeText.CompoundDuration(text) is not null,
            Content.Window when needsClock => IsClockWindow,
            Content.Window => text => WindowText.Split(text) is not null || WindowText.IsList(text),
            Content.Coordinate => text => CoordinateText.One(text) is not null || IsQuantity(text),
            Content.Position => text => CoordinateText.Pair(text, lonFirst: false) is not null,
            _ => _ => true,
        };
        bool isTime = meaning.Field.Content == Content.TimeOfDay;
        return sample.Length == 0 ? !needsClock : Array.Exists(sample, cell => fits(cell.Text) && !(isTime && TimeText.IsDate(cell.Text)));
    }

    /// <summary>One window or several, with a time of day in it.</summary>
    public static bool IsClockWindow(string text) => WindowText.Split(text) is var (from, until)
        ? (TimeText.Clock(from) ?? TimeText.Clock(until)) is not null || (IsPaddedNumber(from) && from[2] < '6' && until.Length == 4)
        : WindowText.SplitList(text)?.Any(window => (TimeText.Clock(window.From) ?? TimeText.Clock(window.Until)) is not null) == true;

    /// <summary>A number, alone or with a known unit.</summary>
    public static bool IsQuantity(string text) =>
        NumberText.ParseWithUnit(text) is var (_, unit) && (unit.Length == 0 || Unit.Parse(unit) is { IsKnown: true });

    /// <summary>Four digits with a leading zero, as 0830.</summary>
    public static bool IsPaddedNumber(string text) => text is ['0', _, _, _] and not "0000" && text.All(char.IsAsciiDigit);
}
