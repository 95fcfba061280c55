using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Reads anyone's plans, so fields of other tools and of later releases pass.</summary>
internal sealed class ResultJsonReader
{
    private static readonly string[] ResultFields = ["formatVersion", "problem", "seed", "cost", "plans", "periods", "routes"];

    private static readonly string[] PlanFields =
        ["routes", "feasible", "totals", "costs", "standardErrors", "risk", "unserved", "violations"];

    private static readonly string[] RouteFields =
        ["vehicle", "stops", "departure", "breaks", "loading", "end", "distance", "cost", "load", "failureProbability"];

    private static readonly string[] StopFields = ["customer", "reloadBefore", "arrival", "products", "restockBelow", "onTimeProbability"];
    private static readonly string[] PlacementFields = ["customer", "item", "x", "y", "rotated"];

    private readonly JsonTimes _times;

    /// <summary>Whether the problem has a divisible customer. Null where it is not at hand.</summary>
    private readonly bool? _hasDivisible;

    private ResultJsonReader(Problem? problem)
    {
        _times = new(problem?.InSeconds ?? false);
        _hasDivisible = problem?.Customers.Any(customer => customer.Divisible);
    }

    /// <summary>Reads a whole result, or any part of one that holds routes: a period, a plan, a route, or a list of them.</summary>
    /// <param name="value">The document.</param>
    /// <param name="problem">Its periods tell a period's <c>id</c> from an id that another tool gave its result.</param>
    public static Result Read(JsonInput value, Problem? problem) => new ResultJsonReader(problem).ReadResult(value, problem);

    private Result ReadResult(JsonInput value, Problem? problem)
    {
        if (value.Element.ValueKind == JsonValueKind.Array && value.Length() > 0)
        {
            return ReadList(value);
        }

        JsonNames.CheckVersion(value, ResultJson.FormatVersion);
        if (value.Member("depots") is not null && value.Member("customers") is not null)
        {
            throw value.Error("this is a problem, where a plan was expected");
        }

        if (VroomSteps.IsOutput(value))
        {
            return VroomSteps.OfOutput(value);
        }

        if (VroomReader.Recognises(value) && value.Member("vehicles") is not null && value.Member("routes") is null)
        {
            return VroomSteps.OfInput(value)?.ToEvaluate()
                ?? throw value.Error("this is a problem without steps, where a plan was expected");
        }

        if (IsRoute(value))
        {
            return new Result { Plans = [new Plan { Routes = [ReadRoute(value)] }] };
        }

        // A bare plan is read as a result and as a plan, so neither "cost" nor "costs" is a misspelling of the other.
        var fields = new JsonFields(value, ResultFields, open: true, except: "costs");
        var result = new Result { Problem = fields["problem"]?.Text() ?? "", Seed = fields["seed"]?.Long() ?? 0 };
        return (fields["plans"], fields["periods"], fields["routes"]) switch
        {
            (not null, null, null) when IsPeriod(value, problem) => result with { Periods = [ReadPeriod(value)] },
            ({ } plans, null, null) => result with { Plans = plans.List(ReadPlan) },
            (null, { } periods, null) => result with { Periods = periods.List(ReadPeriod) },
            (null, null, not null) => result with { Plans = [ReadPlan(value)] },
            _ => throw value.Error("a result needs exactly one of \"plans\", \"periods\" and \"routes\""),
        };
    }

    private Result ReadList(JsonInput list)
    {
        JsonInput first = list.Item(list.Element[0], 0);
        return IsRoute(first) ? new Result { Plans = [new Plan { Routes = list.List(ReadRoute) }] }
            : first.Member("plans") is not null ? new Result { Periods = list.List(ReadPeriod) }
            : new Result { Plans = list.List(ReadPlan) };
    }

    private static bool IsRoute(JsonInput value) =>
        value.Member("stops") is not null && (value.Member("routes") ?? value.Member("plans") ?? value.Member("periods")) is null;

    private static bool IsPeriod(JsonInput value, Problem? problem) =>
        value.Member("id") is { Element.ValueKind: JsonValueKind.String or JsonValueKind.Number } id
        && problem?.Periods.Any(period => Id(id) == period.Id) == true;

    private PeriodResult ReadPeriod(JsonInput value)
    {
        var fields = new JsonFields(value, ["id", "plans", "routes"], open: true);
        string id = Id(fields.Required("id"));
        return new PeriodResult(id, fields["routes"] is null ? fields.Required("plans").List(ReadPlan) : [ReadPlan(value)]);
    }

