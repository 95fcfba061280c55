using Islands.Routing;

namespace Islands.Formats;

/// <summary>A table with one row per depot or order.</summary>
internal sealed class StopTable
{
    private readonly Table _table;
    private readonly StopPositions _positions;
    private readonly StopTypes _types;
    private readonly ShipmentPairs _pairs;
    private readonly StopWindows _windows;
    private readonly Column? _lateCost;
    private readonly Column? _items;
    private readonly Column? _range;
    private readonly ListColumns _prizes;
    private readonly Column[] _samples;
    private readonly Unit _perMinute = Units.Money with { Per = Units.Minute };

    /// <summary>Takes the columns of the fields that do not depend on the fleet.</summary>
    public StopTable(Table table)
    {
        _table = table;
        _positions = new StopPositions(table);
        table.DropTotals(row => _positions.IsMissing(row) && TotalsRow.IsLabelled(row));
        _types = new StopTypes(table);
        _pairs = new ShipmentPairs(table, _types, _positions);
        _types.Check(_pairs);
        _windows = new StopWindows(table);
        _lateCost = table.Take(StopFields.LateCost);
        _items = table.Take(StopFields.Items);
        _range = table.Take(StopFields.DemandRange);
        _prizes = new ListColumns(table.TakeList(StopFields.Prize), [Units.Money]);
        _samples = table.TakeList(StopFields.DemandSamples);
    }

    public bool IsGeographic => _positions.IsGeographic;

    /// <summary>Null on a plane whose headers name no unit.</summary>
    public Unit? DistanceUnit => _positions.DistanceUnit;

    /// <summary>The unit of the items' sizes, where their header names one.</summary>
    public Unit? ItemUnit => _items?.Unit is { Measure: Measure.Length } unit ? unit : null;

    private SheetContext Context => _table.Context;

    /// <summary>The stops, as a problem without vehicles.</summary>
    /// <param name="fleet">Null where the fleet is no table.</param>
    public Source Read(ListColumns demands, FleetTable? fleet)
    {
        List<SheetRow> rows = _table.Rows;
        int[] depots = [.. Enumerable.Range(0, rows.Count).Where(index => _types[index] == StopType.Depot)];
        int[] customers = [.. Enumerable.Range(0, rows.Count).Where(index => _types[index] != StopType.Depot)];
        SheetRow[] customerRows = Array.ConvertAll(customers, index => rows[index]);
        List<Column> names = _table.Candidates(StopFields.Id);
        Column? id = RowIds.Choose(_table, names, customerRows, out bool areDistinct);

        TimeWindow[][] windows = _windows.Read(depots, IsGeographic, fleet?.Shifts);
        var releases = new ReleaseColumn(_table, customers, _windows, IsGeographic);
        var visits = new VisitColumns(_table, customerRows, fleet);
        var groups = new StopGroups(_table, customers);
        var priorities = new PriorityColumn(_table, customerRows);
        var returns = new ReturnColumns(_table, demands);
        var shipments = new ShipmentColumns(_table, _pairs, demands, _prizes, priorities);
        var others = new OtherColumns(_table, alsoNote: _pairs.Column);
        var samples = new ListColumns(_samples, [demands.UnitOf(0) ?? _samples.FirstOrDefault()?.Unit]);
        var columns = new CustomerColumns(demands, samples, returns, releases, visits, priorities, others);

        string[] ids = ReadIds(id, names);
        shipments.NameEnds(ids, id);
        List<(int Repeat, int First)> repeats = areDistinct ? [] : NumberRepeats(ids, customers);

        // Where nobody reloads, a depot's service time means nothing, and may hold anything.
        Column? reloadTime = fleet?.MayReload == true ? visits.Service : null;
        var problem = new Problem
        {
            Depots = [.. depots.Select(index => ReadDepot(rows[index], ids[index], windows[index], demands, reloadTime))],
            Customers = Array.ConvertAll(customers, index => ReadCustomer(index, ids[index], windows[index], columns)),
            Vehicles = [],
            Together = [.. groups.Together.Select(list => Array.ConvertAll(list, index => ids[index]))],
            Alternatives = [.. groups.Alternatives.Select(list => Array.ConvertAll(list, index => ids[index]))],
            Shipments = shipments.Read(ids),
            ClockTimes = (_windows.HasClockTimes || releases.HasClockTimes) && !IsGeographic,
            Service = _types.HasPickups && _pairs.Column is null ? ServiceKind.Pickup : ServiceKind.Delivery,
        };
        if ((_range ?? _samples.FirstOrDefault()) is not null
            && problem.Customers.Any(customer => customer.DemandRange is not null || customer.DemandSamples is not null))
        {
            problem = problem with { Uncertainty = new Uncertainty { Demand = DemandDistribution.PerCustomer } };
        }

        others.Report();
        ReportIds(id, repeats, problem.Customers, customerRows);
        var doubts = new StopDoubts(Context, problem, customerRows);
        doubts.OfLoads(demands, [.. customers.Where(index => !_pairs.IsEnd(index)).Select(index => rows[index])]);
        if (IsGeographic || _windows.HasClockTimes)
        {
            doubts.OfService(visits.Service);
        }

        doubts.OfClockTimesOnPlane(DistanceUnit);
        return new Source(problem, _table.FileName, path => path switch
        {
            { List: "depots", Index: >= 0 } => _table.Place(rows[depots[path.Index]].Number, FieldOf(path)),
            { List: "customers", Index: >= 0 } => _table.Place(customerRows[path.Index].Number, FieldOf(path)),
            { List: "shipments", Index: >= 0 } => _table.Place(
                rows[path.Field == "delivery" ? shipments.Pairs[path.Index].Delivery : shipments.Pairs[path.Index].Pickup].Number,
                path.Field == "load" ? StopFields.Demand : FieldOf(path) ?? StopFields.Shipment),
            { List: "alternatives", Index: >= 0 } => PlaceInList(groups.Alternatives[path.Index], path, StopFields.Alternatives),
            { List: "together", Index: >= 0 } => PlaceInList(groups.Together[path.Index], path, StopFields.Together),
            _ => null,
        });
    }

