using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Writes the members of a problem, leaving out those that have their default.</summary>
internal static class ProblemJsonWriter
{
    public static void Write(Problem problem, Utf8JsonWriter json)
    {
        json.WriteNumber("formatVersion", ProblemJson.FormatVersion);
        json.Text("name", problem.Name, unless: "");
        json.Text("service", JsonNames.Services[(int)problem.Service], unless: "delivery");
        json.Text("stopOrder", JsonNames.StopOrders[(int)problem.StopOrder], unless: "any");
        json.Flag("splitProducts", problem.SplitProducts);
        json.Flag("clockTimes", problem.ClockTimes);
        json.Flag("inSeconds", problem.InSeconds);
        json.Figure("minProfit", problem.MinProfit);
        if (problem.Objectives is not [Objective.Cost])
        {
            json.Texts("objectives", problem.Objectives.Select(JsonNames.Of));
        }

        if (problem.Uncertainty is { } uncertainty)
        {
            WriteUncertainty(json, uncertainty);
        }

        json.Objects("depots", problem.Depots, WriteDepot);
        json.Objects("vehicles", problem.Vehicles, VehicleJson.Write);
        json.Objects("customers", problem.Customers, WriteCustomer);
        if (problem.Shipments.Count > 0)
        {
            json.Objects("shipments", problem.Shipments, WriteShipment);
        }

        if (problem.Periods.Count > 0)
        {
            json.Objects("periods", problem.Periods, WritePeriod);
        }

        WriteGroups(json, "together", problem.Together);
        WriteGroups(json, "alternatives", problem.Alternatives);
        TravelJson.Write(json, problem.Travel);
        json.Texts("numberedVehicles", problem.NumberedVehicles);
    }

    private static void WriteGroups(Utf8JsonWriter json, string name, IReadOnlyList<IReadOnlyList<string>> groups)
    {
        if (groups.Count > 0)
        {
            json.Rows(name, groups, (line, id) => line.WriteStringValue(id));
        }
    }

    private static void WritePlace(Utf8JsonWriter json, Place place)
    {
        json.WriteString("id", place.Id);
        json.Figure("x", place.X);
        json.Figure("y", place.Y);
        json.Figure("lat", place.Lat);
        json.Figure("lon", place.Lon);
        json.Figure("location", place.Location);
        JsonTimes.Write(json, "window", place.Window);
    }

    private static void WriteDepot(Utf8JsonWriter json, Depot depot)
    {
        WritePlace(json, depot);
        json.Figure("service", depot.Service, unless: 0);
    }

    private static void WriteCustomer(Utf8JsonWriter json, Customer customer)
    {
        WritePlace(json, customer);
        JsonTimes.Write(json, "windows", customer.Windows);
        json.Amounts("demand", customer.Demand.Count > 0 ? customer.Demand : null);
        json.Amounts("returns", customer.Returns.Count > 0 ? customer.Returns : null);
        json.Flag("divisible", customer.Divisible);
        json.Figure("release", customer.Release, unless: 0);
        json.Figure("service", customer.Service, unless: 0);
        json.Figure("setup", customer.Setup, unless: 0);
        WriteTimesByVehicle(json, "serviceByVehicle", customer.ServiceByVehicle);
        WriteTimesByVehicle(json, "setupByVehicle", customer.SetupByVehicle);
        json.Figure("priority", customer.Priority, unless: 0);
        json.Figure("lateCost", customer.LateCost);
        json.Amounts("prize", customer.Prize);
        json.Figures("demandRange", customer.DemandRange is { } range ? [range.Low, range.High] : null);
        json.Figures("demandSamples", customer.DemandSamples);
        json.Texts("skills", customer.Skills.Count > 0 ? customer.Skills : null);
        json.Texts("vehicles", customer.Vehicles);
        NotesJson.Write(json, customer.Notes);
        if (customer.Items.Count > 0)
        {
            json.Objects("items", customer.Items, WriteItem);
        }
    }

    private static void WriteShipment(Utf8JsonWriter json, Shipment shipment)
    {
        json.WriteString("pickup", shipment.Pickup);
        json.WriteString("delivery", shipment.Delivery);
        json.Amounts("load", shipment.Load.Count > 0 ? shipment.Load : null);
        json.Figure("maxRide", shipment.MaxRide);
        json.Figure("prize", shipment.Prize);
        json.Figure("priority", shipment.Priority, unless: 0);
    }

    private static void WriteTimesByVehicle(Utf8JsonWriter json, string name, IReadOnlyDictionary<string, double> times)
    {
        if (times.Count > 0)
        {
            json.WriteStartObject(name);
            foreach ((string vehicle, double time) in times)
            {
                json.Figure(vehicle, time);
            }

            json.WriteEndObject();
        }
    }

    private static void WriteItem(Utf8JsonWriter json, Item item)
    {
        json.Figure("length", item.Length);
        json.Figure("width", item.Width);
        json.Figure("count", item.Count, unless: 1);
        json.Flag("rotate", item.Rotate);
    }

    private static void WritePeriod(Utf8JsonWriter json, Period period)
    {
        json.WriteString("id", period.Id);
        json.WriteStartObject("demands");
        foreach ((string customer, IReadOnlyList<double> demand) in period.Demands)
        {
            json.Amounts(customer, demand);
        }

        json.WriteEndObject();
    }

    private static void WriteUncertainty(Utf8JsonWriter json, Uncertainty uncertainty)
    {
        json.WriteStartObject("uncertainty");
        WriteSpread(json, "travel", uncertainty.TravelCv);
        WriteSpread(json, "service", uncertainty.ServiceCv);
        if (uncertainty.Demand is { } law)
        {
            json.WriteStartObject("demand");
            string? name = law switch { DemandDistribution.Poisson => "poisson", DemandDistribution.Normal => "normal", _ => null };
            json.Text("distribution", name);
            json.Figure("cv", law == DemandDistribution.Normal ? uncertainty.DemandCv : null);
            json.WriteEndObject();
        }

        json.Figure("loadFactor", uncertainty.LoadFactor, unless: 1);
        json.Text("recourse", JsonNames.Recourses[(int)uncertainty.Recourse], unless: "detour");
        json.Figure("failureCost", uncertainty.FailureCost, unless: 0);
        json.Figure("maxFailureProbability", uncertainty.MaxFailureProbability);
        json.Flag("splitOnFailure", uncertainty.SplitOnFailure, unless: true);
        json.WriteEndObject();
    }

    private static void WriteSpread(Utf8JsonWriter json, string name, double cv)
    {
        if (cv != 0)
        {
            json.WriteStartObject(name);
            json.Figure("cv", cv);
            json.WriteEndObject();
        }
    }
}
