using System.Text.Json;

namespace Islands.Coordinator;

/// <summary>Reads request bodies. Problems and plans come as content only: no field is a path or a URL.</summary>
internal static class RequestReader
{
    public static async Task<ReadOnlyMemory<byte>> BodyAsync(HttpRequest request)
    {
        using MemoryStream body = new();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    public static CampaignRequest Campaign(JsonInput body)
    {
        JsonFields request = new(body, ["problem", "options"]);
        (Problem problem, VroomSteps? steps) = ProblemAt(request);
        if (request["options"] is not { } given)
        {
            return Request(problem, new SolveOptions { From = steps?.Start });
        }

        JsonFields options = new(given, ["time", "iterations", "seed", "islands", "topology", "objectives", "from", "divisible", "queue"]);
        Adjustments adjustments = new(options["objectives"]?.List(name => Values.Choice<Objective>(name.Text(), name.Path)));
        CampaignRequest campaign = Request(adjustments.ApplyTo(problem), new SolveOptions
        {
            Time = options["time"] is { } time ? Duration(time) : null,
            Iterations = options["iterations"] is { } count ? Values.Iterations($"{count.Long()}", count.Path) : null,
            Seed = options["seed"]?.Long() ?? 1,
            Islands = options["islands"]?.List(kind => kind.Text()) ?? [],
            Topology = options["topology"] is { } topology ? Values.Choice<Topology>(topology.Text(), topology.Path) : Topology.Ring,
            From = options["from"] is { } plans ? Plans(plans, problem) : steps?.Start,
        });
        return campaign with { MayWait = options["queue"]?.Flag() ?? false };

        static CampaignRequest Request(Problem problem, SolveOptions options) => new(new SearchProblem(problem, options.Seed), options);
    }

    public static (Problem Problem, Result Plans, EvaluationOptions Options) Evaluation(JsonInput body)
    {
        JsonFields request = new(body, ["problem", "plan", "options"]);
        JsonFields? given = request["options"] is { } fields ? new(fields, ["scenarios", "seed", "divisible"]) : null;
        EvaluationOptions options = new()
        {
            Scenarios = given?["scenarios"] is { } count ? Values.Scenarios($"{count.Long()}", count.Path) : null,
            Seed = given?["seed"]?.Long() ?? 1,
        };
        (Problem problem, VroomSteps? steps) = ProblemAt(request);
        Result plans = request["plan"] is null && steps is not null ? steps.ToEvaluate() : Plans(request.Required("plan"), problem);
        return (problem, plans, options);
    }

    private static (Problem Problem, VroomSteps? Steps) ProblemAt(JsonFields request)
    {
        JsonInput value = request.Required("problem");
        Source source = ProblemFile.ParseJson(Content(value), "", new ReadOptions());
        if (request["options"]?.Member("divisible") is { IsNull: false } divisible && divisible.Flag())
        {
            source = source with { Problem = source.Problem.AllDivisible() };
        }

        try
        {
            return (source.Validated(), source.Steps);
        }
        catch (InputException error)
        {
            throw new InputException(error.Place.Length == 0 ? value.Path : value.PathOf(error.Place), error.Cause, error);
        }
    }

    private static Result Plans(JsonInput value, Problem problem) =>
        ResultJsonReader.Read(value.Element.ValueKind == JsonValueKind.Array ? value : Content(value), problem);

    private static TimeSpan Duration(JsonInput time) =>
        Durations.Parse(time.Element.ValueKind == JsonValueKind.Number ? $"{time.Number():0.###}" : time.Text(), time.Path);

    private static JsonInput Content(JsonInput value) => value.Element.ValueKind == JsonValueKind.Object
        ? value
        : throw value.Error("must be a JSON object; the server opens no file and no URL");
}
