using Islands.Routing;

namespace Islands.Formats;

/// <summary>The two rows of a shipment, by their positions in the table.</summary>
internal readonly record struct RowPair(string Name, int Pickup, int Delivery);

/// <summary>Finds the column that pairs pickups with deliveries, and which row of a pair is which end.</summary>
internal sealed class ShipmentPairs
{
    private readonly Table _table;
    private readonly StopTypes _types;
    private readonly bool[] _isEnd = [];

    /// <summary>The positions of the rows that have each text of the column.</summary>
    private readonly IGrouping<string, int>[] _groups = [];

    public ShipmentPairs(Table table, StopTypes types, StopPositions positions)
    {
        (_table, _types) = (table, types);
        List<Column> candidates = table.Candidates(StopFields.Shipment);
        if ((ByTypes(candidates) ?? ByPairs(candidates, positions)) is not { } column)
        {
            return;
        }

        Column = table.Take(column);
        _groups = GroupsOf(column);
        _isEnd = new bool[table.Rows.Count];
        foreach (int index in _groups.SelectMany(group => group))
        {
            _isEnd[index] = true;
        }
    }

    /// <summary>Null where the table has no shipments.</summary>
    public Column? Column { get; }

    /// <param name="index">A row's position in the table.</param>
    public bool IsEnd(int index) => Column is not null && _isEnd[index];

    /// <summary>Records a fault for each shipment that has not exactly one pickup and one delivery.</summary>
    /// <param name="isNegative">Whether a row's load is.</param>
    public List<RowPair> Read(Predicate<SheetRow> isNegative)
    {
        List<RowPair> pairs = new(_groups.Length);
        List<SheetRow> bySign = [], byOrder = [];
        foreach (IGrouping<string, int> group in _groups)
        {
            if (!HasTwoEnds(group))
            {
                continue;
            }

            (int first, int second) = (group.First(), group.Last());
            bool isReversed = _types.EndAt(first) == StopType.Delivery || _types.EndAt(second) == StopType.Pickup;
            if ((_types.EndAt(first) ?? _types.EndAt(second)) is null)
            {
                bool hasSigns = isNegative(_table.Rows[first]) != isNegative(_table.Rows[second]);
                isReversed = hasSigns && isNegative(_table.Rows[first]);
                (hasSigns ? bySign : byOrder).Add(_table.Rows[isReversed ? second : first]);
            }

            pairs.Add(isReversed ? new(group.Key, second, first) : new(group.Key, first, second));
        }

        Report(pairs.Count, bySign, byOrder);
        return pairs;
    }

    /// <summary>A column pairs rows if the user says so, or if a pickup shares its text with a row that is none.</summary>
    private Column? ByTypes(List<Column> candidates)
    {
        bool IsPickup(int index) => _types.EndAt(index) == StopType.Pickup;
        bool JoinsEnds(Column column) => GroupsOf(column).Any(group => group.Any(IsPickup) && !group.All(IsPickup));

        if (Table.Best(candidates) is [{ Meaning.Certainty: Certainty.Chosen }, ..])
        {
            return _table.TakeBest(candidates);
        }

        // Pickups among deliveries must be shipments, so the column is taken even if it pairs none, to report the missing ends.
        return candidates.Count == 0 || !Enumerable.Range(0, _table.Rows.Count).Any(IsPickup) ? null
            : candidates.Find(JoinsEnds) ?? (_types.AreMixed ? candidates.Find(IsNamedShipment) : null);
    }

    /// <summary>
    /// Without pickups, "Shipment" may hold tracking numbers, or join the lines of one order. It pairs rows only if each text
    /// stands in two rows that are at different places and are not both called deliveries.
    /// </summary>
    private Column? ByPairs(List<Column> candidates, StopPositions positions)
    {
        bool IsPair(IGrouping<string, int> group) => group.Count() == 2
            && (_types.EndAt(group.First()) is null || _types.EndAt(group.Last()) is null)
            && !positions.AreSame(_table.Rows[group.First()], _table.Rows[group.Last()]);

        if (candidates.Find(IsNamedShipment) is not { } column || !HasRepeats(column) || GroupsOf(column) is not [_, ..] groups)
        {
            return null;
        }

        IGrouping<string, int>[] odd = Array.FindAll(groups, group => !IsPair(group));
        if (odd.Length > 0 && 2 * odd.Length <= groups.Length)
        {
            _table.Decline(column, $"no row is a pickup, and {SafeText.Quote(odd[0].Key)} ({Rows(odd[0])}) is no pair of places. "
                + "For shipments, write pickup and delivery as the types of their rows");
        }

        return odd.Length == 0 ? column : null;
    }

    private static bool IsNamedShipment(Column column) => column.Meaning.Certainty < Certainty.Possible;

    private bool HasRepeats(Column column)
    {
        HashSet<string> seen = new(_table.Rows.Count, StringComparer.OrdinalIgnoreCase);
        return _table.Rows.Exists(row => column[row] is { IsEmpty: false, Text: var text } && !seen.Add(text));
    }

    private IGrouping<string, int>[] GroupsOf(Column column) =>
        column.Groups(Enumerable.Range(0, _table.Rows.Count).Where(index => _types[index] != StopType.Depot), index => _table.Rows[index]);

    private string Rows(IEnumerable<int> positions) => RowList.Of(positions.Select(index => _table.Rows[index]));

    private bool HasTwoEnds(IGrouping<string, int> group)
    {
        StopType? end = _types.EndAt(group.First());
        int count = group.Count();
        if (count == 2 && (end is null || end != _types.EndAt(group.Last())))
        {
            return true;
        }

        string cause = (count, end) switch
        {
            (1, StopType.Pickup) => "has no delivery; add its row. A load that goes to the depot belongs in a column \"returns\"",
            (1, StopType.Delivery) => "has no pickup; add its row, or leave this cell empty for a delivery from the depot",
            (1, _) => "has no other end; add its row, or leave this cell empty for a delivery from the depot",
            (2, _) => $"has two {(end == StopType.Pickup ? "pickups" : "deliveries")} ({Rows(group)}); it needs one row of each type",
            _ => $"has {count} rows ({Rows(group)}); give each pickup and its delivery a name of their own, with a row for each end",
        };
        Column!.Fault(_table.Rows[group.Last()], $"shipment {SafeText.Quote(group.Key)} {cause}");
        return false;
    }

    private void Report(int count, List<SheetRow> bySign, List<SheetRow> byOrder)
    {
        if (Column is null)
        {
            return;
        }

        SheetContext context = _table.Context;
        context.Note($"Column {Column} pairs pickups with deliveries: {Wording.Count(count, "shipment")}.");
        if (bySign.Count > 0)
        {
            context.Note("Where no type says which end of a shipment is which, a negative load marks the delivery. "
                + $"So the pickups are in {RowList.Of(bySign)}.");
        }

        if (byOrder.Count > 0)
        {
            context.Warn($"Rows with the same text in column {Column} were read as a shipment from the first to the second, so the "
                + $"pickups are in {RowList.Of(byOrder)}. To say so, write pickup and delivery as their types. "
                + $"If all are deliveries from the depot, {context.Terms.Choose("notes", Column.Title)}.");
        }
    }
}
