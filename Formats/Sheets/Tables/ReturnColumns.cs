namespace Islands.Formats;

/// <summary>What is collected at the stops, in the kinds and units of their demands.</summary>
internal sealed class ReturnColumns
{
    private readonly ListColumns _demands;

    /// <summary>One for each kind of load, or null where nothing of that kind is collected.</summary>
    private readonly Column?[] _byKind;

    /// <summary>Instead, one column with a list in each cell.</summary>
    private readonly ListColumns? _list;

    public ReturnColumns(Table table, ListColumns demands)
    {
        _demands = demands;
        _byKind = new Column?[Math.Max(1, demands.Units.Length)];

        // "Return time" is no load.
        List<Column> candidates = table.Candidates(StopFields.Returns).FindAll(column => !column.Meaning.HasFillers);
        if (candidates is [var only] && table.Rows.Exists(row => Column.ListIn(only[row]) is not null))
        {
            only.Unit ??= demands.Columns is [var demand] ? demand.Unit : null;
            _list = new ListColumns([table.Take(only)], demands.Units);
            return;
        }

        foreach (Column column in candidates)
        {
            if (KindOf(column) is not { } kind)
            {
                table.Decline(column, "it is not clear which kind of load it holds. "
                    + "Give it the unit of that load, or its number, as in \"returns 2\"");
            }
            else if (_byKind[kind] is null)
            {
                // Plain numbers are in the unit in which the demands are written.
                column.Unit = column.Unit?.Completed(DemandOf(kind)?.Unit) ?? DemandOf(kind)?.Unit;
                _byKind[kind] = table.Take(column);
            }
        }
    }

    /// <summary>Empty where nothing is collected.</summary>
    public double[] Read(SheetRow row)
    {
        double[]? amounts = _list?.Read(row);
        for (int kind = 0; kind < _byKind.Length; kind++)
        {
            if (_byKind[kind]?.Amount(row, _demands.UnitOf(kind)) is { } amount)
            {
                (amounts ??= new double[_byKind.Length])[kind] = amount;
            }
        }

        return amounts ?? [];
    }

    private Column? DemandOf(int kind) => _demands.Columns.ElementAtOrDefault(kind) ?? _demands.Columns.LastOrDefault();

    private int? KindOf(Column column)
    {
        string? named = column.Unit?.LoadKind;
        int[] fitting =
        [
            .. Enumerable.Range(0, _byKind.Length).Where(kind => column.Meaning.Ordinal is { Length: > 0 } ordinal
                ? ordinal == Numbers.Text(kind + 1)
                : named is null || named == _demands.UnitOf(kind)?.LoadKind),
        ];
        return fitting is [var only] ? only : null;
    }
}
