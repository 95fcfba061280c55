using Islands.Routing;
using static Islands.Formats.FleetFields;

namespace Islands.Formats;

/// <summary>A table with one row per type of vehicle.</summary>
internal sealed class FleetTable
{
    private static readonly HashSet<string> Wages = CellText.Keys(FleetSynonyms.Wages);

    private readonly Table _table;
    private readonly ListColumns _capacities;
    private readonly Column? _id;
    private readonly Dictionary<SheetField, Column> _columns = [];

    /// <summary>What each field's numbers are converted to.</summary>
    private readonly Dictionary<SheetField, Unit?> _units;

    /// <param name="distance">The problem's unit of distance. Where it has none, the fleet's first is taken to be it.</param>
    /// <param name="itemSize">The unit of the stops' items, if they name one.</param>
    public FleetTable(Table table, ListColumns capacities, Unit? distance, Unit? itemSize, bool isGeographic)
    {
        _table = table;
        _capacities = capacities;

        // Shifts come first, since above anything but clock times "Working hours" is a length and "Van" a name.
        Shifts = new ShiftColumns(table, isGeographic);
        foreach (SheetField field in Vocabulary.Fleet.Fields.Except(
            [Id, Capacity, FleetFields.Depot, EndDepot, Profile, Speed, .. DriverHours.Fields, .. ReloadColumns.Fields]))
        {
            bool superseded = field == Consumption && (_columns.ContainsKey(FuelEmpty) || _columns.ContainsKey(FuelFull));
            List<Column> candidates = superseded ? [] : table.Candidates(field);
            candidates.RemoveAll(column => column.Meaning.Certainty != Certainty.Chosen && IsNoPriceOfTime(column));
            if (table.TakeBest(candidates) is { } column)
            {
                _columns[field] = column;
            }
        }

        _id = RowIds.Choose(table, table.Candidates(Id), [.. table.Rows], out _);
        Ids = [.. table.Rows.Select((row, index) => _id is null ? Numbers.Text(index + 1) : RowIds.Read([_id], row, "type of vehicle"))];
        if (_id?.Meaning.Certainty > Certainty.Sure && RowIds.NumberRepeats(Ids) is [var (repeat, _), ..])
        {
            table.Context.Note($"Names repeat in the fleet, so its rows are named like {SafeText.Quote(Ids[repeat])}.");
        }

        ReadWageAsHourly();
        distance ??= LengthIn(MaxDistance, DistanceCost) ?? Units.Kilometre;
        itemSize ??= LengthIn(FloorLength, FloorWidth);
        Unit perMinute = Units.Money with { Per = Units.Minute }, consumption = Units.Litre with { Per = distance };
        _units = new()
        {
            [FixedCost] = Units.Money,
            [DistanceCost] = Units.Money with { Per = distance },
            [WaitCost] = perMinute,
            [OvertimeCost] = perMinute,
            [DurationCost] = perMinute,
            [DrivingCost] = perMinute,
            [ServiceCost] = perMinute,
            [SpeedFactor] = null,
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

    /// <summary>One for each row.</summary>
    public string[] Ids { get; }

    public ShiftColumns Shifts { get; }

    public bool HasSkills => this[Skills] is not null;

    public bool MayReload => ReloadColumns.Fields.Any(reload => _table.Header.Has(reload));

    /// <summary>The source with these vehicles instead of its own.</summary>
    public Source Join(Source source)
    {
        Problem problem = source.Problem;
        bool isGeographic = problem.Depots is [{ Lat: not null }, ..];
        var hours = new DriverHours(_table, Shifts, problem);
        var profiles = new FleetProfiles(_table, problem);
        TakeDepot(FleetFields.Depot, problem);
        TakeDepot(EndDepot, problem);
        var reloads = new ReloadColumns(_table, problem);
        Vehicle Read(SheetRow row, int index) =>
            reloads.Complete(hours.Complete(ReadVehicle(row, Ids[index], profiles.Read(row)), index), row);

        Vehicle[] vehicles = [.. _table.Rows.Select(Read)];
        new OtherColumns(_table).Report();
        hours.Report();
        profiles.Report();
        reloads.Report(vehicles, problem);
        var doubts = new FleetDoubts(_table);
        doubts.OfCounts(_id, vehicles);
        doubts.OfBareNames(_id);
        doubts.OfBlankPrices();
        if (isGeographic)
        {
            doubts.OfMissingUnits();
        }

        return source with
        {
            Problem = problem with
            {
                Vehicles = problem.InSeconds ? Array.ConvertAll(vehicles, FleetInSeconds.Of) : vehicles,
                NumberedVehicles = null,
                Travel = profiles.Travel,
                ClockTimes = problem.ClockTimes || (hours.HasClockTimes && !isGeographic),
            },
            FleetFileName = _table.FileName,
            Locate = path => path is { List: "vehicles", Index: >= 0 } ? Place(path) : source.Locate(path),
        };
    }

    private Column? this[SheetField field] => _columns.GetValueOrDefault(field);

    /// <summary>"Wage per day" and "Service cost per stop" do not grow with the time worked.</summary>
    private static bool IsNoPriceOfTime(Column column) =>
        (column.Field == DurationCost || column.Field == DrivingCost || column.Field == ServiceCost)
        && column.Table.Rows.Select(row => column.UnitOf(column[row])).Append(column.Unit)
            .Any(unit => unit?.Per is { } per && (per.Measure != Measure.Time || per == Units.Day));

    private string Place(ModelPath path)
    {
        int row = _table.Rows[path.Index].Number;
        SheetField? field = Array.Find(Vocabulary.Fleet.Fields, field => field.Name == path.Field);
        bool hasColumn = path.Field.Length == 0 || _table.Taken.Values.Any(column => column.Field == field);
        return _table.Place(row, field) + (hasColumn ? "" : $", {path.Field}");
    }

    /// <summary>A header such as "End location" counts only above the ids of depots.</summary>
    private void TakeDepot(SheetField field, Problem problem)
    {
        List<Column> candidates = _table.Candidates(field);
        foreach (Column column in candidates.FindAll(column => column.Meaning.Certainty == Certainty.Possible))
        {
            if (!_table.Rows.Exists(row => problem.Depots.Any(depot => depot.Id == column[row].Text)))
            {
                candidates.Remove(column);
                _table.Decline(column, "it holds neither clock times nor ids of depots. "
                    + "A place where vehicles start or end is a row of the stops with the type depot");
            }
        }

        if (_table.TakeBest(candidates) is { } best)
        {
            _columns[field] = best;
        }
    }

    /// <summary>Nobody is paid by the minute, so a plain "Wage" is the one price of time that is not.</summary>
    private void ReadWageAsHourly()
    {
        if (this[DurationCost] is not { Unit: null or { Per: null } } wage || !Vocabulary.Words(wage.Title).Any(Wages.Contains))
        {
            return;
        }

        wage.Unit = (wage.Unit ?? Units.Money) with { Per = Units.Hour };
        if (_table.Rows.Exists(row => !wage[row].IsEmpty && wage.UnitOf(wage[row])?.Per is null))
        {
            _table.Context.Warn($"Column {wage} of the fleet was read as per hour. To say so, write (per hour) in the header.");
        }
    }

    /// <summary>The first unit of length that these fields have, in a header or a cell, alone or in a rate.</summary>
    private Unit? LengthIn(params SheetField[] fields) => fields.Select(field => this[field]).OfType<Column>()
        .SelectMany(column => _table.Rows.Select(row => column.UnitOf(column[row])).Prepend(column.Unit))
        .Select(unit => unit?.Measure == Measure.Length ? unit with { Per = null } : unit?.Per)
        .FirstOrDefault(unit => unit?.Measure == Measure.Length && !char.IsAsciiDigit(unit.Name[0]));

    private double? Amount(SheetRow row, SheetField field) => this[field]?.Amount(row, _units[field]);

    private Vehicle ReadVehicle(SheetRow row, string id, string? profile) => new()
    {
        Id = id,
        Count = this[Count]?.Whole(row),
        Depot = this[FleetFields.Depot]?.Text(row),
        EndDepot = this[EndDepot]?.Text(row),
        Capacity = ReadCapacity(row),
        FixedCost = Amount(row, FixedCost) ?? 0,
        DistanceCost = Amount(row, DistanceCost) ?? 1,
        WaitCost = Amount(row, WaitCost) ?? 0,
        DurationCost = Amount(row, DurationCost) ?? 0,
        DrivingCost = Amount(row, DrivingCost) ?? 0,
        ServiceCost = Amount(row, ServiceCost) ?? 0,
        OvertimeCost = Amount(row, OvertimeCost),
        MaxDistance = Amount(row, MaxDistance),
        MaxDuration = DurationCells.Read(this[MaxDuration], row),
        MaxDriving = DurationCells.Read(this[MaxDriving], row),
        MaxStops = this[MaxStops]?.Whole(row),
        Skills = this[Skills]?.Texts(row) ?? [],
        FixedStart = this[FixedStart]?.Flag(row) ?? false,
        OpenEnd = this[OpenEnd]?.Flag(row) ?? false,
        OpenStart = this[OpenStart]?.Flag(row) ?? false,
        Profile = profile,
        SpeedFactor = Amount(row, SpeedFactor) ?? 1,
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

        return capacity ?? [0];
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
}
