using System.Collections.ObjectModel;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The columns that no field has taken. Those of the stops become notes, and any that looks important is warned of.</summary>
internal sealed class OtherColumns
{
    public static readonly HashSet<string> TimeWords =
        CellText.Keys("time, window, hours, arrival, zeit, uhrzeit, heure, temps, hora, tiempo, tijd");

    private static readonly HashSet<string> ClosingWords = CellText.Keys("end, to, until, by, latest, close, bis, ende, fin, hasta, tot");

    private static readonly HashSet<string> FleetWords = CellText.Keys("""
        cost, costs, wage, rate, price, max, maximum, limit, speed, break, mpg, driving, hours, salary, pay,
        kosten, lenkzeit, lohn, stundenlohn, stundensatz, coût, salaire, coste, costo, salario, uurloon, uurtarief
        """);

    private static readonly HashSet<string> LatitudeWords = CellText.Keys("lat, latitude, breitengrad, latitud, breedtegraad");

    private static readonly HashSet<string> EachWords = CellText.Keys("unit, each, piece, stück, unitaire, unitario, stuk");

    private static readonly HashSet<string> Cancelled = CellText.Keys(
        "cancelled, canceled, void, on hold, deleted, storniert, storno, annulé, annulée, cancelado, anulado, geannuleerd");

    private readonly Table _table;
    private readonly HeaderColumn[] _columns;
    private readonly string[] _names;

    /// <summary>To be made once all fields have their columns.</summary>
    /// <param name="alsoNote">A column that has been taken, and is to travel as a note too.</param>
    public OtherColumns(Table table, Column? alsoNote = null)
    {
        _table = table;
        HeaderColumn[] titled = table.Header.Columns;
        _columns =
        [
            .. Enumerable.Range(0, Math.Max(titled.Length, table.Width))
                .Select(index => index < titled.Length ? titled[index] : new HeaderColumn(index, "", []))
                .Where(column => !table.Taken.ContainsKey(column.Index) || column.Index == alsoNote?.Index)
                .Where(column => column.Title.Length > 0 || table.Rows.Exists(row => !row[column.Index].IsEmpty)),
        ];
        static string NameOf(HeaderColumn column) => column.Title.Length == 0
            ? $"Column {Sheet.Letters(column.Index)}"
            : SafeText.Clean(column.Title[..Math.Min(column.Title.Length, Limits.IdLength / 2)]);

        _names = Array.ConvertAll(_columns, NameOf);
        RowIds.NumberRepeats(_names);
    }

    private bool AreStops => _table.Header.Vocabulary == Vocabulary.Stops;

    public IReadOnlyDictionary<string, string> NotesOf(SheetRow row)
    {
        string?[]? texts = null;
        int count = 0;
        for (int index = 0; index < _columns.Length; index++)
        {
            if (row[_columns[index].Index] is { Kind: not (CellKind.Empty or CellKind.Broken) } cell)
            {
                (texts ??= new string[_columns.Length])[index] = cell.Text;
                count++;
            }
        }

        return texts is null ? ReadOnlyDictionary<string, string>.Empty : new RowNotes(_names, texts, count);
    }

    /// <summary>Tells how every column of the table was read. To be called once all its cells have been.</summary>
    public void Report()
    {
        SheetContext context = _table.Context;
        for (int index = 0; index < Math.Max(_table.Header.Columns.Length, _table.Width); index++)
        {
            Column? taken = _table.Taken.GetValueOrDefault(index);
            if ((taken?.Title ?? Array.Find(_columns, column => column.Index == index)?.Title) is { } title)
            {
                string? field = taken?.Field.Name ?? (AreStops ? SheetField.Notes.Name : null);
                context.Readings.Add(new ColumnReading(_table.Name, Sheet.Letters(index), title, field, taken?.Detail));
            }
        }

        bool IsUnused(HeaderColumn column) => column.MeaningFor(SheetField.Notes) is null && !_table.Taken.ContainsKey(column.Index);

        List<string> harmless = [];
        foreach (HeaderColumn column in _columns.Where(IsUnused))
        {
            if (Doubt(column, _table.Sample(column.Index)) is { } doubt)
            {
                context.Warn($"Column {column} of the {_table.Name} {doubt}.");
            }
            else
            {
                string name = column.Title.Length == 0 ? $"{Sheet.Letters(column.Index)} (no header)" : SafeText.Quote(column.Title);
                harmless.Add(name + Slip(column));
            }
        }

        if (harmless.Count > 0)
        {
            string fate = AreStops ? "were not used for planning, and travel with them as notes" : "were not used";
            context.Note($"Columns of the {_table.Name} that {fate}: {string.Join(", ", harmless)}.");
        }
    }