    private static SheetField? FieldOf(ModelPath path) =>
        path.Field == "windows" ? StopFields.Window : Array.Find(Vocabulary.Stops.Fields, field => field.Name == path.Field);

    /// <summary>Numbers the customers' ids that repeat. Returns their positions among the customers.</summary>
    private static List<(int Repeat, int First)> NumberRepeats(string[] ids, int[] customers)
    {
        string[] names = Array.ConvertAll(customers, index => ids[index]);
        List<(int Repeat, int First)> repeats = RowIds.NumberRepeats(names);
        repeats.ForEach(entry => ids[customers[entry.Repeat]] = names[entry.Repeat]);
        return repeats;
    }

    /// <summary>The cell of the entry that a path such as <c>alternatives[0][1]</c> names, or else that of the list's first.</summary>
    private string PlaceInList(int[] list, ModelPath path, SheetField field) =>
        _table.Place(_table.Rows[list[Math.Max(0, ModelPath.Parse(path.Rest).Index)]].Number, field);

    /// <summary>One for each row. A depot is named by the best column, and a customer by the one that tells them apart.</summary>
    private string[] ReadIds(Column? id, List<Column> names)
    {
        Column[] customerNames = id is null ? [] : [id, .. names.Where(column => column != id)];
        return
        [
            .. _table.Rows.Select((row, index) => id is null
                ? Numbers.Text(row.Number)
                : RowIds.Read(_types[index] == StopType.Depot ? names : customerNames, row, "stop")),
        ];
    }

    private Depot ReadDepot(SheetRow row, string id, TimeWindow[] hours, ListColumns demands, Column? reloadTime)
    {
        if (demands.Read(row) is { } amounts && Array.FindIndex(amounts, amount => amount != 0) is >= 0 and var kind)
        {
            demands.Columns[Math.Min(kind, demands.Columns.Length - 1)].Fault(row, "a depot has no demand; leave this empty, or 0");
        }

        (double? x, double? y, double? lat, double? lon) = _positions.Read(row, id);
        return new Depot
        {
            Id = id,
            X = x,
            Y = y,
            Lat = lat,
            Lon = lon,
            Window = hours is [var window, ..] ? window : null,
            Service = DurationCells.Read(reloadTime, row) ?? 0,
        };
    }

