using Islands.Routing;

namespace Islands.Formats;

/// <summary>Where the stops of a table are: in lat and lon, in one cell that has both, or in x and y.</summary>
internal sealed class StopPositions
{
    private const string Geocoding = "Islands does not look up addresses, so they must be geocoded first: "
        + "get each one's latitude and longitude from a geocoding service, and add them as the columns lat and lon";

    private readonly Table _table;
    private readonly Column? _x;
    private readonly Column? _y;
    private readonly Column? _lat;
    private readonly Column? _lon;
    private readonly Column? _both;

    public StopPositions(Table table)
    {
        _table = table;

        // Both pairs count only if both are sure, since "Länge" and "Breite" may be the size of the goods.
        Certainty? degrees = CertaintyOf(StopFields.Lat, StopFields.Lon), plane = CertaintyOf(StopFields.X, StopFields.Y);
        if (degrees is not null && !(plane < degrees))
        {
            (_lat, _lon) = (table.Take(StopFields.Lat), table.Take(StopFields.Lon));
        }

        if (plane is not null && (_lat is null || (plane == degrees && plane <= Certainty.Sure)))
        {
            (_x, _y) = (table.Take(StopFields.X), table.Take(StopFields.Y));
        }

        if ((_lat ?? _x) is null)
        {
            _both = table.Take(StopFields.LonLat) ?? table.Take(StopFields.LatLon)
                ?? throw InputFile.Named(table.FileName, Missing(table.Header, table.Context.Terms));
        }

        if (table.Header.Has(StopFields.Address) && table.Rows.TrueForAll(IsMissing))
        {
            throw table.Error($"the stops have addresses but no coordinates. {Geocoding}");
        }

        IsGeographic = _x is null || (_lat is not null && table.Sample(_lat.Index).Length > 0);
        DistanceUnit = IsGeographic
            ? Units.Kilometre
            : new[] { _x!.Unit, _y!.Unit }.FirstOrDefault(unit => unit?.Measure == Measure.Length);
    }

    public bool IsGeographic { get; }

    /// <summary>Null on a plane whose headers name no unit.</summary>
    public Unit? DistanceUnit { get; }

    public static bool AreIn(Header header) => AreInTwoColumns(header) || header.Has(StopFields.LatLon) || header.Has(StopFields.LonLat);

    public static bool AreInTwoColumns(Header header) =>
        (header.Has(StopFields.X) && header.Has(StopFields.Y)) || (header.Has(StopFields.Lat) && header.Has(StopFields.Lon));

    public static InputException Missing(Header header, OptionTerms terms)
    {
        IEnumerable<HeaderColumn> titled = header.Columns.Where(column => column.Title.Length > 0).Take(20);
        string titles = string.Join(", ", titled.Select(column => SafeText.Quote(column.Title)));
        return header.Error(header.Has(StopFields.Address)
            ? $"the stops have addresses but no coordinates. {Geocoding}"
            : $"the header needs the columns lat and lon, or x and y; it has {titles}. Rename the columns that hold the coordinates, "
                + $"or {terms.Choose("lat", "HEADER")} and the same for lon. Addresses must be geocoded first");
    }

    public bool IsMissing(SheetRow row) =>
        IsEmpty(_lat, row) && IsEmpty(_lon, row) && IsEmpty(_x, row) && IsEmpty(_y, row) && IsEmpty(_both, row);

    /// <summary>Whether two rows have their coordinates written alike.</summary>
    public bool AreSame(SheetRow one, SheetRow other) =>
        Array.TrueForAll([_both, _lat, _lon, _x, _y], column => column?[one].Text == column?[other].Text);

    public (double? X, double? Y, double? Lat, double? Lon) Read(SheetRow row, string id)
    {
        if (IsMissing(row))
        {
            string columns = _both is not null ? "its latitude and longitude" : IsGeographic ? "lat and lon" : "x and y";
            string geocode = _table.Header.Has(StopFields.Address) ? "geocode its address and " : "";
            (_both ?? _lat ?? _x)!.Fault(row, $"{SafeText.Quote(id)} has no coordinates; {geocode}fill in {columns}, or delete the row");
            return default;
        }

        if (_both is null)
        {
            return (OnPlane(_x, _y, row), OnPlane(_y, _x, row), InDegrees(_lat, _lon, row), InDegrees(_lon, _lat, row));
        }

        if (_both.Text(row) is not { } text)
        {
            return default;
        }

        if (CoordinateText.Pair(text, lonFirst: _both.Field == StopFields.LonLat) is not var (lat, lon))
        {
            _both.Fault(row, $"{SafeText.Quote(text)} is not a latitude and a longitude such as \"48.21, 16.36\"");
            return default;
        }

        return (null, null, InRange(_both, row, lat, isLatitude: true), InRange(_both, row, lon, isLatitude: false));
    }

    private static bool IsEmpty(Column? column, SheetRow row) => column is null || column[row].IsEmpty;

    /// <summary>The cell of one coordinate, which may be empty only if that of the other is.</summary>
    private static SheetCell Half(Column? column, Column? other, SheetRow row)
    {
        if (column is not null && IsEmpty(column, row) && !IsEmpty(other, row))
        {
            column.Fault(row, $"is missing; {column.Field.Name} and {other!.Field.Name} go together");
        }

        return column?.Sound(row) ?? SheetCell.Empty;
    }

    private static double? InDegrees(Column? column, Column? other, SheetRow row)
    {
        SheetCell cell = Half(column, other, row);
        if (cell.IsEmpty)
        {
            return null;
        }

        bool isLatitude = column!.Field == StopFields.Lat;
        return (cell.Kind == CellKind.Number ? new Degrees(cell.Number) : CoordinateText.One(cell.Text)) switch
        {
            null => column.Fault<double>(
                row, $"{SafeText.Quote(cell.Text)} is not a number of degrees; write it like 48.21 or -1.87, or with N, S, E or W"),
            { IsLatitude: { } stated } when stated != isLatitude => column.Fault<double>(
                row, $"{SafeText.Quote(cell.Text)} is a {(stated ? "latitude" : "longitude")}; are lat and lon swapped?"),
            { Value: var value } => InRange(column, row, value, isLatitude),
        };
    }

    private static double? InRange(Column column, SheetRow row, double degrees, bool isLatitude)
    {
        int most = isLatitude ? 90 : 180;
        string hint = Math.Abs(degrees) <= 180 ? "are lat and lon swapped?" : "has it lost its decimal mark?";
        return Math.Abs(degrees) <= most
            ? degrees
            : column.Fault<double>(row, $"must be between -{most} and {most}, but is {Numbers.Text(degrees)}; {hint}");
    }

    private double? OnPlane(Column? column, Column? other, SheetRow row) => Half(column, other, row) is { IsEmpty: false } cell
        ? column!.Unit?.Measure == Measure.Length || column.UnitOf(cell) is not null
            ? column.Quantity(row, cell, DistanceUnit)
            : column.Read(row, cell)?.Value
        : null;

    private Certainty? CertaintyOf(SheetField first, SheetField second) =>
        (_table.Candidates(first), _table.Candidates(second)) is ([var one, ..], [var other, ..])
            ? new[] { one.Meaning.Certainty, other.Meaning.Certainty }.Max()
            : null;
}
