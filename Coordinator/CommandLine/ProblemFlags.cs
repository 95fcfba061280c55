using System.CommandLine;

namespace Islands.Coordinator;

/// <summary>The problem file, and the flags that complete or change what it says.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="ownCapacity">The command gives <c>--capacity</c> a meaning of its own.</param>
internal sealed class ProblemFlags(IslandsCommand command, bool ownCapacity = false)
{
    private const long LargeHeap = 256 << 20;

    private readonly Argument<string> _path = command.With(new Argument<string>("PROBLEM")
    {
        Description = "A spreadsheet (CSV, TSV, xlsx), JSON, VROOM, VRPLIB, Solomon, Li and Lim or 2L-CVRP file",
    });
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
    private readonly Option<string[]> _osrm = command.With(new Option<string[]>("--osrm")
    {
        HelpName = "[PROFILE=]URL",
        Description = "Take road distances and times from this OSRM server; repeatable, as in bike=URL for one profile",
    });
    private readonly Flag _rounding =
        command.Takes("--rounding", "none|nearest|tenths", "How distances between coordinates are rounded [default: as the format has it]");
    private readonly Option<bool> _divisible = command.With(
        new Option<bool>("--divisible") { Description = "Share a demand that no vehicle can carry whole among several visits" });
    private readonly Flag _stopOrder = command.Takes(
        "--stop-order", "any|deliveriesFirst|backhauls", "How deliveries and returns may follow each other on a trip");
    private readonly Flag _objectives =
        command.Takes("--objectives", "A,B", $"Up to three of {string.Join(", ", JsonNames.Objectives)}");
    private readonly Flag _travelCv =
        command.Takes("--travel-cv", "CV", "Make travel times random, with this standard deviation over mean (0.2 or 20%)");
    private readonly Flag _serviceCv = command.Takes("--service-cv", "CV", "The same for service times");
    private readonly Flag _demandCv = command.Takes("--demand-cv", "CV", "The same for demands");
    private readonly Flag _lateCost = command.Takes("--late-cost", "PRICE", "Make hard windows soft, at this price per unit of time late");

    public string Path(ParseResult line) => Values.Text(line.GetRequiredValue(_path), _path.Name);

    /// <summary>The files that the problem is read from.</summary>
    public IEnumerable<string> Paths(ParseResult line) => new[] { line.GetValue(_path), _fleet.Read(line) }.OfType<string>();

    /// <param name="line">The command line.</param>
    /// <param name="cancel">Ends the wait for road distances.</param>
    /// <param name="capacity">For a command with its own <c>--capacity</c>: the fleet of a spreadsheet that has none.</param>
    /// <param name="stepsRead">Hears of the plan that VROOM's input may hold.</param>
    public async Task<Problem> LoadAsync(
        ParseResult line, CancellationToken cancel, double? capacity = null, Action<VroomSteps>? stepsRead = null)
    {
        var log = new ReadingLog(Screen.Error);
        Problem problem = await LoadAsync(line, log, new ReadOptions { FallbackCapacity = capacity, StepsRead = stepsRead }, cancel);
        log.ShowRenamedColumns();
        return problem;
    }

    /// <summary>For a command that shows the columns itself.</summary>
    public async Task<Problem> LoadAsync(ParseResult line, ReadingLog log, ReadOptions reading, CancellationToken cancel)
    {
        Dictionary<string, Uri> servers = Values.Servers(line.GetValue(_osrm) ?? [], _osrm.Name);
        Adjustments adjustments = new(
            _objectives.ReadList(line, Values.Choice<Objective>),
            _travelCv.ReadValue(line, Values.Share),
            _serviceCv.ReadValue(line, Values.Share),
            _demandCv.ReadValue(line, Values.Share),
            _lateCost.ReadValue(line, Values.Amount));
        reading = reading with
        {
            Rounding = _rounding.ReadValue(line, Values.Choice<Rounding>),
            FleetPath = _fleet.Read(line),
            Capacity = _capacity?.ReadList(line, Values.Amount),
            Vehicles = _vehicles.ReadValue(line, Values.Count),
            Divisible = line.GetValue(_divisible),
            StopOrder = _stopOrder.ReadValue(line, Values.Choice<StopOrder>),
            Encoding = _encoding.Read(line),
            Columns = Values.Columns(line.GetValue(_columns) ?? [], _columns.Name),
        };

        Problem problem = adjustments.ApplyTo(ProblemFile.Load(Path(line), log.Listening(reading)));
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap)
        {
            // The bytes of a large file would otherwise stay in memory all through a search, which seldom causes a full collection.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return servers.Count == 0 ? problem : await RoadMatrices.AddAsync(problem, servers, log.Note, cancel);
    }
}