    private Customer ReadCustomer(int index, string id, TimeWindow[] windows, CustomerColumns columns)
    {
        // At an end of a shipment, the load, the prize and the priority are the shipment's.
        (SheetRow row, bool isEnd) = (_table.Rows[index], _pairs.IsEnd(index));
        (ListColumns demands, VisitColumns visits) = (columns.Demands, columns.Visits);
        (double? x, double? y, double? lat, double? lon) = _positions.Read(row, id);
        return new Customer
        {
            Id = id,
            X = x,
            Y = y,
            Lat = lat,
            Lon = lon,
            Window = windows is [var only] ? only : null,
            Windows = windows.Length > 1 ? windows : [],
            Demand = isEnd ? [] : demands.Read(row) ?? [],
            Release = columns.Releases[index],
            Divisible = visits.Divisible(row),
            LateCost = _lateCost?.Amount(row, _perMinute),
            Prize = isEnd ? null : _prizes.Read(row),
            Items = _items?.Text(row) is { } items ? ItemCells.Read(_items, row, items) : [],
            DemandRange = _range?.Text(row) is { } range ? ReadRange(_range, row, range, demands.UnitOf(0) ?? _range.Unit) : null,
            DemandSamples = columns.Samples.Read(row),
            Returns = columns.Returns.Read(row),
            Service = DurationCells.Read(visits.Service, row) ?? 0,
            Setup = DurationCells.Read(visits.Setup, row) ?? 0,
            ServiceByVehicle = visits.ServiceByVehicle(row),
            SetupByVehicle = visits.SetupByVehicle(row),
            Skills = visits.Skills(row),
            Vehicles = visits.Vehicles(row),
            Priority = isEnd ? 0 : columns.Priorities.Read(row),
            Notes = columns.Others.NotesOf(row),
        };
    }

    private static DemandRange? ReadRange(Column column, SheetRow row, string text, Unit? unit)
    {
        int Bound(string part) => column.Whole(row, column.Part(row, part, unit)) ?? 0;

        string[] bounds = text is ['[', .. var list, ']'] ? list.Split(',', ';', '|') : CellText.Narrow(text).Split('-', ';', '|');
        return bounds is [var low, var high]
            ? new DemandRange(Bound(low), Bound(high))
            : column.Fault<DemandRange>(row, $"must be two values such as 3-7, not {SafeText.Quote(text)}");
    }

    private void ReportIds(Column? id, List<(int Repeat, int First)> repeats, IReadOnlyList<Customer> customers, SheetRow[] rows)
    {
        if (id is null)
        {
            Context.Note("There is no id or name column, so stops are named by their "
                + (_pairs.Column is null ? "row numbers." : "shipments or row numbers."));
            return;
        }

        // Two branches may share a name, but an id at two places is a mistake.
        foreach ((int repeat, int first) in id.Meaning.Certainty == Certainty.Sure ? repeats : [])
        {
            (Customer one, Customer other) = (customers[first], customers[repeat]);
            if ((one.X, one.Y, one.Lat, one.Lon) != (other.X, other.Y, other.Lat, other.Lon))
            {
                id.Fault(rows[repeat], $"duplicate id: {SafeText.Quote(one.Id)} is already used by row {rows[first].Number}, "
                    + "which is at another place; give each its own id, or add a column \"order\" with a number for each row");
            }
        }

        if (repeats.Count > 0)
        {
            Context.Warn($"Names repeat in {RowList.Of(repeats.Select(entry => rows[entry.Repeat]))}. Each row was planned as an order "
                + $"of its own, named like {SafeText.Quote(customers[repeats[0].Repeat].Id)}. A column \"order\" would name them instead.");
        }
    }

    /// <summary>The columns that can be taken only once the fleet is known.</summary>
    private sealed record CustomerColumns(
        ListColumns Demands,
        ListColumns Samples,
        ReturnColumns Returns,
        ReleaseColumn Releases,
        VisitColumns Visits,
        PriorityColumn Priorities,
        OtherColumns Others);
}
