using Islands.Routing;
using static Islands.Formats.FleetFields;

namespace Islands.Formats;

/// <summary>A table with one row per type of vehicle.</summary>
internal sealed class FleetTable
{
    private readonly Table _table;
    private readonly ListColumns _capacities;
    private readonly Dictionary<SheetField, Column> _columns = [];

    /// <summary>What each field's numbers are converted to.</summary>
    private readonly Dictionary<SheetField, Unit?> _units;

    /// <param name="distance">The problem's unit of distance. Where it has none, the fleet's first is taken to be it.</param>
    /// <param name="itemSize">The unit of the stops' items, if they name one.</param>
    public FleetTable(Table table, ListColumns capacities, Unit? distance, Unit? itemSize)
    {
        _table = table;
        _capacities = capacities;
        foreach (SheetField field in Vocabulary.Fleet.Fields.Except([Id, Capacity]))
        {
            bool superseded = field == Consumption && (_columns.ContainsKey(FuelEmpty) || _columns.ContainsKey(FuelFull));
            if (!superseded && table.Take(field) is { } column)
            {
                _columns[field] = column;
            }
        }

        distance ??= LengthIn(MaxDistance, DistanceCost) ?? Units.Kilometre;
        itemSize ??= LengthIn(FloorLength, FloorWidth);
        Unit perMinute = Units.Money with { Per = Units.Minute }, consumption = Units.Litre with { Per = distance };
        _units = new()
        {
            [FixedCost] = Units.Money,
            [DistanceCost] = Units.Money with { Per = distance },
            [WaitCost] = perMinute,
            [OvertimeCost] = perMinute,
            [MaxDistance] = distance,
            [Consumption] = consumption,
            [FuelEmpty] = consumption,
            [FuelFull] = consumption,
            [FuelPrice] = Units.Money with { Per = Units.Litre },
            [FuelCo2] = Units.Kilogram with { Per = Units.Litre },
            [FloorLength] = itemSize,
            [FloorWidth] = itemSize,
        };
    }

    /// <summary>The source with these vehicles instead of its own.</summary>
    public Source Join(Source source)
    {
        List<Column> names = _table.Candidates(Id);
        Column? id = RowIds.Choose(_table, names, [.. _table.Rows], out _);
        string IdOf(SheetRow row, int index) => id is null ? Numbers.Text(index + 1) : RowIds.Read([id], row, "type of vehicle");
        string[] ids = [.. _table.Rows.Select(IdOf)];
        if (id?.Meaning.Certainty > Certainty.Sure && RowIds.NumberRepeats(ids) is [var (repeat, _), ..])
        {
            _table.Context.Note($"Names repeat in the fleet, so its rows are named like {SafeText.Quote(ids[repeat])}.");
        }

        Vehicle[] vehicles = [.. _table.Rows.Zip(ids, ReadVehicle)];
        new OtherColumns(_table).Report();
        WarnOfCounts(id, vehicles);
        if (this[DistanceCost] is { } price && _table.Rows.FindAll(row => price[row].IsEmpty) is { Count: > 0 } blank
            && blank.Count < vehicles.Length)
        {
            _table.Context.Warn($"Column {price} of the fleet is empty in {RowList.Of(blank)}, which means a price of 1.");
        }

        if (source.Problem.Depots is [{ Lat: not null }, ..])
        {
            WarnOfMissingUnits();
        }

        return source with
        {
            Problem = source.Problem with { Vehicles = vehicles, NumberedVehicles = null },
            FleetFileName = _table.FileName,
            Locate = path => path is { List: "vehicles", Index: >= 0 }
                ? _table.Place(_table.Rows[path.Index].Number, Array.Find(Vocabulary.Fleet.Fields, field => field.Name == path.Field))
                : source.Locate(path),
        };
    }

    private Column? this[SheetField field] => _columns.GetValueOrDefault(field);

    /// <summary>The first unit of length that these fields have, in a header or a cell, alone or in a rate.</summary>
    private Unit? LengthIn(params SheetField[] fields) => fields.Select(field => this[field]).OfType<Column>()
        .SelectMany(column => _table.Rows.Select(row => column.UnitOf(column[row])).Prepend(column.Unit))
        .Select(unit => unit?.Measure == Measure.Length ? unit with { Per = null } : unit?.Per)
        .FirstOrDefault(unit => unit?.Measure == Measure.Length && !char.IsAsciiDigit(unit.Name[0]));

    private double? Amount(SheetRow row, SheetField field) => this[field]?.Amount(row, _units[field]);

    private Vehicle ReadVehicle(SheetRow row, string id) => new()
    {
        Id = id,
        Count = this[Count]?.Whole(row),
        Depot = this[FleetFields.Depot]?.Text(row),
        Capacity = ReadCapacity(row),
        FixedCost = Amount(row, FixedCost) ?? 0,
        DistanceCost = Amount(row, DistanceCost) ?? 1,
        WaitCost = Amount(row, WaitCost) ?? 0,
        OvertimeCost = Amount(row, OvertimeCost),
        MaxDistance = Amount(row, MaxDistance),
        MaxDuration = this[MaxDuration] is { } duration ? DurationCells.Read(duration, row) : null,
        MaxStops = this[MaxStops]?.Whole(row),
        Skills = this[Skills]?.Texts(row) ?? [],
        FixedStart = this[FixedStart]?.Flag(row) ?? false,
        OpenEnd = this[OpenEnd]?.Flag(row) ?? false,
        Fuel = ReadFuel(row),
        Floor = IsGiven(row, FloorLength, FloorWidth) ? new Floor(Needed(row, FloorLength), Needed(row, FloorWidth)) : null,
    };

