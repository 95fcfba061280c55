using System.CommandLine;

namespace Islands.Coordinator;

/// <summary>The problem file, and the flags that complete or change what it says.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="ownCapacity">The command gives <c>--capacity</c> a meaning of its own.</param>
internal sealed class ProblemFlags(IslandsCommand command, bool ownCapacity = false)
{
    private readonly Argument<string> _path = command.With(
        new Argument<string>("PROBLEM") { Description = "A spreadsheet (CSV, TSV, xlsx), JSON, VRPLIB, Solomon or 2L-CVRP file" });
    private readonly Flag _fleet = command.Takes("--fleet", "FILE", "A table of vehicle types, for a spreadsheet of stops");
    private readonly Flag? _capacity = ownCapacity
        ? null
        : command.Takes("--capacity", "N", "Instead of --fleet: one type of vehicle of this capacity (a,b for several kinds of load)");
    private readonly Flag _vehicles = command.Takes("--vehicles", "N", "With --capacity: how many there are [default: unlimited]");
    private readonly Option<string[]> _columns = command.With(new Option<string[]>("--column")
    {
        HelpName = "FIELD=HEADER",
        Description = "Say what a spreadsheet's column holds, as in \"ready=Slot from\"; repeatable",
    });
    private readonly Flag _encoding =
        command.Takes("--encoding", "NAME", "The code page of a text file that is not Unicode, such as windows-1251");
    private readonly Flag _osrm = command.Takes("--osrm", "URL", "Take road distances and times from this OSRM server");
    private readonly Flag _rounding =
        command.Takes("--rounding", "none|nearest|tenths", "How distances between coordinates are rounded [default: as the format has it]");
    private readonly Flag _objectives =
        command.Takes("--objectives", "A,B", $"Up to three of {string.Join(", ", JsonNames.Objectives)}");
    private readonly Flag _travelCv =
        command.Takes("--travel-cv", "CV", "Make travel times random, with this standard deviation over mean (0.2 or 20%)");
    private readonly Flag _serviceCv = command.Takes("--service-cv", "CV", "The same for service times");
    private readonly Flag _demandCv = command.Takes("--demand-cv", "CV", "The same for demands");
    private readonly Flag _lateCost = command.Takes("--late-cost", "PRICE", "Make hard windows soft, at this price per unit of time late");

    /// <summary>The files that the problem is read from.</summary>
    public IEnumerable<string> Paths(ParseResult line) => new[] { line.GetValue(_path), _fleet.Read(line) }.OfType<string>();

    /// <param name="line">The command line.</param>
    /// <param name="cancel">Ends the wait for road distances.</param>
    /// <param name="capacity">For a command with its own <c>--capacity</c>: the fleet of a spreadsheet that has none.</param>
    public async Task<Problem> LoadAsync(ParseResult line, CancellationToken cancel, double? capacity = null)
    {
        var log = new ReadingLog(Screen.Error);
        Problem problem = await LoadAsync(line, log, capacity, cancel);
        log.ShowRenamedColumns();
        return problem;
    }

    /// <summary>For a command that shows the columns itself.</summary>
    public async Task<Problem> LoadAsync(ParseResult line, ReadingLog log, double? capacity, CancellationToken cancel)
    {
        Uri? osrm = _osrm.Read(line, Values.Url);
        Adjustments adjustments = new(
            _objectives.ReadList(line, Values.Choice<Objective>),
            _travelCv.ReadValue(line, Values.Share),
            _serviceCv.ReadValue(line, Values.Share),
            _demandCv.ReadValue(line, Values.Share),
            _lateCost.ReadValue(line, Values.Amount));
        ReadOptions reading = new()
        {
            Rounding = _rounding.ReadValue(line, Values.Choice<Rounding>),
            FleetPath = _fleet.Read(line),
            Capacity = _capacity?.ReadList(line, Values.Amount),
            Vehicles = _vehicles.ReadValue(line, Values.Count),
            FallbackCapacity = capacity,
            Encoding = _encoding.Read(line),
            Columns = Values.Columns(line.GetValue(_columns) ?? [], _columns.Name),
        };

        string path = Values.Text(line.GetRequiredValue(_path), _path.Name);
        Problem problem = adjustments.ApplyTo(ProblemFile.Load(path, log.Listening(reading)));
        return osrm is null ? problem : await Osrm.AddMatricesAsync(problem, osrm, log.Note, cancel);
    }
}
