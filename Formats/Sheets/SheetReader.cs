using Islands.Routing;

namespace Islands.Formats;

/// <summary>Finds the stops and the fleet in text files and workbooks, and reads the two so that their units agree.</summary>
internal sealed class SheetReader
{
    private static readonly HashSet<string> FleetSheetNames =
        CellText.Keys("fleet, vehicles, fuhrpark, fahrzeuge, flotte, véhicules, flota, vehículos, wagenpark, voertuigen");

    private static readonly HashSet<string> CrewSheetNames = CellText.Keys(
        "drivers, technicians, engineers, fahrer, techniker, chauffeurs, techniciens, conductores, técnicos, monteurs");

    private readonly SheetContext _context;
    private Table? _stops;
    private Table? _fleet;

    public SheetReader(ReadOptions options)
    {
        _context = new SheetContext(options);
        _context.Choices.CheckFields();
    }

    /// <summary>False where the text has nothing like a header of stops.</summary>
    /// <param name="needsCoordinates">The text may well be something else, so only a complete header counts.</param>
    public bool OpenText(string text, string name, bool needsCoordinates = false)
    {
        Header? header = Header.Find(DelimitedText.Readings(text), Vocabulary.Stops, _context.Choices);
        bool found = header is not null && (StopPositions.AreInTwoColumns(header)
            || (header.FieldCount > 1 && (!needsCoordinates || StopPositions.AreIn(header)))
            || (!needsCoordinates && header.Has(StopFields.Address)));
        _stops = found ? OpenStops(header!, name) : null;
        return found;
    }

    /// <summary>The first sheet with coordinates holds the stops, and the first other one with a capacity the fleet.</summary>
    public void OpenWorkbook(byte[] content, string name) => (_stops, _fleet) = Workbook.Read(content, sheets =>
    {
        Header[] headers = Headers(sheets, Vocabulary.Stops);
        Header stops = Array.Find(headers, StopPositions.AreInTwoColumns)
            ?? headers.MaxBy(header => (StopPositions.AreIn(header), header.FieldCount))
            ?? throw new InputException("", "no sheet has a header row with the columns lat and lon, or x and y");
        Sheet[] others = [.. sheets.Where(sheet => !ReferenceEquals(sheet, stops.Sheet))];
        Header[] fleets = _context.Options.HasFleetFile || others.Length == 0 ? [] : Headers(others, Vocabulary.Fleet);
        bool needsNoCapacity = !stops.Has(StopFields.Demand) && _context.Options.Capacity is null;
        Header? fleet = Array.Find(fleets, IsFleet) ?? (needsNoCapacity ? Array.Find(fleets, IsNamedLikeFleet) : null);
        Sheet[] unused = [.. others.Where(sheet => !ReferenceEquals(sheet, fleet?.Sheet) && sheet.Rows.Any())];
        if (unused.Length > 0)
        {
            _context.Note($"Sheets that were not used: {string.Join(", ", unused.Select(sheet => SafeText.Quote(sheet.Name)))}.");
        }

        return (OpenStops(stops, name), fleet is null ? null : OpenFleet(fleet, name));
    });

    public void OpenFleet(byte[] content, string name)
    {
        if (Workbook.Recognises(content))
        {
            _fleet = Workbook.Read(content, sheets =>
            {
                Header[] headers = Headers(sheets, Vocabulary.Fleet);
                return OpenFleet(Array.Find(headers, IsFleet) ?? headers.MaxBy(header => header.FieldCount), name);
            });
            return;
        }

        string text = TextDecoder.ToText(TextDecoder.ToUtf8(content, _context.Options));
        _fleet = OpenFleet(Header.Find(DelimitedText.Readings(text), Vocabulary.Fleet, _context.Choices), name);
    }

    /// <summary>Reads the tables that were opened.</summary>
    /// <param name="other">The problem, where it is in another format than a sheet.</param>
    public Source Read(Source? other)
    {
        ReadOptions options = _context.Options;
        if (_stops is null && _fleet is null)
        {
            _context.Finish();
            return other!;
        }

        StopTable? stops = _stops is null ? null : new StopTable(_stops);
        _fleet?.DropTotals(TotalsRow.BeginsWithLabel);
        CheckCapacity(other);
        int kinds = other?.Problem.Customers.Select(customer => customer.Demand.Count).Append(1).Max() ?? options.Capacity?.Count ?? 1;
        var loads = new Loads(_stops, _fleet, Math.Max(1, kinds), _context);
        bool isGeographic = stops?.IsGeographic ?? other!.Problem.Depots is [{ Lat: not null }, ..];
        Unit? distance = stops?.DistanceUnit ?? (isGeographic ? Units.Kilometre : null);
        FleetTable? fleet = _fleet is null ? null : new FleetTable(_fleet, loads.Capacities, distance, stops?.ItemUnit, isGeographic);
        Source source = stops is null ? other! : stops.Read(loads.Demands, fleet) with { IsSheet = true };
        source = fleet?.Join(source) ?? source;
        _context.Finish();
        return source;
    }

    /// <summary>A sheet of products has weights too, so a bare "Weight" makes a fleet only on a sheet that is called one.</summary>
    private static bool IsFleet(Header header) => header.Has(
        FleetFields.Capacity, FleetSheetNames.Contains(CellText.Key(header.Sheet.Name ?? "")) ? Certainty.Possible : Certainty.Likely);

    private static bool IsNamedLikeFleet(Header header) =>
        header.FieldCount > 1 && CellText.Key(header.Sheet.Name ?? "") is var name
        && (FleetSheetNames.Contains(name) || CrewSheetNames.Contains(name));

    private Table OpenStops(Header header, string name) =>
        StopPositions.AreIn(header) || header.Sheet.ReadWhole is not null
            ? new Table(header, name, Limits.Customers + Limits.Depots, _context)
            : throw StopPositions.Missing(header, _context.Terms);

    private Table OpenFleet(Header? header, string name) => header is not null
        ? new Table(header, name, Limits.VehicleTypes, _context)
        : throw new InputException("", "a fleet is a table whose header row has the column capacity");

    /// <summary>Only a fleet that carries nothing, such as one of technicians, can do without a capacity.</summary>
    private void CheckCapacity(Source? other)
    {
        if (_fleet?.Candidates(FleetFields.Capacity) is not [])
        {
            return;
        }

        if (_fleet.Header.Has(FleetFields.Capacity))
        {
            throw _fleet.Error("a fleet's header needs the column capacity, with numbers below it");
        }

        SheetField[] loads = [StopFields.Demand, StopFields.Returns, StopFields.DemandRange, StopFields.DemandSamples];
        bool isFleet = _fleet.Header.FieldCount > 1 || _fleet.Header.Has(FleetFields.Id);
        if (!isFleet || other is not null || loads.Any(field => _stops!.Header.Has(field)))
        {
            throw _fleet.Error("a fleet's header needs the column capacity; "
                + $"rename the column that holds it, or {_context.Terms.Choose("capacity", "HEADER")}");
        }
    }

    private Header[] Headers(Sheet[] sheets, Vocabulary vocabulary) =>
        [.. sheets.Select(sheet => Header.Find([sheet], vocabulary, _context.Choices)).OfType<Header>()];
}
