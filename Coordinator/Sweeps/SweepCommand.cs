using System.CommandLine;

namespace Islands.Coordinator;

/// <summary><c>islands sweep</c>: one search for each what-if, compared in a table.</summary>
internal sealed class SweepCommand : IslandsCommand
{
    private readonly Flag _capacities;
    private readonly Flag _fixedCosts;
    private readonly Flag _relaxations;
    private readonly SearchFlags _search;
    private readonly OutputFlags _outputs;
    private readonly ProblemFlags _problem;
    private readonly Flag _cluster;

    public SweepCommand()
        : base("sweep", "Compare what-ifs over vehicle capacity, fixed cost and wider windows")
    {
        _capacities = Takes("--capacity", "A,B,...", "Capacities to try, for every type of vehicle");
        _fixedCosts = Takes("--fixed-cost", "A,B,...", "Fixed costs to try; with --capacity, one for each capacity");
        _relaxations =
            Takes("--relax-windows", "A,B,...", "Shares of its length by which each window closes later: 0,0.1,0.2 or 0,10%,20%");
        _search = new(this, "Limit of each run");
        _outputs = new(this, "Write the table as .csv");
        _problem = new(this, ownCapacity: true);
        _cluster = Takes("--cluster", "URL", "Search on the server at this address");
    }

    public override async Task<int> RunAsync(ParseResult line, CancellationToken interrupt)
    {
        SolveOptions options = _search.Read(line);
        IReadOnlyList<SweepSetting> settings = SweepSetting.Grid(
            _capacities.ReadList(line, Values.Amount) ?? [],
            _fixedCosts.ReadList(line, Values.Amount) ?? [],
            _relaxations.ReadList(line, Values.Share) ?? []);
        Outputs outputs = _outputs.Read(line, _problem.Paths(line));
        if (outputs.Files.FirstOrDefault(path => !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)) is { } misfit)
        {
            throw new InputException(misfit, "a sweep is written as .csv");
        }

        await using ICampaigns campaigns =
            ClusterFlags.Connect(_cluster, line) ?? (ICampaigns)new LocalCampaigns(options.Threads, state: null);
        Problem problem = await _problem.LoadAsync(line, interrupt, settings[0].Capacity);
        Problem Vary(SweepSetting setting) => WhatIf.Apply(problem, setting.Capacity, setting.FixedCost, setting.RelaxWindows);
        foreach (SweepSetting setting in settings)
        {
            _ = Campaign.Resolve(Vary(setting), options);
        }

        Briefing.ShowProblem(problem);
        List<SweepPoint> points = [];
        foreach (SweepSetting setting in settings)
        {
            Screen.Error.Line($"Run {points.Count + 1} of {settings.Count}: {setting}");
            try
            {
                points.Add(await RunAsync(campaigns, Vary(setting), setting, options, points.Count == 0, interrupt));
                interrupt.ThrowIfCancellationRequested();
            }
            catch (Exception error) when (points.Count > 0)
            {
                // The runs that are done are worth keeping.
                int status = interrupt.IsCancellationRequested ? ExitStatus.Done : Failure.Report(error, interrupted: false);
                return Math.Max(status, Deliver(outputs, points, Vary));
            }
        }

        return Deliver(outputs, points, Vary);
    }

    private static async Task<SweepPoint> RunAsync(
        ICampaigns campaigns, Problem problem, SweepSetting setting, SolveOptions options, bool first, CancellationToken interrupt)
    {
        CampaignView started = await campaigns.StartAsync(problem, options, () => TimeSpan.Zero, interrupt);
        if (first)
        {
            Briefing.ShowBudget(options, started);
        }

        FollowedCampaign run = await FollowedCampaign.FollowAsync(campaigns, started.Id, interrupt);
        Inspection inspection = Inspection.Of(problem);
        return run.Standing.Error is { } error
            ? throw new CampaignFailedException(error)
            : new(setting.Capacity, setting.FixedCost, setting.RelaxWindows, inspection.FillingCoefficient, inspection.OverlapIndex,
                run.Result);
    }

    /// <summary>
    /// An infeasible what-if is an answer too, so one feasible run makes the sweep a success. The report draws the cheapest.
    /// </summary>
    private static int Deliver(Outputs outputs, List<SweepPoint> points, Func<SweepSetting, Problem> vary)
    {
        SweepPoint best = points.MinBy(point => (!point.Result.Feasible, point.Result.Cost))!;
        Problem problem = vary(new(best.Capacity, best.FixedCost, best.RelaxWindows));
        SweepTable table = new(points, problem.Objectives, new TimeDisplay(problem));
        return outputs.Deliver(
            write: (stream, _) => table.WriteCsv(stream),
            report: stream => HtmlReport.Write(stream, problem, best.Result, [], points, outputs.Tiles),
            summarise: () =>
            {
                outputs.Screen.Heading($"{Words.Count(points.Count, "run")} of {problem.Name}");
                outputs.Screen.Table(table.ToText());
            }) ?? ExitStatus.Of(best.Result);
    }
}
