using System.Text.RegularExpressions;

namespace Islands.Formats;

/// <summary>One way to understand a header.</summary>
/// <param name="Rank">Among headers of the same certainty, the lowest is preferred.</param>
/// <param name="Ordinal">The 2 of "demand 2", or empty.</param>
internal sealed record Meaning(SheetField Field, Certainty Certainty, int Rank, Unit? Unit, string Ordinal = "")
{
    /// <summary>The header is known only once words such as "delivery" or "total", or the number of a window, are left out.</summary>
    public bool HasFillers { get; init; }

    /// <summary>Which of a row's windows or breaks it belongs to.</summary>
    public string Repeat => Ordinal.Length == 0 ? "1" : Ordinal;

    /// <summary>Puts the better header first, and numbered ones in their order.</summary>
    public static int Compare(Meaning one, Meaning other) =>
        one.Certainty != other.Certainty ? one.Certainty - other.Certainty
        : one.HasFillers != other.HasFillers ? one.HasFillers.CompareTo(other.HasFillers)
        : one.Rank != other.Rank ? one.Rank - other.Rank
        : one.Ordinal.Length != other.Ordinal.Length ? one.Ordinal.Length - other.Ordinal.Length
        : string.CompareOrdinal(one.Ordinal, other.Ordinal);

    public bool IsAsGoodAs(Meaning other) => Certainty == other.Certainty && HasFillers == other.HasFillers && Rank == other.Rank;
}

/// <summary>Finds the fields and the unit that a header stands for, in one kind of table.</summary>
internal sealed partial class Vocabulary
{
    private const int LongestTitle = 100;

    /// <summary>Enough for "CO2 (kg/100 km)" and "Lat (EPSG:4326)". A text with more is data.</summary>
    private const int MostDigits = 5;

    /// <summary>Words that may be added to any header: "Delivery window start" is "window start".</summary>
    private static readonly HashSet<string> Fillers = CellText.Keys("""
        delivery, deliver, customer, order, stop, time, requested, vehicle, gps, geo, of, the,
        lieferung, kunde, zeit, uhrzeit,
        livraison, heure, de, du, d, la, l,
        entrega, hora, del,
        levering, tijd
        """);

    /// <summary>Words that may be added to the header of a load: "Total number of pallets" is "pallets".</summary>
    private static readonly HashSet<string> LoadFillers =
    [
        .. Fillers,
        .. CellText.Keys("total, shipment, number, no, max, maximum, truck, van, tank, cargo, carrying, "
            + "gesamt, anzahl, nb, nombre, numero, maxima, totaal, aantal"),
    ];

    private readonly Dictionary<string, List<Entry>> _headers = [];

    private Vocabulary(string table, Synonym[] synonyms)
    {
        Table = table;
        Fields = [.. synonyms.Select(synonym => synonym.Field).Distinct()];
        int rank = 0;
        foreach (Synonym synonym in synonyms)
        {
            foreach (string key in synonym.Headers.Split(',').Select(CellText.Key))
            {
                _headers.TryAdd(key, []);
                _headers[key].Add(new(synonym, synonym.Certainty == Certainty.Sure ? 0 : ++rank));
            }
        }
    }

    public static Vocabulary Stops => field ??= new("stops", StopSynonyms.All());

    public static Vocabulary Fleet => field ??= new("fleet", FleetSynonyms.All());

    /// <summary>What messages call the table.</summary>
    public string Table { get; }

    public SheetField[] Fields { get; }

    /// <summary>The keys of a header's words. "WeightKg" has two, and "CO2" one.</summary>
    public static string[] Words(string title) => [.. Word().Matches(CellText.Narrow(title)).Select(word => CellText.Key(word.Value))];

    /// <summary>The header without what stands in brackets, and the unit that stands there.</summary>
    public static (string Words, Unit? Unit) SplitBrackets(string title)
    {
        Unit? unit = null;
        string narrow = CellText.Narrow(title[..Math.Min(title.Length, LongestTitle)]);
        string words = !narrow.Contains('(') && !narrow.Contains('[') ? narrow : Brackets().Replace(narrow, bracket =>
        {
            unit = Unit.Parse(bracket.Groups["unit"].Value)?.Completed(unit) ?? unit;
            return " ";
        });
        return (words, unit);
    }

