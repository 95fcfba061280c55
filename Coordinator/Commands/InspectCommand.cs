using System.CommandLine;
using static Islands.Coordinator.Words;

namespace Islands.Coordinator;

/// <summary><c>islands inspect</c>: what a problem holds, and what provably makes it infeasible.</summary>
internal sealed class InspectCommand : IslandsCommand
{
    private const int MostObstacles = 50;

    private readonly Option<bool> _json;
    private readonly ProblemFlags _problem;

    public InspectCommand()
        : base("inspect", "Show a problem's size, how tight it is, and what makes it infeasible")
    {
        _json = With(new Option<bool>("--json") { Description = "Print a JSON object" });
        _problem = new(this);
    }

    public override async Task<int> RunAsync(ParseResult line, CancellationToken interrupt)
    {
        var log = new ReadingLog(Screen.Error);
        Problem problem = await _problem.LoadAsync(line, log, new ReadOptions(), interrupt);
        Inspection inspection = log.Inspect(problem);
        if (line.GetValue(_json))
        {
            ApiJson.Print(inspection);
        }
        else
        {
            Show(problem, inspection, Screen.Output);
        }

        return ExitStatus.Done;
    }

    private static void Show(Problem problem, Inspection inspection, Screen screen)
    {
        string optional = inspection.OptionalCustomers > 0 ? $" ({inspection.OptionalCustomers:N0} optional)" : "";
        (string fleet, string room) = inspection.Vehicles is { } count ? ($"{count:N0}", "fleet's") : ("unlimited", "largest vehicle's");
        (string Name, string? Value)[] facts =
        [
            ("Customers", $"{inspection.Customers:N0}{optional}"),
            ("Divided", inspection.DividedCustomers > 0 ? Count(inspection.DividedCustomers, "customer") : null),
            ("Shipments", inspection.Shipments > 0 ? $"{inspection.Shipments:N0}" : null),
            ("Alternatives", inspection.Alternatives > 0 ? Count(inspection.Alternatives, "list") : null),
            ("Depots", $"{inspection.Depots:N0}"),
            ("Vehicles", $"{fleet}, of {Count(inspection.VehicleTypes, "type")}"),
            ("Periods", inspection.Periods > 0 ? $"{inspection.Periods}" : null),
            ("Total demand", string.Join(" / ", inspection.TotalDemand.Select(demand => Figure(demand)))),
            ("Items", inspection.Items > 0 ? $"{inspection.Items:N0}" : null),
            ("Travel", Briefing.Distances(problem)),
            ("Objectives", string.Join(", ", problem.Objectives.Select(JsonNames.Of))),
            ("Features", inspection.Features.Count > 0 ? string.Join(", ", inspection.Features) : null),
            ("Filling coefficient", $"{Figure(inspection.FillingCoefficient)} (demand over the {room} capacity)"),
            ("Overlap index", $"{Figure(inspection.OverlapIndex)} (of the customers' windows)"),
            ("Warnings", inspection.Warnings.Count > 0 ? $"{inspection.Warnings.Count}, shown above" : null),
            ("Obstacles", inspection.Obstacles.Count > 0 ? null : "none found"),
        ];
        screen.Heading(inspection.Name);
        screen.Facts([.. facts.Where(fact => fact.Value is not null).Select(fact => (fact.Name, fact.Value!))]);
        foreach (IGrouping<string, ColumnReading> table in inspection.Columns.GroupBy(column => column.Table))
        {
            screen.Table(TextTable.Of<ColumnReading>(
                table,
                new($"Column of the {table.Key}", column => $"{column.Column,-2} {column.Header}"),
                new("Read as", column => column.Field ?? "not used"),
                new("", column => column.Detail ?? "")));
        }

        screen.List("No plan can keep every rule", First(MostObstacles, inspection.Obstacles), Tone.Bad);
    }
}
