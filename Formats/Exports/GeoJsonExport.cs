using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>A feature collection: a line per route, and a point per depot, stop and customer left out.</summary>
internal static class GeoJsonExport
{
    /// <summary>The properties of all kinds of feature. A map program makes one table of them, so no note may take these names.</summary>
    private static readonly string[] OwnProperties =
    [
        "kind", "period", "plan", "route", "vehicle", "stops", "departure", "end", "distance", "cost",
        "stop", "customer", "arrival", "clock", "start", "leave", "load", "onTimeProbability", "reason", "depot",
        "endDepot", "breaks", "windows", "returns", "priority",
    ];

    public static void CheckHolds(Problem problem)
    {
        if (problem.Depots.Concat<Place>(problem.Customers).FirstOrDefault(place => place.Lat is null && place.X is null) is { } lost)
        {
            throw new InputException("", $"GeoJSON needs coordinates, which {SafeText.Quote(lost.Id)} does not have; use .json or .csv");
        }
    }

    public static void Write(Result result, Problem problem, Stream stream) => JsonOutput.Write(stream, json =>
    {
        json.WriteString("type", "FeatureCollection");
        var noteTitles = NoteColumns.Of(problem.Customers, OwnProperties).ToDictionary();
        IEnumerable<Feature> features = Features(Itinerary.Of(result, problem), problem);
        json.Objects("features", features, (line, feature) => WriteFeature(line, feature, noteTitles));
    });

    private static IEnumerable<Feature> Features(PlanView[] plans, Problem problem)
    {
        var display = new TimeDisplay(problem);
        foreach (PlanView plan in plans)
        {
            foreach (RouteView route in plan.Routes)
            {
                Place?[] places = [route.Depot, .. route.Stops.Select(stop => stop.Customer), route.EndDepot];
                Place[] path = [.. places.OfType<Place>()];

                // A line needs two positions, also where a route is one stop with both ends open.
                yield return new Feature("route", path is [var only] ? [only, only] : path, plan, route, json => WriteRoute(json, route));
                foreach (StopView stop in route.Stops)
                {
                    yield return new Feature("stop", [stop.Customer], plan, route, json => WriteStop(json, stop, display));
                }
            }

            foreach ((Customer customer, string reason) in plan.Unserved)
            {
                yield return new Feature("unserved", [customer], plan, null, json =>
                {
                    json.WriteString("customer", customer.Id);
                    json.WriteString("reason", reason);
                });
            }
        }

        foreach (Depot depot in problem.Depots)
        {
            yield return new Feature("depot", [depot], null, null, json => json.WriteString("depot", depot.Id));
        }
    }

    private static void WriteRoute(Utf8JsonWriter json, RouteView route)
    {
        json.Figure("stops", route.Stops.Length);
        json.Figure("departure", route.Route.Departure);
        json.Figure("end", route.Route.End);
        json.Figure("distance", route.Route.Distance);
        json.Figure("cost", route.Route.Cost);
        json.Text("depot", route.Depot?.Id);
        json.Text("endDepot", route.EndDepot?.Id);
        if (route.Route.Breaks is { Count: > 0 } breaks)
        {
            json.Objects("breaks", breaks, ResultJson.WriteBreak);
        }
    }

    private static void WriteStop(Utf8JsonWriter json, StopView stop, TimeDisplay display)
    {
        json.Figure("stop", stop.Number);
        json.WriteString("customer", stop.Customer.Id);
        json.Figure("arrival", stop.Stop.Arrival);
        json.WriteString("clock", display.Clock(stop.Stop.Arrival));
        json.Figure("start", stop.Stop.Start);
        json.Figure("leave", stop.Stop.Leave);
        json.Figures("load", stop.Stop.Load);
        json.Figure("onTimeProbability", stop.Stop.OnTimeProbability);
        json.Text("windows", display.Windows(stop.Customer));
        json.Figures("returns", stop.Customer.Returns.Count > 0 ? stop.Customer.Returns : null);
        json.Figure("priority", stop.Customer.Priority, unless: 0);
    }

    private static void WriteFeature(Utf8JsonWriter json, Feature feature, Dictionary<string, string> noteTitles)
    {
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", feature.Kind);
        json.Text("period", feature.Plan?.Period);
        json.Figure("plan", feature.Plan?.Number);
        json.Figure("route", feature.Route?.Number);
        json.Text("vehicle", feature.Route?.Vehicle.Id);
        feature.WriteProperties(json);
        if (feature.Path is [Customer customer])
        {
            foreach ((string name, string text) in customer.Notes)
            {
                json.WriteString(noteTitles[name], text);
            }
        }

        json.WriteEndObject();

        json.WriteStartObject("geometry");
        json.WriteString("type", feature.Path.Length == 1 ? "Point" : "LineString");
        if (feature.Path is [var point])
        {
            json.WritePropertyName("coordinates");
            WritePosition(json, point);
        }
        else
        {
            json.Lines("coordinates", feature.Path, WritePosition);
        }

        json.WriteEndObject();
    }

    private static void WritePosition(Utf8JsonWriter json, Place place)
    {
        json.WriteStartArray();
        json.Figure(place.Lon ?? place.X!.Value);
        json.Figure(place.Lat ?? place.Y!.Value);
        json.WriteEndArray();
    }

    private sealed record Feature(string Kind, Place[] Path, PlanView? Plan, RouteView? Route, Action<Utf8JsonWriter> WriteProperties);
}
