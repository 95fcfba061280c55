using System.CommandLine;

namespace Islands.Coordinator;

/// <summary><c>islands solve</c>: from a problem file to its best plans, always by way of the grains.</summary>
internal sealed class SolveCommand : IslandsCommand
{
    private readonly SearchFlags _search;
    private readonly OutputFlags _outputs;
    private readonly ProblemFlags _problem;
    private readonly Flag _from;
    private readonly Flag _state;
    private readonly Flag _cluster;
    private readonly Option<bool> _queue;

    public SolveCommand()
        : base("solve", "Find the best plan, or a front of plans for several objectives")
    {
        _search = new(this, "Wall-clock limit of the whole command");
        _outputs = new(this);
        _problem = new(this);
        _from = Takes("--from", "PLAN", "Start from this result or .sol file");
        _state = Takes("--state", "DIR", "Keep checkpoints here, so that 'islands resume' can go on");
        _cluster = Takes("--cluster", "URL", "Search on the server at this address");
        _queue = With(new Option<bool>("--queue") { Description = "Wait in the server's queue if it runs as many campaigns as it may" });
    }

    public override async Task<int> RunAsync(ParseResult line, CancellationToken interrupt)
    {
        SolveOptions options = _search.Read(line);
        string? state = _state.Read(line);
        if (state is not null && _cluster.Read(line) is not null)
        {
            throw new InputException(_state.Name, "is for local runs; with --cluster the server keeps the checkpoints");
        }

        if (line.GetValue(_queue) && _cluster.Read(line) is null)
        {
            throw new InputException(_queue.Name, "needs --cluster; a local run starts at once");
        }

        // The silo starts while the problem is read.
        await using ICampaigns campaigns =
            ClusterFlags.Connect(_cluster, line, line.GetValue(_queue)) ?? (ICampaigns)new LocalCampaigns(options.Threads, state);
        Outputs outputs = _outputs.Read(line, _problem.Paths(line));
        Result? steps = null;
        Problem problem = await _problem.LoadAsync(line, interrupt, stepsRead: given => steps = given.Start);
        outputs.CheckFit(problem);
        options = options with { From = _from.Read(line) is { } plans ? ResultFile.Load(plans, problem) : steps };
        _ = Campaign.Resolve(problem, options);

        Briefing.ShowProblem(problem);
        Briefing.ShowObstacles(problem);

        // Writing gets at most half of the time limit, so that some is left for the search.
        TimeSpan writing = outputs.TimeToWrite(problem);
        writing = options.Time / 2 is { } half && half < writing ? half : writing;
        CampaignView started = await campaigns.StartAsync(problem, options, () => Program.Age + writing, interrupt);
        Briefing.ShowBudget(options, started);
        FollowedCampaign campaign = await FollowedCampaign.FollowAsync(campaigns, started.Id, interrupt);
        return await campaign.DeliverAsync(campaigns, problem, outputs);
    }
}
