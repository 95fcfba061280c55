using static Islands.Coordinator.Words;

namespace Islands.Coordinator;

/// <summary>A sweep's runs side by side: a row for each plan, or for each named plan of a front, in each period.</summary>
internal sealed class SweepTable(IReadOnlyList<SweepPoint> points, IReadOnlyList<Objective> objectives, TimeDisplay time)
{
    private readonly Row[] _rows = [.. points.SelectMany(point => RowsOf(point, objectives))];

    public TextTable ToText()
    {
        bool Any(Func<Row, bool> has) => _rows.Any(has);
        return TextTable.Of<Row>(
            _rows,
            new("Capacity", row => Figure(row.Point.Capacity), Any(row => row.Point.Capacity is not null)),
            new("Fixed cost", row => Figure(row.Point.FixedCost), Any(row => row.Point.FixedCost is not null)),
            new("Windows", row => $"+{Percent(row.Point.RelaxWindows ?? 0)}", Any(row => row.Point.RelaxWindows is not null)),
            new("Period", row => row.Period, Any(row => row.Period.Length > 0)),
            new("Plan", row => row.Choice, objectives.Count > 1),
            new("Cost", row => $"{row.Plan.Totals.Cost:0.00}"),
            new("Vehicles", row => $"{row.Plan.Totals.Vehicles}"),
            new("Distance", row => $"{row.Plan.Totals.Distance:0.00}"),
            new("Longest route", row => time.Span(row.Plan.Totals.LongestRoute), objectives.Contains(Objective.LongestRoute)),
            new("Fuel", row => $"{row.Plan.Totals.Fuel:0.00}", Any(row => row.Plan.Totals.Fuel > 0)),
            new("Lateness", row => $"{row.Plan.Totals.Lateness:0.00}", Any(row => row.Plan.Totals.Lateness > 0)),
            new("On time", row => Figure(row.Plan.Totals.OnTime),
                Any(row => row.Plan.Totals.Lateness > 0) || objectives.Contains(Objective.OnTime)),
            new("Profit", row => Figure(row.Plan.Totals.Profit), Any(row => row.Plan.Totals.Profit > 0)),
            new("Unserved", row => $"{row.Plan.Unserved.Count}", Any(row => row.Plan.Unserved.Count > 0)),
            new("Feasible", row => row.Plan.Feasible ? "yes" : "no", Any(row => !row.Plan.Feasible)));
    }

    /// <summary>Every column, at full precision.</summary>
    public void WriteCsv(Stream stream)
    {
        using StreamWriter csv = new(stream, leaveOpen: true) { NewLine = "\n" };
        csv.WriteLine(
            "capacity,fixedCost,relaxWindows,period,plan,feasible,cost,operatingCost,distance,fuel,co2,lateness,onTime,profit,vehicles,"
            + "unserved,costStandardError,fillingCoefficient,overlapIndex,longestRoute,waiting,priority");
        foreach ((SweepPoint point, string period, string choice, Plan plan) in _rows)
        {
            Totals totals = plan.Totals;
            csv.WriteLine(
                $"{point.Capacity},{point.FixedCost},{point.RelaxWindows},{Cell(period)},{choice},"
                + $"{(plan.Feasible ? "true" : "false")},{totals.Cost},"
                + $"{totals.OperatingCost},{totals.Distance},{totals.Fuel},{totals.Co2},{totals.Lateness},{totals.OnTime},{totals.Profit},"
                + $"{totals.Vehicles},{plan.Unserved.Count},{plan.StandardErrors?.Cost},{point.FillingCoefficient},{point.OverlapIndex},"
                + $"{totals.LongestRoute},{totals.Waiting},{totals.Priority}");
        }
    }

    private static string Cell(string text) =>
        text.Length == 0 ? "" : $"\"{SafeText.Cell(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static IEnumerable<Row> RowsOf(SweepPoint point, IReadOnlyList<Objective> objectives) =>
        from day in point.Result.Periods.Count > 0 ? point.Result.Periods : [new PeriodResult("", point.Result.Plans)]
        where day.Plans.Count > 0
        from choice in objectives.Count > 1 ? FrontChoices.Of(day.Plans, objectives) : [new Choice("best", 0)]
        select new Row(point, day.Id, choice.Name, day.Plans[choice.Index]);

    private sealed record Row(SweepPoint Point, string Period, string Choice, Plan Plan);
}