    private Plan ReadPlan(JsonInput value)
    {
        var fields = new JsonFields(value, PlanFields, open: true, except: "cost");
        return new Plan
        {
            Routes = fields.Required("routes").List(ReadRoute),
            Feasible = fields["feasible"]?.Flag() ?? false,
            Totals = fields["totals"] is { } totals ? ReadTotals(totals) : new(),
            Costs = fields["costs"] is { } costs ? ReadCosts(costs) : new(),
            StandardErrors = fields["standardErrors"] is { } errors ? ReadErrors(errors) : null,
            Risk = fields["risk"] is { } risk ? ReadRisk(risk) : null,
            Unserved = fields["unserved"]?.List(ReadUnserved) ?? [],
            Violations = fields["violations"]?.List(violation => violation.Text()) ?? [],
        };
    }

    private Route ReadRoute(JsonInput value)
    {
        var fields = new JsonFields(value, RouteFields, open: true);
        return new Route
        {
            Vehicle = Id(fields.Required("vehicle")),
            Stops = fields.Required("stops").List(ReadStop),
            Departure = fields["departure"] is { } departure ? _times.Time(departure) : null,
            Breaks = fields["breaks"]?.List(ReadBreak),
            Loading = fields["loading"]?.List(ReadPlacement),
            Arrival = Reported(value, "arrival", IsNumber)?.Number(),
            End = Figure(fields, "end"),
            Distance = Figure(fields, "distance"),
            Cost = Figure(fields, "cost"),
            Load = fields["load"]?.Amounts() ?? [],
            FailureProbability = fields["failureProbability"]?.Number(),
        };
    }

    private RouteBreak ReadBreak(JsonInput value)
    {
        var fields = new JsonFields(value, ["id", "start"], open: true);

        // As in every figure, null is a time that is not finite: the route uses a missing road.
        double start = fields.Given("start") is { IsNull: true } ? double.PositiveInfinity : _times.Time(fields.Required("start"));
        return new RouteBreak(Id(fields.Required("id")), start)
        {
            End = Reported(value, "end", IsNumber)?.Number(),
            StopsBefore = Reported(value, "stopsBefore", IsNumber)?.Whole(),
        };
    }

    private Stop ReadStop(JsonInput value)
    {
        var fields = new JsonFields(value, StopFields, open: true);
        return new Stop
        {
            Customer = Id(fields.Required("customer")),
            ReloadBefore = fields["reloadBefore"] is { } depot ? Id(depot) : null,
            Reload = Reported(value, "reload", IsReload) is { } reload ? ReadReload(reload) : null,
            Quantity = ReadQuantity(value),
            Arrival = Figure(fields, "arrival"),
            Start = Reported(value, "start", IsNumber)?.Number(),
            Leave = Reported(value, "leave", IsNumber)?.Number(),
            Load = Reported(value, "load", IsNumbers)?.Amounts(),
            Products = fields["products"]?.List(product => product.Whole()),
            RestockBelow = fields["restockBelow"]?.Whole(),
            OnTimeProbability = fields["onTimeProbability"]?.Number(),
            Notes = NotesJson.Read(Reported(value, "notes", IsTextByName)),
        };
    }

    /// <summary>Other tools note a quantity at every stop, which is passed over where no demand can be divided.</summary>
    private double[]? ReadQuantity(JsonInput stop) => _hasDivisible switch
    {
        true => new JsonFields(stop, ["quantity"], open: true).Amounts("quantity"),
        false => null,
        null => Reported(stop, "quantity", IsNumbers)?.Amounts(),
    };

    private static RouteReload ReadReload(JsonInput value) => new(
        ReportedFigure(value, "arrival"),
        ReportedFigure(value, "start"),
        ReportedFigure(value, "end"),
        ReportedFigure(value, "leave"),
        value.Member("load")!.Amounts());

    private static Placement ReadPlacement(JsonInput value)
    {
        var fields = new JsonFields(value, PlacementFields, open: true);
        return new Placement(
            Id(fields.Required("customer")),
            fields.Required("item").Whole(),
            fields.Required("x").Number(),
            fields.Required("y").Number(),
            fields["rotated"]?.Flag() ?? false);
    }

