using Islands.Routing;

namespace Islands.Formats;

/// <summary>The routes that VROOM's files give as lists of steps.</summary>
/// <param name="Start">The plan, for a search to start from.</param>
/// <param name="Unkept">The first time that a step asks for and that a plan cannot state.</param>
internal sealed record VroomSteps(Result Start, InputException? Unkept)
{
    private static readonly string[] Ends = ["pickup", "delivery"];
    private static readonly string[] Types = ["start", "job", "break", "end", .. Ends];
    private static readonly string[] TimeFields = ["service_at", "service_after", "service_before"];

    /// <summary>The steps of the vehicles in VROOM's input, or null where none has any.</summary>
    public static VroomSteps? OfInput(JsonInput input)
    {
        HashSet<string> tasks =
        [
            .. Entries(input, "jobs").Select(job => VroomReader.TaskId("job", Required(job, "id"))),
            .. from shipment in Entries(input, "shipments")
               from end in Ends
               select VroomReader.TaskId(end, Required(Required(shipment, end), "id")),
        ];
        var times = new JsonTimes(inSeconds: true);
        List<Route> routes = [];
        InputException? unkept = null;
        foreach (JsonInput vehicle in Entries(input, "vehicles").Where(vehicle => Entries(vehicle, "steps").Length > 0))
        {
            double? departure = null;
            foreach (JsonInput step in Entries(vehicle, "steps"))
            {
                var fields = new JsonFields(step, ["type", "id", .. TimeFields], open: true);
                if (CustomerOf(step) is { } customer && !tasks.Contains(customer))
                {
                    throw fields.Error("id", $"no {TypeOf(step)} has the id {SafeText.Quote(fields.Required("id").Id())}");
                }

                JsonInput? leaves = Is(step, "start") ? fields["service_at"] : null;
                departure = leaves is null ? departure : times.Time(leaves);
                unkept ??= TimeFields.Where(name => leaves is null || name != "service_at")
                    .Select(name => fields[name]).FirstOrDefault(time => time is not null)
                    ?.Error("is not supported in a plan to evaluate; only the start step's service_at is, as the departure");
            }

            routes.Add(RouteOf(Required(vehicle, "id"), Entries(vehicle, "steps")) with { Departure = departure });
        }

        return routes.Count == 0 ? null : new(ResultOf(routes), unkept);
    }

    public static bool IsOutput(JsonInput value) => value.Member("summary") is not null && value.Member("unassigned") is not null;

    /// <summary>The plan in VROOM's output, with its departures and breaks.</summary>
    public static Result OfOutput(JsonInput output) => ResultOf(Entries(output, "routes").Select(route =>
    {
        static double Begins(JsonInput step) => Required(step, "arrival").Number() + (step.Member("waiting_time")?.Number() ?? 0);

        JsonInput[] steps = Required(route, "steps").List(step => step);
        return RouteOf(Required(route, "vehicle"), steps) with
        {
            Departure = steps is [var first, ..] ? Required(first, "arrival").Number() : null,
            Breaks = [.. steps.Where(step => Is(step, "break")).Select(step => new RouteBreak(Required(step, "id").Id(), Begins(step)))],
        };
    }));

    /// <summary>The plan, where every time that it asks for must hold.</summary>
    public Result ToEvaluate() => Unkept is null ? Start : throw Unkept;

    private static Result ResultOf(IEnumerable<Route> routes) =>
        new() { Plans = [new Plan { Routes = [.. routes.Where(route => route.Stops.Count > 0)] }] };

    private static Route RouteOf(JsonInput vehicle, JsonInput[] steps) => new()
    {
        Vehicle = vehicle.Id(),
        Stops = [.. steps.Select(CustomerOf).OfType<string>().Select(customer => new Stop { Customer = customer })],
    };

    /// <summary>Null for a step that is no task.</summary>
    private static string? CustomerOf(JsonInput step) =>
        TypeOf(step) is ("job" or "pickup" or "delivery") and var type ? VroomReader.TaskId(type, Required(step, "id")) : null;

    private static string TypeOf(JsonInput step) => Types[Required(step, "type").Choice(Types)];

    private static bool Is(JsonInput step, string type) => TypeOf(step) == type;

    private static JsonInput[] Entries(JsonInput owner, string name) =>
        owner.Member(name) is { IsNull: false } list ? list.List(entry => entry) : [];

    private static JsonInput Required(JsonInput owner, string name) =>
        owner.Member(name) ?? throw new InputException(SafeText.Clean(owner.PathOf(name)), "is required");
}
