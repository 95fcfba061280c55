using System.Globalization;
using System.Text.RegularExpressions;

namespace Islands.Formats;

internal enum Measure
{
    /// <summary>Left open, as what is paid in "per hour".</summary>
    None,
    Mass,
    Volume,
    Length,
    Time,
    Money,

    /// <summary>Things that are counted, such as pallets. Each converts only to itself.</summary>
    Count,

    /// <summary>One stop, route or vehicle, as in "minutes per stop".</summary>
    Each,

    /// <summary>A way of writing times, such as hhmm.</summary>
    Notation,
    Unknown,
}

/// <summary>A unit from a header or a cell, or a rate such as litres per 100 km.</summary>
/// <param name="Name">Its usual spelling.</param>
/// <param name="Size">In kilograms, cubic metres, kilometres, minutes or whole coins. NaN where countries differ, as on the gallon.</param>
internal sealed partial record Unit(string Name, Measure Measure, double Size = 1)
{
    /// <summary>The denominator of a rate.</summary>
    public Unit? Per { get; init; }

    public bool IsKnown => Measure != Measure.Unknown && Per?.Measure != Measure.Unknown;

    /// <summary>False for "weight", "volume" and plain money, which name a measure but no unit of it.</summary>
    public bool IsDefinite => Measure != Measure.None && this != Units.Weight && this != Units.Volume && Name.Length > 0;

    /// <summary>Loads of one kind share a capacity. Null where the unit says nothing about the kind.</summary>
    public string? LoadKind => (Measure, Per) switch
    {
        (_, { Measure: not Measure.Each }) => ToString(),
        (Measure.Mass, _) => Units.Weight.Name,
        (Measure.Volume, _) => Units.Volume.Name,
        _ => Name.Length > 0 ? Name : null,
    };

    /// <summary>Null for a text that is empty or only a remark, such as "optional". Any other that is not known is kept by name.</summary>
    public static Unit? Parse(string text)
    {
        // SEK is the Swedish crown, and Sek. the German second.
        string folded = CellText.Fold(text.Replace("SEK", "kr", StringComparison.Ordinal)).Replace('_', ' ');
        Unit?[] parts = [.. Division().Split(folded).Select(ParseSimple)];
        Unit? unit = parts switch
        {
            // Pence per kilometre in English, and just "per kilometre" in Dutch.
            _ when folded.Trim() == "p/km" => new Unit("", Measure.Unknown),
            [var only] => only,
            [var top, null] => top,
            [var top, var bottom] => (top ?? Units.None) with { Per = bottom },
            _ => new Unit("", Measure.Unknown),
        };
        return unit is { IsKnown: false } ? new Unit(SafeText.Quote(text.Trim())[1..^1], Measure.Unknown) : unit;
    }

    /// <summary>Fills in what this leaves open from another: "€" in a cell under the header "per hour" is € per hour.</summary>
    public Unit Completed(Unit? other) => other is null || !IsKnown ? this
        : (IsDefinite || !(other.IsDefinite || Measure == Measure.None) ? this : other) with { Per = Per ?? other.Per };

    /// <summary>A value in another unit, or null where there is no conversion. What this unit leaves open is as in the other.</summary>
    public double? Convert(double value, Unit target)
    {
        // Kilometres per litre, where litres per kilometre are wanted.
        if (Per is not null && target.Per is not null && Measure == target.Per.Measure && Per.Measure == target.Measure && value != 0)
        {
            return (Per with { Per = this with { Per = null } }).Convert(1 / value, target);
        }

        double top = Factor(this, target);
        double bottom = (Per, target.Per) switch
        {
            (null, _) => 1,
            (_, null) => Per.Measure == Measure.Each || Per == Units.Day ? 1 : double.NaN,
            _ => Factor(Per, target.Per),
        };
        return double.IsNaN(top / bottom) ? null : top == bottom ? value : WithoutBinaryNoise(value * top / bottom);
    }

    public override string ToString() => Per is null ? Name : $"{Name} per {Per.Name}".TrimStart();

    private static double Factor(Unit from, Unit to) => (from.Measure, to.Measure) switch
    {
        (Measure.None, _) => 1,
        (Measure.Length, Measure.Time) when from.Name == "m" => 1 / to.Size,
        _ when from.Measure != to.Measure => double.NaN,
        (Measure.Money, _) => from.Size,
        _ when from.Name == to.Name || !from.IsDefinite || !to.IsDefinite => 1,
        (Measure.Count or Measure.Unknown, _) => double.NaN,
        _ => from.Size / to.Size,
    };

    /// <summary>Rounds to 15 digits, so that 1.1 t is 1100 kg and not 1100.0000000000002.</summary>
    private static double WithoutBinaryNoise(double value) => Math.Abs(value) is > 1e-9 and < 1e20 ? (double)(decimal)value : value;

    private static Unit? ParseSimple(string text)
    {
        string key = string.Concat(Word().Matches(text).Select(word => word.Value).Where(word => !Units.IsRemark(word)));
        Unit? unit = Units.Find(text.Trim()) ?? Units.Find(key);
        if (unit is not null || key.Length == 0)
        {
            return unit;
        }

        // A multiple, such as "100 km".
        int digits = key.AsSpan().IndexOfAnyExceptInRange('0', '9');
        return digits > 0 && int.TryParse(key[..digits], CultureInfo.InvariantCulture, out int times) && times > 0
            && Units.Find(key[digits..]) is { IsDefinite: true } single
            ? new Unit($"{times} {single.Name}", single.Measure, times * single.Size)
            : new Unit(key, Measure.Unknown);
    }

    [GeneratedRegex(@"\bp/(?!mi)|/|\b(?:per|pro|par|por|je|aux|au(?= +k))\b")]
    private static partial Regex Division();

    [GeneratedRegex(@"[\p{L}\p{N}\p{Sc}:%]+")]
    private static partial Regex Word();
}
