namespace Islands.Formats;

/// <summary>A column, read as one field. A cell that cannot be read gives null and is recorded as a fault.</summary>
internal sealed class Column(Table table, HeaderColumn header, Meaning meaning)
{
    private readonly Dictionary<string, Unit?> _cellUnits = [];
    private bool _unitRefused;

    public Table Table => table;

    public int Index => header.Index;

    public string Title => header.Title;

    public Meaning Meaning => meaning;

    public SheetField Field => meaning.Field;

    /// <summary>The unit of its plain numbers, where that is known.</summary>
    public Unit? Unit { get; set; } = meaning.Unit;

    /// <summary>Its cells have units that leave a plain number among them in doubt.</summary>
    public bool NeedsUnits { get; set; }

    /// <summary>How it was read, in a few words for the user.</summary>
    public string? Detail { get; set; }

    public ThousandsMarks Marks => field ??= new ThousandsMarks(this);

    /// <summary>Among the stops and the breaks, a lone dash stands for "none", as accounting formats write it.</summary>
    public SheetCell this[SheetRow row] =>
        row[header.Index] is var cell && cell.IsDash && Field.Content != Content.Text
        && (table.Header.Vocabulary == Vocabulary.Stops || Field.Repeats)
            ? SheetCell.Empty
            : cell;

    public Column As(SheetField field) => new(table, header, meaning with { Field = field });

    public string Place(int row) => $"{table.Header.Sheet.Place(row)}, column {header}";

    public override string ToString() => header.ToString();

    public void Fault(SheetRow row, string cause) => table.Context.Faults.Add(table, row.Number, header, cause);

    /// <summary>Records the fault, and stands for the value that could not be read.</summary>
    public T? Fault<T>(SheetRow row, string cause)
        where T : struct
    {
        Fault(row, cause);
        return null;
    }

    /// <summary>The cell, or the empty one in place of a spreadsheet error.</summary>
    public SheetCell Sound(SheetRow row)
    {
        SheetCell cell = this[row];
        if (cell.Kind != CellKind.Broken)
        {
            return cell;
        }

        Fault(row, $"holds {cell.Text}");
        return SheetCell.Empty;
    }

    public string? Text(SheetRow row)
    {
        SheetCell cell = Sound(row);
        if (cell.Kind == CellKind.Time)
        {
            Fault(row, "holds a date or a time; format the column as text and type the value again");
        }

        return cell.IsEmpty ? null : cell.Text;
    }

