using Islands.Routing;

namespace Islands.Formats;

/// <summary>The load, ride limit, prize and priority of shipments. Each may stand in either of the two rows, or alike in both.</summary>
internal sealed class ShipmentColumns
{
    private readonly Table _table;
    private readonly ShipmentPairs _rows;
    private readonly ListColumns _loads, _prizes;
    private readonly PriorityColumn _priorities;
    private readonly Column? _maxRide;

    public ShipmentColumns(Table table, ShipmentPairs rows, ListColumns loads, ListColumns prizes, PriorityColumn priorities)
    {
        (_table, _rows, _loads, _prizes, _priorities) = (table, rows, loads, prizes, priorities);
        _maxRide = table.TakeUnless(
            StopFields.MaxRide, _ => rows.Column is null ? "no column \"shipment\" pairs a pickup with a delivery" : null);
        Pairs = rows.Read(row => loads.Columns.Any(column => NumberText.ParseWithUnit(column[row].Text) is ({ Value: < 0 }, _)));
    }

    public List<RowPair> Pairs { get; }

    /// <summary>
    /// Tells the ends apart where their names do not: "Bakery (S1)" for one of a bakery's several pickups, and "S1 pickup" where
    /// both ends have one name.
    /// </summary>
    /// <param name="ids">By the position of their rows in the table.</param>
    /// <param name="id">The column that they come from, if any.</param>
    public void NameEnds(string[] ids, Column? id)
    {
        HashSet<string> repeated = Pairs.Count == 0 || id?.Meaning.Certainty == Certainty.Sure
            ? []
            : [.. ids.CountBy(name => name).Where(tally => tally.Value > 1).Select(tally => tally.Key)];
        foreach ((string name, int pickup, int delivery) in Pairs)
        {
            string Named(int end) => repeated.Contains(ids[end]) ? $"{ids[end]} ({name})" : ids[end];

            string? shared = id is null ? name : ids[pickup] == ids[delivery] ? ids[pickup] : null;
            (ids[pickup], ids[delivery]) = shared is null ? (Named(pickup), Named(delivery)) : ($"{shared} pickup", $"{shared} delivery");
        }
    }

    /// <param name="ids">By the position of their rows in the table.</param>
    public Shipment[] Read(string[] ids)
    {
        for (int index = 0; _maxRide is not null && index < _table.Rows.Count; index++)
        {
            if (!_rows.IsEnd(index) && DurationCells.Read(_maxRide, _table.Rows[index]) > 0)
            {
                _maxRide.Fault(_table.Rows[index], $"only a shipment has a ride limit, and this row has none in column {_rows.Column}");
            }
        }

        Shipment[] shipments = [.. Pairs.Select(pair => Read(pair, ids))];
        RowPair[] unloaded = [.. Pairs.Where((_, index) => _loads.Columns.Length > 0 && shipments[index].Load.Count == 0)];
        if (unloaded.Length > 0)
        {
            _table.Context.Warn($"{Wording.Count(unloaded.Length, "shipment")} {(unloaded.Length == 1 ? "has" : "have")} no load in "
                + $"either row, which counts as 0: {RowList.Of(unloaded.Select(pair => _table.Rows[pair.Pickup]))}.");
        }

        return shipments;
    }

    private Shipment Read(RowPair pair, string[] ids) => new()
    {
        Pickup = ids[pair.Pickup],
        Delivery = ids[pair.Delivery],
        Load = ReadLoad(pair),
        MaxRide = Agreed(pair, _maxRide, "ride limits", row => DurationCells.Read(_maxRide, row)),
        Prize = Agreed(pair, _prizes.Columns.FirstOrDefault(), "prizes", row => _prizes.Read(row)?.Sum()),
        Priority = Agreed(pair, _priorities.Column, "priorities", _priorities.ReadGiven) ?? _priorities.Read(_table.Rows[pair.Pickup]),
    };

    /// <summary>The sign does not count, since many systems write the load as negative at one end.</summary>
    private double[] ReadLoad(RowPair pair)
    {
        double[] picked = _loads.Read(_table.Rows[pair.Pickup], signed: true) ?? [];
        double[] delivered = _loads.Read(_table.Rows[pair.Delivery], signed: true) ?? [];
        double[] load = new double[Math.Max(picked.Length, delivered.Length)];
        for (int kind = 0; kind < load.Length; kind++)
        {
            Column column = _loads.Columns[Math.Min(kind, _loads.Columns.Length - 1)];
            (double one, double other) = (Math.Abs(picked.ElementAtOrDefault(kind)), Math.Abs(delivered.ElementAtOrDefault(kind)));
            load[kind] = Agreed(pair, column, "loads", one, other) ?? 0;
        }

        return load;
    }

    private double? Agreed(RowPair pair, Column? column, string things, Func<SheetRow, double?> read) =>
        column is null ? null : Agreed(pair, column, things, read(_table.Rows[pair.Pickup]), read(_table.Rows[pair.Delivery]));

    /// <summary>A 0 beside another value stands for an empty cell.</summary>
    private double? Agreed(RowPair pair, Column column, string things, double? atPickup, double? atDelivery)
    {
        if (atPickup is > 0 and var one && atDelivery is > 0 and var other && Math.Abs(one - other) > 1e-9 * one)
        {
            (SheetRow pickup, SheetRow delivery) = (_table.Rows[pair.Pickup], _table.Rows[pair.Delivery]);
            column.Fault(delivery, $"shipment {SafeText.Quote(pair.Name)} has two {things}: {SafeText.Quote(column[delivery].Text)} here, "
                + $"and {SafeText.Quote(column[pickup].Text)} at its pickup in row {pickup.Number}; make them equal, or leave one empty");
        }

        return atPickup > 0 ? atPickup : atDelivery ?? atPickup;
    }
}