    private double[] ReadCapacity(SheetRow row)
    {
        // An empty numbered compartment is one that the vehicle lacks. An empty "Volume" could as well mean "no limit".
        double[]? capacity = _capacities.Read(row);
        foreach (Column column in _capacities.Columns.Where(column => column[row].IsEmpty))
        {
            if (capacity is null || column.Meaning.Ordinal.Length == 0)
            {
                column.Fault(row, "is empty; every type of vehicle needs a capacity, or 0 for a load that it cannot carry");
            }
        }

        return capacity ?? [];
    }

    private Fuel? ReadFuel(SheetRow row)
    {
        if (!IsGiven(row, Consumption, FuelEmpty, FuelFull, FuelPrice, FuelCo2))
        {
            return null;
        }

        bool byLoad = this[Consumption] is null;
        var fuel = new Fuel(Needed(row, byLoad ? FuelEmpty : Consumption), Needed(row, byLoad ? FuelFull : Consumption));
        return fuel with { Price = Amount(row, FuelPrice) ?? fuel.Price, Co2 = Amount(row, FuelCo2) ?? fuel.Co2 };
    }

    private bool IsGiven(SheetRow row, params SheetField[] fields) => fields.Any(field => this[field]?[row].IsEmpty == false);

    private double Needed(SheetRow row, SheetField field)
    {
        string cause = $"{field.Name} is needed where other {field.Name.Split('.')[0]} values are given";
        if (this[field] is not { } column)
        {
            _table.Fault(row, cause);
            return 0;
        }

        return (column[row].IsEmpty ? column.Fault<double>(row, cause) : Amount(row, field)) ?? 0;
    }

    private void WarnOfCounts(Column? id, Vehicle[] vehicles)
    {
        SheetContext context = _table.Context;
        if (context.Options.Vehicles is not null)
        {
            return;
        }

        if (this[Count] is not { } count)
        {
            bool looksLikeList = vehicles.Length > 1 || (id is not null && CellText.HasDigit(vehicles[0].Id));
            string names = Wording.Some(vehicles.Select(type => type.Id));
            Action<string> tell = looksLikeList ? context.Warn : context.Note;
            tell($"The fleet has no column \"count\", so each row is a type with unlimited vehicles: {names}. "
                + "If a row is one vehicle, add that column with 1 in each row.");
        }
        else if (count.Meaning.Certainty == Certainty.Possible)
        {
            context.Warn($"Column {count} of the fleet was read as the count, the number of vehicles of each type: "
                + $"{string.Join(", ", vehicles.Take(5).Select(type => type.Count))}. If it holds vehicle numbers, name it \"id\" and add "
                + "a column \"count\" with 1 in each row; otherwise name it \"count\".");
        }
        else if (_table.Rows.Where((row, index) => count[row].IsEmpty && id is not null && CellText.HasDigit(vehicles[index].Id)).ToArray()
            is { Length: > 0 } blank)
        {
            context.Warn($"The count is empty in {RowList.Of(blank)} of the fleet, which means unlimited. For one vehicle, write 1.");
        }
    }

    /// <summary>Numbers without a unit are per minute and per kilometre. Some are then too far from any real fleet's.</summary>
    private void WarnOfMissingUnits()
    {
        (SheetField Field, Func<double, bool> IsOdd, string ReadAs, string Likely)[] checks =
        [
            (WaitCost, price => price >= 5, "per minute", "per hour"),
            (OvertimeCost, price => price >= 10, "per minute", "per hour"),
            (MaxDuration, minutes => minutes is > 0 and <= 24, "minutes", "h"),
            (Consumption, litres => litres >= 2, "litres per km", "l/100 km"),
            (FuelFull, litres => litres >= 2, "litres per km", "l/100 km"),
            (FuelCo2, kilograms => kilograms >= 10, "kg per litre", "g/l"),
        ];
        foreach ((SheetField field, Func<double, bool> isOdd, string readAs, string likely) in checks)
        {
            if (this[field] is not { } column || (field == MaxDuration ? column.Unit : column.Unit?.Per) is not null)
            {
                continue;
            }

            bool IsOddAndPlain(SheetCell cell) => NumberText.ParseWithUnit(cell.Text) is var (number, _) && isOdd(number.Value)
                && column.UnitOf(cell) is null or { Per: null, Measure: not Measure.Time };

            if (_table.Rows.Select(row => column[row]).Where(IsOddAndPlain).ToArray() is [var odd, ..])
            {
                _table.Context.Warn($"{SafeText.Quote(odd.Text)} in column {column} of the fleet was read as {readAs}. "
                    + $"If it is not, write the unit in the header, such as ({likely}).");
            }
        }
    }
}