    /// <summary>Empty for a header that is not known.</summary>
    public Meaning[] Read(string title)
    {
        if (title.Length > LongestTitle || !title.Any(char.IsLetter) || title.Count(char.IsAsciiDigit) > MostDigits)
        {
            return [];
        }

        (string words, Unit? inBrackets) = SplitBrackets(title);

        // The brackets of "Time window (start)" hold no unit.
        if (inBrackets is { IsKnown: false } && Look(title, null) is { Length: > 0 } whole)
        {
            return whole;
        }

        if (Look(words, inBrackets) is { Length: > 0 } plain)
        {
            return plain;
        }

        // The unit may follow without brackets, as in "weight_kg" and "Cost per km".
        foreach (int start in UnitStart().Matches(words).Select(match => match.Index).Reverse())
        {
            if (Unit.Parse(words[start..]) is { IsKnown: true } unit
                && Array.FindAll(Look(words[..start], inBrackets?.Completed(unit) ?? unit), HasUnits) is { Length: > 0 } measured)
            {
                return measured;
            }
        }

        return [];
    }

    private static bool HasUnits(Meaning meaning) => meaning.Field.Content is not (Content.Text or Content.Position or Content.Flag);

    /// <summary>"Weight/kg" and "Service/min" are in that unit, not per it.</summary>
    private static bool IsSlashForIn(Unit? unit, SheetField field) => unit is { Measure: Measure.None, Per: { } per } && per.Measure switch
    {
        Measure.Mass or Measure.Volume => field == StopFields.Demand || field == FleetFields.Capacity,
        Measure.Time => field.Content == Content.Duration && per != Units.Day,
        Measure.Length => field == FleetFields.MaxDistance,
        _ => false,
    };

    private static Unit? Combine(Unit? stated, string? implies) => (stated, implies is null ? null : Unit.Parse(implies)) switch
    {
        (null, var implied) => implied,

        // "Pallets (EUR)" and "Pallets (pcs)" are pallets.
        ({ Measure: not (Measure.Mass or Measure.Volume) }, { Measure: Measure.Count } counted) => counted,
        (_, var implied) => stated.Completed(implied),
    };

    private Meaning[] Look(string title, Unit? unit)
    {
        string[] words = Words(title);
        Meaning[] Without(HashSet<string> fillers) =>
            words.Any(fillers.Contains) ? Look(string.Concat(words.Where(word => !fillers.Contains(word))), unit, hasFillers: true) : [];

        return Look(string.Concat(words), unit, hasFillers: false) is { Length: > 0 } exact ? exact
            : Without(Fillers) is { Length: > 0 } shortened ? shortened
            : Array.FindAll(Without(LoadFillers), meaning => meaning.Field == StopFields.Demand || meaning.Field == FleetFields.Capacity);
    }

    private Meaning[] Look(string key, Unit? unit, bool hasFillers)
    {
        // The number stands at the end of "demand 2", and within "window 2 start".
        int end = _headers.ContainsKey(key) ? 0 : key.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        int start = key.AsSpan(0, end).LastIndexOfAnyExceptInRange('0', '9') + 1;
        (string stem, string ordinal) = (key[..start] + key[end..], key[start..end]);
        List<Meaning> meanings = [];
        foreach ((Synonym synonym, int rank) in _headers.GetValueOrDefault(stem) ?? [])
        {
            bool takesUnit = synonym.When is null || (unit is not null && synonym.When(unit));
            bool isRepeat = ordinal.Length == 1 && synonym.Field.Repeats && stem.Length > 1;
            if (takesUnit && (stem == key || isRepeat || (synonym.Field.Content == Content.List && end == key.Length)))
            {
                bool isLoose = hasFillers || isRepeat;
                Certainty certainty = isLoose && synonym.Certainty == Certainty.Sure ? Certainty.Likely : synonym.Certainty;
                Unit? meant = Combine(IsSlashForIn(unit, synonym.Field) ? unit!.Per : unit, synonym.Implies);
                meanings.Add(new(synonym.Field, certainty, rank, meant, ordinal) { HasFillers = isLoose });
            }
        }

        return [.. meanings];
    }

    /// <summary>"(kg)" and "[l/100 km]", but not the number of "demand[1]".</summary>
    [GeneratedRegex(@"[(\[](?![0-9 ]*[)\]])(?<unit>[^()\[\]]*)[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[\p{L}\p{N}](?:[\p{Ll}\p{Lo}\p{M}\p{N}]|(?<!\p{Ll})\p{Lu})*")]
    private static partial Regex Word();

    /// <summary>The start of a word, a currency sign or a slash, but no place within a rate that is written without spaces.</summary>
    [GeneratedRegex(@"(?<![\p{L}\p{M}\p{N}/:])\p{L}|(?<=\p{Ll})\p{Lu}|[\p{Sc}/]")]
    private static partial Regex UnitStart();

    private sealed record Entry(Synonym Synonym, int Rank);
}