    private static bool IsClockTime(string text) =>
        TimeText.Clock(text) is not null || CellsFit.IsClockWindow(text) || (CellsFit.IsPaddedNumber(text) && text[2..] is "00" or "30");

    private static bool IsLoad(Unit? unit) => unit?.Measure is Measure.Mass or Measure.Volume || unit == Units.Pallets;

    private string? Doubt(HeaderColumn column, SheetCell[] sample)
    {
        bool Mostly(Func<string, bool> test) => 2 * sample.Count(cell => test(cell.Text)) > sample.Length;
        string Choose(string field) => _table.Context.Terms.Choose(field, column.Title);

        if (sample.Length == 0)
        {
            return null;
        }

        if (_table.Declined.TryGetValue(column.Index, out string? reason))
        {
            return $"was not used{(AreStops ? " for planning" : "")}, because {reason}";
        }

        if (Mostly(text => IsLoad(Units.Find(CellText.Key(text)))) && UnitDoubt(column) is { } dropped)
        {
            return dropped;
        }

        if (Mostly(IsClockTime) && !Mostly(TimeText.IsDate))
        {
            string field = !Mostly(text => TimeText.Clock(text) is not null) ? "window"
                : Vocabulary.Words(column.Title).Any(ClosingWords.Contains) ? "due"
                : "ready";
            return AreStops
                ? "holds clock times, but was not used for planning. "
                    + $"If they limit the visits, name it ready, due or window, or {Choose(field)}"
                : "holds clock times, but was not used. If they limit the work, name it shift, shift start, shift end or lunch window, "
                    + $"or {Choose("FIELD")}";
        }

        if (column.MeaningFor(StopFields.Status) is not null
            && _table.Rows.FindAll(row => Cancelled.Contains(CellText.Key(row[column.Index].Text))) is { Count: > 0 } cancelled)
        {
            return $"says {SafeText.Quote(cancelled[0][column.Index].Text)} in {RowList.Of(cancelled)}, but every row was planned. "
                + "Delete the rows that are not to be visited";
        }

        if ((column.MeaningFor(StopFields.Date) is not null || (column.MeaningFor(StopFields.Due) is not null && Mostly(TimeText.IsDate)))
            && !column.Meanings[0].HasFillers
            && _table.Rows.Select(row => row[column.Index].Text).Where(text => text.Length > 0).Distinct().Count() is > 1 and var days)
        {
            return $"has {days} different days, but all stops were planned for one. To plan one of them, keep only its rows";
        }

        if (column.Meanings is [{ Field.Content: not (Content.Text or Content.Position) } meant, ..]
            && (meant.Certainty == Certainty.Likely || meant.Field.Content == Content.Window) && (column.Meanings.Length == 1 || !AreStops)
            && !CellsFit.Test(meant, sample) && !Mostly(TimeText.IsDate))
        {
            string form = column.Meanings.Any(meaning => meaning.Field.Content == Content.Window) ? ". Write times like 08:00-12:00" : "";
            return $"is named like {meant.Field.Name}, but {SafeText.Quote(sample[0].Text)} cannot be read as that, so it was not used"
                + form;
        }

        // Under "Shipment", "S1" is no second.
        return column.MeaningFor(StopFields.Shipment) is null && Mostly(CellsFit.IsQuantity)
            ? NumericDoubt(column, sample[0].Text, Choose)
            : null;
    }