    private static Unserved ReadUnserved(JsonInput value)
    {
        var fields = new JsonFields(value, ["customer", "reason"], open: true);
        return new Unserved(Id(fields.Required("customer")), fields["reason"]?.Text() ?? "")
        {
            Notes = NotesJson.Read(Reported(value, "notes", IsTextByName)),
        };
    }

    private static Totals ReadTotals(JsonInput value)
    {
        var fields = new JsonFields(value, ["distance", .. JsonNames.Objectives], open: true);
        return new Totals
        {
            Cost = Figure(fields, "cost"),
            OperatingCost = Figure(fields, "operatingCost"),
            Distance = Figure(fields, "distance"),
            Fuel = Figure(fields, "fuel"),
            Co2 = Figure(fields, "co2"),
            Lateness = Figure(fields, "lateness"),
            OnTime = Figure(fields, "onTime"),
            Profit = Figure(fields, "profit"),
            Vehicles = fields["vehicles"]?.Whole() ?? 0,
            LongestRoute = Figure(fields, "longestRoute"),
            Duration = ReportedFigure(value, "duration"),
            Driving = ReportedFigure(value, "driving"),
            Working = ReportedFigure(value, "working"),
            Waiting = ReportedFigure(value, "waiting"),
            Priority = ReportedFigure(value, "priority"),
        };
    }

    private static CostBreakdown ReadCosts(JsonInput value)
    {
        string[] parts = ["fixed", "distance", "fuel", "waiting", "lateness", "overtime", "failures", "missedPrizes"];
        var fields = new JsonFields(value, parts, open: true);
        return new CostBreakdown
        {
            Fixed = Figure(fields, "fixed"),
            Distance = Figure(fields, "distance"),
            Fuel = Figure(fields, "fuel"),
            Waiting = Figure(fields, "waiting"),
            Lateness = Figure(fields, "lateness"),
            Overtime = Figure(fields, "overtime"),
            Failures = Figure(fields, "failures"),
            MissedPrizes = Figure(fields, "missedPrizes"),
            Duration = ReportedFigure(value, "duration"),
            Driving = ReportedFigure(value, "driving"),
            Service = ReportedFigure(value, "service"),
            Tolls = ReportedFigure(value, "tolls"),
        };
    }

    private static StandardErrors ReadErrors(JsonInput value)
    {
        var fields = new JsonFields(value, ["cost", "distance", "fuel", "lateness", "onTime"], open: true);
        return new StandardErrors(
            Figure(fields, "cost"),
            Figure(fields, "distance"),
            Figure(fields, "fuel"),
            Figure(fields, "lateness"),
            Figure(fields, "onTime"));
    }

    private static PlanRisk ReadRisk(JsonInput value)
    {
        var fields = new JsonFields(value, ["scenarios", "cost95", "savingOverMeanPlan"], open: true);
        return new PlanRisk(fields["scenarios"]?.Long() ?? 0, Figure(fields, "cost95"))
        {
            SavingOverMeanPlan = fields["savingOverMeanPlan"]?.Number(),
        };
    }

    /// <summary>
    /// A field that evaluation writes and never reads. Other tools use such names too, as in <c>"start": "08:30"</c>, so one of
    /// another shape is passed over.
    /// </summary>
    private static JsonInput? Reported(JsonInput owner, string name, Func<JsonElement, bool> hasOurShape) =>
        owner.Member(name) is { } value && hasOurShape(value.Element) ? value : null;

    private static double ReportedFigure(JsonInput owner, string name) =>
        owner.Member(name) is { IsNull: true } ? double.PositiveInfinity : Reported(owner, name, IsNumber)?.Number() ?? 0;

    private static bool IsNumber(JsonElement value) => value.ValueKind == JsonValueKind.Number;

    private static bool IsNumbers(JsonElement value) => value.ValueKind == JsonValueKind.Array && value.EnumerateArray().All(IsNumber);

    private static bool IsReload(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty("load", out JsonElement load) && IsNumbers(load);

    private static bool IsTextByName(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object && value.EnumerateObject().All(member => member.Value.ValueKind == JsonValueKind.String);

    /// <summary>Other tools write ids bare, even one such as 1.5.</summary>
    private static string Id(JsonInput value) =>
        IsNumber(value.Element) && !double.IsInteger(value.Number()) ? value.Element.GetRawText() : value.Id();

    private static double Figure(JsonFields fields, string name) => fields.Given(name) switch
    {
        null => 0,
        { IsNull: true } => double.PositiveInfinity,
        var value => value.Number(),
    };
}
