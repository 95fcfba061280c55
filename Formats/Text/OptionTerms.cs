namespace Islands.Formats;

/// <summary>How messages name the reading options: as flags, or as the fields of a form.</summary>
/// <param name="GiveFleet">Tells the user to supply a fleet.</param>
/// <param name="GiveEncoding">Tells the user to name a code page.</param>
/// <param name="Choose">Tells the user to settle that a header (second) means a field (first).</param>
internal sealed record OptionTerms(
    string Capacity,
    string Vehicles,
    string Encoding,
    string Column,
    string GiveFleet,
    string GiveEncoding,
    Func<string, string, string> Choose)
{
    public static readonly OptionTerms Flags = new(
        "--capacity",
        "--vehicles",
        "--encoding",
        "--column",
        GiveFleet: "give --capacity N, --fleet FILE, or a second sheet",
        GiveEncoding: "name its code page, as in --encoding windows-1251",
        Choose: (field, header) => $"give --column \"{field}={header}\"");

    public static readonly OptionTerms Form = new(
        "capacity",
        "vehicles",
        "encoding",
        "column",
        GiveFleet: "give a capacity, a fleet file, or a second sheet",
        GiveEncoding: "give its code page as the encoding, such as windows-1251",
        Choose: (field, header) => $"add \"{field}={header}\" to the column settings");
}
