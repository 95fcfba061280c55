namespace Islands.Formats;

/// <summary>How firmly a header names a field.</summary>
internal enum Certainty
{
    /// <summary>The user said so.</summary>
    Chosen,

    /// <summary>It can mean nothing else, so two such headers for one field are an error.</summary>
    Sure,

    /// <summary>It counts where no better header is present, and where the cells fit the field.</summary>
    Likely,

    /// <summary>
    /// It has other meanings: "van" is Dutch for "from", and a fleet's "weight" may be that of the vehicle. A time then needs
    /// clock times in its cells, and a weight yields to a column that is called "capacity".
    /// </summary>
    Possible,
}

/// <summary>Headers that mean a field, with commas between them. An earlier one is preferred to a later one.</summary>
/// <param name="Implies">The unit or the kind of load that they stand for.</param>
/// <param name="When">They count only with a unit that passes this test. The empty header is then the unit alone.</param>
internal sealed record Synonym(
    SheetField Field, Certainty Certainty, string Headers, string? Implies = null, Func<Unit, bool>? When = null)
{
    public static bool IsLoad(Unit unit) => unit is { Measure: Measure.Mass or Measure.Volume or Measure.Count, Per: null };

    public static Synonym Sure(SheetField field, string headers) => new(field, Certainty.Sure, headers);

    public static Synonym Likely(SheetField field, string headers, string? implies = null, Func<Unit, bool>? when = null) =>
        new(field, Certainty.Likely, headers, implies, when);

    public static Synonym Possible(SheetField field, string headers, string? implies = null, Func<Unit, bool>? when = null) =>
        new(field, Certainty.Possible, headers, implies, when);
}