    /// <summary>For a column that holds the units of a load. Null if the load was read in just those.</summary>
    private string? UnitDoubt(HeaderColumn column)
    {
        Column? load = _table.Taken.Values.Where(taken => taken.Field == StopFields.Demand || taken.Field == FleetFields.Capacity)
            .MinBy(taken => (Math.Abs(column.Index - taken.Index), taken.Index));
        bool Differs(SheetRow row) => Units.Find(CellText.Key(row[column.Index].Text)) is { } unit && unit != load.Unit;

        return load is not null && _table.Rows.FindAll(Differs) is { Count: > 0 } rows
            ? $"holds units such as {SafeText.Quote(rows[0][column.Index].Text)}, but the numbers in column {load} were read without them. "
                + "Write the unit in that column's header, or after each number"
            : null;
    }

    private string? NumericDoubt(HeaderColumn column, string example, Func<string, string> choose)
    {
        string[] words = Vocabulary.Words(column.Title);
        Unit? unit = Vocabulary.SplitBrackets(column.Title).Unit ?? Unit.Parse(NumberText.ParseWithUnit(example)?.Unit ?? "");
        SheetField? field = Array.Find(column.Meanings, meaning => meaning.Field.Content != Content.Text)?.Field;
        bool isLoad = field == StopFields.Demand || field == FleetFields.Capacity
            || (field is null && (IsLoad(unit) || words.Any(word => word.Length > 1 && IsLoad(Units.Find(word)))));
        if (AreStops && field is null && words.Any(LatitudeWords.Contains))
        {
            return "holds a second position, but a row is one stop. If goods go from one position to the other, give the pickup and "
                + "the delivery a row each, with the same text in a column \"shipment\"";
        }

        if (isLoad && AreStops && words.Any(EachWords.Contains))
        {
            return "holds the load of one piece, and was not multiplied by a quantity. Add a column with the load of the whole order";
        }

        if (isLoad && AreStops)
        {
            return field is null
                ? $"looks like a load, but was not used for planning. If it is one, {choose("demand")}"
                : "holds a load, but was not used for planning. To limit it too, give the fleet a capacity of that kind. "
                    + $"To use it for a capacity that names no kind, {choose("demand")}";
        }

        if (isLoad && field is not null)
        {
            return "holds a capacity, but was not used: no column of the stops holds a load of that kind";
        }

        if (field is not null && _table.Taken.Values.FirstOrDefault(taken => taken.Field == field) is { } rival)
        {
            return $"was not used, because column {rival} is {field.Name}. To use it instead, {choose(field.Name)}";
        }

        if (!AreStops)
        {
            return isLoad || unit is { IsKnown: true } || words.Any(FleetWords.Contains)
                ? $"looks like a cost or a limit, but was not used{Slip(column)}. If a field of the fleet fits it, {choose("FIELD")}"
                : null;
        }

        // "Van" alone may be a van, but beside "Tot" it is a time.
        if (field?.Content == Content.TimeOfDay && _table.Header.Has(StopFields.Ready) && _table.Header.Has(StopFields.Due))
        {
            return $"looks like a time, but was not used for planning. Write it like 08:30, or {choose($"{field.Name} (hhmm)")}";
        }

        if (words.Contains("late") || words.Contains("lateness") || unit?.Per?.Measure == Measure.Time)
        {
            return $"was not used for planning. If it is the price of lateness, {choose("lateCost (per hour)")}, or another unit";
        }

        if (unit?.Measure is Measure.Time or Measure.Notation || words.Any(TimeWords.Contains))
        {
            return $"looks like a time, but was not used for planning. If it is one, name it service, ready or due, or {choose("service")}";
        }

        return Slip(column) is { Length: > 0 } slip ? $"was not used for planning{slip}" : null;
    }

    private string Slip(HeaderColumn column)
    {
        string key = CellText.Key(Vocabulary.SplitBrackets(column.Title).Words);
        IEnumerable<string> missing = _table.Header.Vocabulary.Fields.Where(field => !_table.Header.Has(field)).Select(field => field.Name);
        return column.Meanings.Length == 0 && missing.Append("weight").FirstOrDefault(name => Spelling.IsSlip(key, name)) is { } meant
            ? $" (did you mean {meant}?)"
            : "";
    }
}
