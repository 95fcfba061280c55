using System.Collections.ObjectModel;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The columns of the stops that say who may visit them, how often, and how long that takes.</summary>
internal sealed class VisitColumns
{
    private readonly Table _table;
    private readonly SheetRow[] _rows;
    private readonly string[] _vehicleIds;
    private readonly Dictionary<string, Column> _serviceByVehicle, _setupByVehicle;
    private readonly Column? _skills, _vehicles, _divisible;

    /// <param name="rows">Those of the customers.</param>
    /// <param name="fleet">Null where the fleet is no table.</param>
    public VisitColumns(Table table, SheetRow[] rows, FleetTable? fleet)
    {
        (_table, _rows, _vehicleIds) = (table, rows, fleet?.Ids ?? []);
        (_serviceByVehicle, _setupByVehicle) = (TakeByVehicle(StopFields.Service), TakeByVehicle(StopFields.Setup));
        (Service, Setup) = (table.Take(StopFields.Service), table.Take(StopFields.Setup));

        // Skills that no vehicle can have would only make their stops unservable.
        _skills = table.TakeUnless(StopFields.Skills, _ => fleet?.HasSkills == true ? null : "the fleet has no column \"skills\"");
        _vehicles = table.TakeUnless(StopFields.Vehicles, WhyNoVehicles);
        _divisible = table.TakeUnless(StopFields.Divisible, WhyNoFlags);
    }

    public Column? Service { get; }

    public Column? Setup { get; }

    public IReadOnlyDictionary<string, double> ServiceByVehicle(SheetRow row) => ReadByVehicle(_serviceByVehicle, row);

    public IReadOnlyDictionary<string, double> SetupByVehicle(SheetRow row) => ReadByVehicle(_setupByVehicle, row);

    public string[] Skills(SheetRow row) => _skills?.Texts(row) ?? [];

    /// <summary>Null where any vehicle may come.</summary>
    public string[]? Vehicles(SheetRow row) => _vehicles is null ? null : ReadVehicles(_vehicles, row);

    public bool Divisible(SheetRow row) => _divisible?.Flag(row) ?? false;

    private static IReadOnlyDictionary<string, double> ReadByVehicle(Dictionary<string, Column> columns, SheetRow row) =>
        columns.Count == 0 ? ReadOnlyDictionary<string, double>.Empty : ReadTimes(columns, row);

    private static Dictionary<string, double> ReadTimes(Dictionary<string, Column> columns, SheetRow row) => columns
        .Where(entry => !entry.Value[row].IsEmpty)
        .ToDictionary(entry => entry.Key, entry => DurationCells.Read(entry.Value, row) ?? 0);

    /// <summary>Headers such as "Service (bike)", by the id in their brackets.</summary>
    private Dictionary<string, Column> TakeByVehicle(SheetField field)
    {
        Dictionary<string, Column> columns = [];
        foreach (HeaderColumn header in _table.Header.Columns.Where(header => header.MeaningFor(field) is not null))
        {
            bool IsNamed(string id) => header.Title.Contains($"({id})", StringComparison.OrdinalIgnoreCase);

            if (Array.Find(_vehicleIds, IsNamed) is { } id && Unit.Parse(id)?.Measure != Measure.Time
                && Vocabulary.Stops.Read(header.Title.Replace($"({id})", "", StringComparison.OrdinalIgnoreCase)) is [var meaning, ..])
            {
                var column = new Column(_table, header, meaning with { Field = field }) { Detail = $"for {id}" };
                columns[id] = columns.TryGetValue(id, out Column? first) ? throw _table.Clash(first, column) : _table.Take(column);
            }
        }

        return columns;
    }

    private string? WhyNoVehicles(Column column) =>
        _vehicleIds.Length == 0 ? "the fleet is no table with ids"
        : column.Meaning.Certainty == Certainty.Possible
            && !_rows.Any(row => column.Texts(row).Any(name => name.Any(char.IsLetter) && VehicleNamed(name) is not null))
            ? $"it names no vehicle of the fleet. If it lists those that may visit, {Choose(column)}"
        : null;

    private static string? WhyNoFlags(Column column) =>
        column.Meaning.Certainty == Certainty.Chosen || column.Table.Sample(column.Index).Any(cell => CellText.Flag(cell.Text) is not null)
            ? null
            : "it says neither yes nor no";

    private string Choose(Column column) => _table.Context.Terms.Choose(column.Field.Name, column.Title);

    private string? VehicleNamed(string name) => _vehicleIds.Contains(name)
        ? name
        : Array.Find(_vehicleIds, id => id.Equals(name, StringComparison.OrdinalIgnoreCase));

    private string[]? ReadVehicles(Column column, SheetRow row)
    {
        string[] names = VehicleNamed(column[row].Text) is { } whole ? [whole] : column.Texts(row);
        if (names is [] || (names is [var only] && VehicleNamed(only) is null && CellText.Key(only) is "" or "any" or "all" or "alle"))
        {
            return null;
        }

        foreach (string name in names.Where(name => VehicleNamed(name) is null))
        {
            column.Fault(row, $"{SafeText.Quote(name)} is not in the fleet, which has {Wording.Some(_vehicleIds)}");
        }

        return [.. names.Select(VehicleNamed).OfType<string>().Distinct()];
    }
}