    /// <summary>Texts with commas, semicolons or bars between them.</summary>
    public string[] Texts(SheetRow row) =>
        [.. Text(row)?.Split([',', ';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct() ?? []];

    /// <summary>The items whose rows have the same text, whatever its case and accents. Empty cells and dashes are in no group.</summary>
    public IGrouping<string, T>[] Groups<T>(IEnumerable<T> items, Func<T, SheetRow> rowOf) =>
    [
        .. items.GroupBy(item => this[rowOf(item)].Text, CellText.Folded).Where(group => group.Key.Any(char.IsLetterOrDigit)),
    ];

    public bool Flag(SheetRow row) =>
        Text(row) is { } text && (CellText.Flag(text) ?? Fault<bool>(row, $"must be yes or no, not {SafeText.Quote(text)}") ?? false);

    /// <summary>A count, whatever its header has in brackets.</summary>
    public int? Whole(SheetRow row) => Whole(row, Read(row, Sound(row)) is var (value, _) ? NotNegative(row, value) : null);

    public int? Whole(SheetRow row, double? number) => number is not { } value ? null
        : double.IsInteger(value) && Math.Abs(value) <= int.MaxValue ? (int)value
        : Fault<int>(row, $"must be a whole number up to {int.MaxValue}, not {Numbers.Text(value)}");

    /// <summary>A number that is not negative, converted to <paramref name="target"/>.</summary>
    /// <param name="target">Null where the column is to have no units.</param>
    public double? Amount(SheetRow row, Unit? target) => Amount(row, Sound(row), target);

    /// <param name="cell">The row's cell, or a part of it.</param>
    public double? Amount(SheetRow row, SheetCell cell, Unit? target) =>
        Quantity(row, cell, target) is { } value ? NotNegative(row, value) : null;

    public double? Quantity(SheetRow row, SheetCell cell, Unit? target)
    {
        if (Read(row, cell) is not var (value, own))
        {
            return null;
        }

        if (own is null && NeedsUnits && value != 0)
        {
            return Fault<double>(row, $"{SafeText.Quote(cell.Text)} has no unit, though other cells have; add it here or in the header");
        }

        if ((own?.Completed(Unit) ?? Unit) is not { } unit || ReferenceEquals(unit, target))
        {
            return value;
        }

        if (unit.Measure == Measure.Money && target?.Measure == Measure.Money)
        {
            table.Context.CheckCurrency(this, row, unit);
        }

        if (target is not null && unit.Convert(value, target) is { } converted)
        {
            Detail ??= converted == value ? (value == 0 ? null : $"{unit}") : $"{unit}, converted to {target}";
            return converted;
        }

        string cause = !unit.IsKnown ? $"the unit \"{unit}\" is not known"
            : target is null ? $"{Field.Name} cannot be given in {unit} here"
            : $"{unit} cannot be converted to {(target == Units.Money ? "an amount of money" : target)}";
        string wayOut = target is null or { IsDefinite: false, Per: null } ? "leave the unit out" : $"give {Field.Name} as {Named(target)}";
        if (own is not null)
        {
            Fault(row, $"{SafeText.Quote(cell.Text)}: {cause}; {wayOut}");
        }
        else if (!_unitRefused)
        {
            _unitRefused = true;
            string setAside = table.Context.Terms.Choose("notes", Title);
            table.Context.Faults.Add(table, table.Header.Row, header, $"{cause}; {wayOut}, or {setAside}");
        }

        return null;
    }

    /// <summary>The number in a cell, and the unit that the cell itself has.</summary>
    public (double Value, Unit? Unit)? Read(SheetRow row, SheetCell cell)
    {
        switch (cell.Kind)
        {
            case CellKind.Empty:
                return null;
            case CellKind.Number or CellKind.Quantity:
                return (cell.Number, UnitOf(cell));
            case CellKind.Time:
                return Fault<(double, Unit?)>(row, "holds a date or a time where a number belongs");
        }

        if (NumberText.ParseWithUnit(cell.Text) is not var (number, unitText))
        {
            return Fault<(double, Unit?)>(row, $"{SafeText.Quote(cell.Text)} is not a number");
        }

        Unit? unit = unitText.Length == 0 ? null : ParseUnit(unitText);
        if (unit is { IsKnown: false } && unit != Unit)
        {
            return Fault<(double, Unit?)>(row, $"{SafeText.Quote(cell.Text)} is not a number, and \"{unit}\" is not a known unit");
        }

        return (number.MayGroup ? Marks.Resolve(row, cell.Text, number) : number.Value) is { } value ? (value, unit) : null;
    }

    /// <summary>The unit that is written in a cell, or shown by its format.</summary>
    public Unit? UnitOf(SheetCell cell) => cell.Kind switch
    {
        CellKind.Quantity => ParseUnit(cell.Text[(cell.Text.IndexOf(' ') + 1)..]),
        CellKind.Text when cell.Text.AsSpan().ContainsAnyExceptInRange(',', '9') =>
            NumberText.ParseWithUnit(cell.Text) is (_, { Length: > 0 } text) ? ParseUnit(text) : null,
        _ => null,
    };

    /// <summary>The parts of <c>3|4</c>, <c>3;4</c> or <c>[3, 4]</c>. Null for a cell that is no list.</summary>
    public static string[]? ListIn(SheetCell cell) => cell.Kind != CellKind.Text ? null : cell.Text switch
    {
        ['[', .. var list, ']'] => list.Split(list.AsSpan().ContainsAny('|', ';') ? ['|', ';'] : [',']),
        var list => list.AsSpan().ContainsAny('|', ';') ? list.Split('|', ';') : null,
    };

    /// <summary>A number that is one part of a cell. It is 0 where it cannot be read.</summary>
    public double Part(SheetRow row, string text, Unit? target) => (SheetCell.Of(text) is { IsEmpty: false } part
        ? Amount(row, part, target)
        : Fault<double>(row, $"{SafeText.Quote(this[row].Text)} has an empty entry")) ?? 0;

    private static string Named(Unit target) => target is { Measure: Measure.Money, Per: { } per } ? $"a price per {per}" : $"{target}";

    private Unit? ParseUnit(string text) => _cellUnits.TryGetValue(text, out Unit? unit) ? unit : _cellUnits[text] = Unit.Parse(text);

    private double? NotNegative(SheetRow row, double value) =>
        value >= 0 ? value : Fault<double>(row, $"must not be negative, but is {SafeText.Quote(this[row].Text)}");
}
