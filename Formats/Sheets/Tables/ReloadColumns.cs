using Islands.Routing;

namespace Islands.Formats;

/// <summary>The columns of a fleet that say where a vehicle may start a new trip, and how often.</summary>
internal sealed class ReloadColumns
{
    public static readonly SheetField[] Fields = [FleetFields.ReloadAt, FleetFields.MaxReloads, FleetFields.MaxTrips];

    private static readonly HashSet<string> Anywhere =
        CellText.Keys("any, all, anywhere, alle, überall, tous, partout, todos, cualquiera, overal");

    private readonly Table _table;
    private readonly string[] _depots;
    private readonly Column? _at, _maxReloads, _maxTrips;

    public ReloadColumns(Table table, Problem problem)
    {
        (_table, _depots) = (table, [.. problem.Depots.Select(depot => depot.Id)]);

        // "Reloads" is a limit above numbers, and says whether or where above anything else.
        _maxReloads = table.TakeBest(table.Candidates(FleetFields.MaxReloads)
            .FindAll(column => !IsTime(column) && table.Sample(column.Index).Length > 0));
        _maxTrips = table.TakeUnless(
            FleetFields.MaxTrips, column => _maxReloads is null ? null : $"column {_maxReloads} limits the reloads");
        _at = table.TakeUnless(FleetFields.ReloadAt, WhyNoDepots);
    }

    /// <summary>A yes, or a limit without depots, means the vehicle's own depot.</summary>
    public Vehicle Complete(Vehicle vehicle, SheetRow row)
    {
        int? most = _maxReloads?.Whole(row) ?? ReadTrips(row) - 1;
        string? text = _at is null || _at[row].IsDash ? null : _at.Text(row);
        string[] own = [.. _depots.Where(id => id == vehicle.Depot).Concat(_depots).Take(1)];
        string[] depots = text is null ? (most > 0 ? own : [])
            : DepotNamed(text) is { } only ? [only]
            : CellText.Flag(text) is { } reloads ? (reloads ? own : [])
            : Anywhere.Contains(CellText.Key(text)) ? _depots
            : ReadDepots(_at!, row);
        return depots.Length == 0 ? vehicle : vehicle with { ReloadAt = depots, MaxReloads = most };
    }

    /// <summary>Says how long reloading takes, since that stands in another table.</summary>
    public void Report(Vehicle[] vehicles, Problem problem)
    {
        HashSet<string> used = [.. vehicles.SelectMany(vehicle => vehicle.ReloadAt)];
        if (used.Count > 0 && problem.Depots.All(depot => depot.Service == 0 || !used.Contains(depot.Id)))
        {
            _table.Context.Note($"Vehicles may reload at {Wording.Some(used)}, which takes no time. To change that, give the depot a "
                + "service time.");
        }
        else if (used.Count > 0)
        {
            _table.Context.Note($"Vehicles may reload at {Wording.Some(used)}, which takes the depot's service time.");
        }
    }

    private static bool IsTime(Column column) => column.Meaning.Certainty != Certainty.Chosen
        && (column.Unit?.Measure == Measure.Time || Vocabulary.Words(column.Title).Any(OtherColumns.TimeWords.Contains));

    private string? WhyNoDepots(Column column)
    {
        bool Fits(string text) => DepotNamed(text) is not null || CellText.Flag(text) is not null || Anywhere.Contains(CellText.Key(text));

        return IsTime(column) ? "the time that a reload takes is the service time in its depot's row of the stops"
            : column.Meaning.Certainty == Certainty.Chosen
                || _table.Rows.Exists(row => Fits(column[row].Text) || column.Texts(row).Any(Fits)) ? null
            : $"its cells say neither yes nor no, and name none of the depots {Wording.Some(_depots)}";
    }

    private string? DepotNamed(string name) =>
        _depots.Contains(name) ? name : Array.Find(_depots, id => id.Equals(name, StringComparison.OrdinalIgnoreCase));

    private int? ReadTrips(SheetRow row) => _maxTrips?.Whole(row) is var trips && trips == 0
        ? _maxTrips!.Fault<int>(row, "must be at least 1; for a vehicle that is not to be used, write 0 as its count")
        : trips;

    private string[] ReadDepots(Column column, SheetRow row)
    {
        string[] names = column.Texts(row);
        foreach (string name in names.Where(name => DepotNamed(name) is null))
        {
            column.Fault(row, $"{SafeText.Quote(name)} is no depot; write yes, no, any, or some of {Wording.Some(_depots)}");
        }

        return [.. names.Select(DepotNamed).OfType<string>().Distinct()];
    }
}
