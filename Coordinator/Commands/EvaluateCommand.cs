using System.CommandLine;

namespace Islands.Coordinator;

/// <summary><c>islands evaluate</c>: the totals and broken rules of anyone's plan.</summary>
internal sealed class EvaluateCommand : IslandsCommand
{
    private readonly Flag _scenarios;
    private readonly Flag _seed;
    private readonly Flag _threads;
    private readonly OutputFlags _outputs;
    private readonly ProblemFlags _problem;
    private readonly Argument<string?> _plan;
    private readonly Flag _cluster;

    public EvaluateCommand()
        : base("evaluate", "Work out a plan's totals and the rules that it breaks")
    {
        _scenarios = Takes("--scenarios", "N", "Days to simulate under uncertainty [default: 20000, fewer for large problems]");
        _seed = With(SearchFlags.Seed());
        _threads = With(SearchFlags.Threads());
        _outputs = new(this);
        _problem = new(this);
        _plan = With(new Argument<string?>("PLAN")
        {
            Description = "A result or plan in JSON, VROOM's output, or a CVRPLIB .sol file [default: the steps in VROOM's input]",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _cluster = Takes("--cluster", "URL", "Spread the scenarios over the silos behind this server");
    }

    public override async Task<int> RunAsync(ParseResult line, CancellationToken interrupt)
    {
        EvaluationOptions options = new()
        {
            Scenarios = _scenarios.ReadValue(line, Values.Scenarios),
            Seed = SearchFlags.ReadSeed(_seed, line),
            Threads = SearchFlags.ReadThreads(_threads, line),
        };
        await using RemoteCampaigns? server = ClusterFlags.Connect(_cluster, line);
        Outputs outputs = _outputs.Read(line, _problem.Paths(line));
        VroomSteps? steps = null;
        Problem problem = await _problem.LoadAsync(line, interrupt, stepsRead: given => steps = given);
        outputs.CheckFit(problem);
        string? plan = line.GetValue(_plan);
        string path = plan is null ? _problem.Path(line) : Values.Text(plan, _plan.Name);
        Result plans = plan is not null ? ResultFile.Load(path, problem)
            : steps is not null ? InputFile.Naming(path, steps.ToEvaluate)
            : throw new InputException(_plan.Name, "is required, unless the problem is VROOM's input with steps");

        Briefing.ShowProblem(problem);
        Result result = server is null
            ? InputFile.Naming(path, () => Evaluator.Evaluate(problem, plans, options, interrupt))
            : await server.EvaluateAsync(problem, plans, options, interrupt);
        return outputs.Deliver(problem, result, []);
    }
}
