using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>A feature collection: a line per route, and a point per depot, stop, reload and customer left out.</summary>
internal static class GeoJsonExport
{
    /// <summary>The properties of all kinds of feature. A map program makes one table of them, so no note may take these names.</summary>
    private static readonly string[] OwnProperties =
    [
        "kind", "period", "plan", "route", "vehicle", "stops", "departure", "end", "distance", "cost",
        "stop", "customer", "arrival", "clock", "start", "leave", "load", "onTimeProbability", "reason", "depot",
        "endDepot", "breaks", "windows", "returns", "priority",
    ];

    /// <summary>Those that only problems with reloads, shipments, divided orders or alternatives have.</summary>
    private static readonly string[] GoodsProperties =
        ["trips", "trip", "quantity", "ordered", "shipmentEnd", "otherEnd", "ride", "insteadOf"];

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
        bool hasGoods = problem.Shipments.Count + problem.Alternatives.Count > 0
            || problem.Vehicles.Any(type => type.Reloads) || problem.Customers.Any(problem.Divides);
        var noteTitles = NoteColumns.Of(problem.Customers, OwnProperties.Concat(hasGoods ? GoodsProperties : [])).ToDictionary();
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
                Place?[] places = [route.Depot, .. route.Steps().Select(step => step.Place), route.EndDepot];
                Place[] path = [.. places.OfType<Place>()];

                // A line needs two positions, also where a route is one stop with both ends open.
                yield return new Feature("route", path is [var only] ? [only, only] : path, plan, route, json => WriteRoute(json, route));
                foreach (StopView stop in route.Stops)
                {
                    if (stop.Reload is { } reload)
                    {
                        yield return new Feature("reload", [reload.Depot], plan, route, json => WriteReload(json, reload));
                    }

                    yield return new Feature("stop", [stop.Customer], plan, route, json => WriteStop(json, route, stop, display));
                }
            }

            foreach ((Customer customer, string reason, ShipmentEnd? end) in plan.Unserved)
            {
                yield return new Feature("unserved", [customer], plan, null, json =>
                {
                    json.WriteString("customer", customer.Id);
                    json.WriteString("reason", reason);
                    WriteEnd(json, end);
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
        json.Figure("trips", route.Vehicle.Reloads ? route.Trips : null);
        if (route.Route.Breaks is { Count: > 0 } breaks)
        {
            json.Objects("breaks", breaks, ResultJson.WriteBreak);
        }
    }

    private static void WriteStop(Utf8JsonWriter json, RouteView route, StopView stop, TimeDisplay display)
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
        json.Figure("priority", stop.End?.Shipment.Priority ?? stop.Customer.Priority, unless: 0);
        json.Figure("trip", route.Vehicle.Reloads ? stop.Trip : null);
        json.Figures("quantity", stop.End is null && stop.Ordered is null ? null : stop.Quantity);
        json.Figures("ordered", stop.Ordered);
        WriteEnd(json, stop.End);
        json.Figure("ride", stop.Ride);
        json.Texts("insteadOf", stop.InsteadOf.Length > 0 ? stop.InsteadOf : null);
    }

    private static void WriteEnd(Utf8JsonWriter json, ShipmentEnd? end)
    {
        json.Text("shipmentEnd", end?.Name);
        json.Text("otherEnd", end?.Other);
    }

    private static void WriteReload(Utf8JsonWriter json, ReloadView reload)
    {
        json.WriteString("depot", reload.Depot.Id);
        json.Figure("trip", reload.Trip);
        json.Figure("arrival", reload.Times?.Arrival);
        json.Figure("start", reload.Times?.Start);
        json.Figure("leave", reload.Times?.Leave);
        json.Figures("load", reload.Times?.Load);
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
