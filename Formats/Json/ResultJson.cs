using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The JSON result format. What is written reads back as an equal result.</summary>
internal static class ResultJson
{
    public const int FormatVersion = 1;

    /// <inheritdoc cref="Read(ReadOnlyMemory{byte}, Problem?)"/>
    public static Result Read(ReadOnlyMemory<byte> utf8) => Read(utf8, problem: null);

    /// <summary>Reads a whole result, or a part of one. Only with the problem is a single period known for one.</summary>
    public static Result Read(ReadOnlyMemory<byte> utf8, Problem? problem) =>
        JsonInput.Parse(utf8, document => ResultJsonReader.Read(document, problem));

    public static void Write(Result result, Stream stream) => JsonOutput.Write(stream, json =>
    {
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("problem", result.Problem);
        json.WriteNumber("seed", result.Seed);
        if (result.Periods.Count == 0)
        {
            WritePlans(json, result.Plans);
            return;
        }

        json.Figure("cost", result.Cost);
        json.WriteStartArray("periods");
        foreach (PeriodResult period in result.Periods)
        {
            json.WriteStartObject();
            json.WriteString("id", period.Id);
            WritePlans(json, period.Plans);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    private static void WritePlans(Utf8JsonWriter json, IReadOnlyList<Plan> plans)
    {
        json.WriteStartArray("plans");
        foreach (Plan plan in plans)
        {
            json.WriteStartObject();
            json.WriteBoolean("feasible", plan.Feasible);
            WriteTotals(json, plan.Totals);
            WriteCosts(json, plan.Costs);
            WriteEstimates(json, plan);
            json.WriteStartArray("routes");
            foreach (Route route in plan.Routes)
            {
                WriteRoute(json, route);
            }

            json.WriteEndArray();
            json.Objects("unserved", plan.Unserved, (line, unserved) =>
            {
                line.WriteString("customer", unserved.Customer);
                line.WriteString("reason", unserved.Reason);
                NotesJson.Write(line, unserved.Notes);
            });
            json.Lines("violations", plan.Violations, (line, violation) => line.WriteStringValue(violation));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteTotals(Utf8JsonWriter json, Totals totals)
    {
        json.WriteStartObject("totals");
        json.Figure("cost", totals.Cost);
        json.Figure("operatingCost", totals.OperatingCost);
        json.Figure("distance", totals.Distance);
        json.Figure("fuel", totals.Fuel);
        json.Figure("co2", totals.Co2);
        json.Figure("lateness", totals.Lateness);
        json.Figure("onTime", totals.OnTime);
        json.Figure("profit", totals.Profit);
        json.Figure("vehicles", totals.Vehicles);
        json.Figure("longestRoute", totals.LongestRoute);
        json.Figure("duration", totals.Duration);
        json.Figure("driving", totals.Driving);
        json.Figure("working", totals.Working);
        json.Figure("waiting", totals.Waiting);
        json.Figure("priority", totals.Priority);
        json.WriteEndObject();
    }

    private static void WriteCosts(Utf8JsonWriter json, CostBreakdown costs)
    {
        json.WriteStartObject("costs");
        json.Figure("fixed", costs.Fixed);
        json.Figure("distance", costs.Distance);
        json.Figure("fuel", costs.Fuel);
        json.Figure("waiting", costs.Waiting);
        json.Figure("lateness", costs.Lateness);
        json.Figure("overtime", costs.Overtime);
        json.Figure("failures", costs.Failures);
        json.Figure("missedPrizes", costs.MissedPrizes);
        json.Figure("duration", costs.Duration);
        json.Figure("driving", costs.Driving);
        json.Figure("service", costs.Service);
        json.Figure("tolls", costs.Tolls);
        json.WriteEndObject();
    }

    private static void WriteEstimates(Utf8JsonWriter json, Plan plan)
    {
        if (plan.StandardErrors is { } errors)
        {
            json.WriteStartObject("standardErrors");
            json.Figure("cost", errors.Cost);
            json.Figure("distance", errors.Distance);
            json.Figure("fuel", errors.Fuel);
            json.Figure("lateness", errors.Lateness);
            json.Figure("onTime", errors.OnTime);
            json.WriteEndObject();
        }

        if (plan.Risk is { } risk)
        {
            json.WriteStartObject("risk");
            json.WriteNumber("scenarios", risk.Scenarios);
            json.Figure("cost95", risk.Cost95);
            json.Figure("savingOverMeanPlan", risk.SavingOverMeanPlan);
            json.WriteEndObject();
        }
    }

    private static void WriteRoute(Utf8JsonWriter json, Route route)
    {
        json.WriteStartObject();
        json.WriteString("vehicle", route.Vehicle);
        json.Figure("departure", route.Departure);
        json.Figure("arrival", route.Arrival);
        json.Figure("end", route.End);
        json.Figure("distance", route.Distance);
        json.Figure("cost", route.Cost);
        json.Figures("load", route.Load);
        json.Figure("failureProbability", route.FailureProbability);
        json.Objects("stops", route.Stops, WriteStop);
        if (route.Breaks is { } breaks)
        {
            json.Objects("breaks", breaks, WriteBreak);
        }

        if (route.Loading is { } loading)
        {
            json.Objects("loading", loading, WritePlacement);
        }

        json.WriteEndObject();
    }

    private static void WriteStop(Utf8JsonWriter json, Stop stop)
    {
        json.WriteString("customer", stop.Customer);
        json.Text("reloadBefore", stop.ReloadBefore);
        if (stop.Reload is { } reload)
        {
            json.WriteStartObject("reload");
            json.Figure("arrival", reload.Arrival);
            json.Figure("start", reload.Start);
            json.Figure("end", reload.End);
            json.Figure("leave", reload.Leave);
            json.Figures("load", reload.Load);
            json.WriteEndObject();
        }

        json.Figures("quantity", stop.Quantity);
        json.Figure("arrival", stop.Arrival);
        json.Figure("start", stop.Start);
        json.Figure("leave", stop.Leave);
        json.Figures("load", stop.Load);
        json.Figures("products", stop.Products?.Select(product => (double)product));
        json.Figure("restockBelow", stop.RestockBelow);
        json.Figure("onTimeProbability", stop.OnTimeProbability);
        NotesJson.Write(json, stop.Notes);
    }

    public static void WriteBreak(Utf8JsonWriter json, RouteBreak pause)
    {
        json.WriteString("id", pause.Id);
        json.Figure("start", pause.Start);
        json.Figure("end", pause.End);
        json.Figure("stopsBefore", pause.StopsBefore);
    }

    private static void WritePlacement(Utf8JsonWriter json, Placement placement)
    {
        json.WriteString("customer", placement.Customer);
        json.WriteNumber("item", placement.Item);
        json.Figure("x", placement.X);
        json.Figure("y", placement.Y);
        json.WriteBoolean("rotated", placement.Rotated);
    }
}
