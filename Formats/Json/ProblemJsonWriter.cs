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
        json.Flag("splitProducts", problem.SplitProducts);
        json.Flag("clockTimes", problem.ClockTimes);
        json.Figure("minProfit", problem.MinProfit);
        if (problem.Objectives is not [Objective.Cost])
        {
            json.Lines("objectives", problem.Objectives, (line, objective) => line.WriteStringValue(JsonNames.Of(objective)));
        }

        if (problem.Uncertainty is { } uncertainty)
        {
            WriteUncertainty(json, uncertainty);
        }

        json.Objects("depots", problem.Depots, WritePlace);
        json.Objects("vehicles", problem.Vehicles, WriteVehicle);
        json.Objects("customers", problem.Customers, WriteCustomer);
        if (problem.Periods.Count > 0)
        {
            json.Objects("periods", problem.Periods, WritePeriod);
        }

        if (problem.Travel != new Travel())
        {
            WriteTravel(json, problem.Travel);
        }

        if (problem.NumberedVehicles is { } numbered)
        {
            json.Lines("numberedVehicles", numbered, (line, type) => line.WriteStringValue(type));
        }
    }

    private static void WritePlace(Utf8JsonWriter json, Place place)
    {
        json.WriteString("id", place.Id);
        json.Figure("x", place.X);
        json.Figure("y", place.Y);
        json.Figure("lat", place.Lat);
        json.Figure("lon", place.Lon);
        json.Figures("window", place.Window is { } window ? [window.Ready, Math.Min(window.Due, JsonNames.Never)] : null);
    }

    private static void WriteCustomer(Utf8JsonWriter json, Customer customer)
    {
        WritePlace(json, customer);
        WriteAmounts(json, "demand", customer.Demand.Count > 0 ? customer.Demand : null);
        json.Figure("service", customer.Service, unless: 0);
        json.Figure("lateCost", customer.LateCost);
        WriteAmounts(json, "prize", customer.Prize);
        json.Figures("demandRange", customer.DemandRange is { } range ? [range.Low, range.High] : null);
        json.Figures("demandSamples", customer.DemandSamples);
        WriteSkills(json, customer.Skills);
        NotesJson.Write(json, customer.Notes);
        if (customer.Items.Count > 0)
        {
            json.Objects("items", customer.Items, WriteItem);
        }
    }

    private static void WriteItem(Utf8JsonWriter json, Item item)
    {
        json.Figure("length", item.Length);
        json.Figure("width", item.Width);
        json.Figure("count", item.Count, unless: 1);
        json.Flag("rotate", item.Rotate);
    }

    private static void WriteVehicle(Utf8JsonWriter json, Vehicle vehicle)
    {
        json.WriteString("id", vehicle.Id);
        json.Figure("count", vehicle.Count);
        json.Text("depot", vehicle.Depot);
        WriteAmounts(json, "capacity", vehicle.Capacity);
        json.Figure("fixedCost", vehicle.FixedCost, unless: 0);
        json.Figure("distanceCost", vehicle.DistanceCost, unless: 1);
        json.Figure("waitCost", vehicle.WaitCost, unless: 0);
        json.Figure("overtimeCost", vehicle.OvertimeCost);
        json.Figure("maxDistance", vehicle.MaxDistance);
        json.Figure("maxDuration", vehicle.MaxDuration);
        json.Figure("maxStops", vehicle.MaxStops);
        json.Flag("fixedStart", vehicle.FixedStart);
        json.Flag("openEnd", vehicle.OpenEnd);
        WriteSkills(json, vehicle.Skills);
        if (vehicle.Fuel is { } fuel)
        {
            json.WriteStartObject("fuel");
            json.Figure("empty", fuel.Empty);
            json.Figure("full", fuel.Full);
            json.Figure("price", fuel.Price);
            json.Figure("co2", fuel.Co2);
            json.WriteEndObject();
        }

        if (vehicle.Floor is { } floor)
        {
            json.WriteStartObject("floor");
            json.Figure("length", floor.Length);
            json.Figure("width", floor.Width);
            json.WriteEndObject();
        }
    }

    private static void WriteSkills(Utf8JsonWriter json, IReadOnlyList<string> skills)
    {
        if (skills.Count > 0)
        {
            json.Lines("skills", skills, (line, skill) => line.WriteStringValue(skill));
        }
    }

    private static void WritePeriod(Utf8JsonWriter json, Period period)
    {
        json.WriteString("id", period.Id);
        json.WriteStartObject("demands");
        foreach ((string customer, IReadOnlyList<double> demand) in period.Demands)
        {
            WriteAmounts(json, customer, demand);
        }

        json.WriteEndObject();
    }

    private static void WriteAmounts(Utf8JsonWriter json, string name, IReadOnlyList<double>? amounts)
    {
        if (amounts is [var only])
        {
            json.Figure(name, only);
        }
        else
        {
            json.Figures(name, amounts);
        }
    }

    private static void WriteTravel(Utf8JsonWriter json, Travel travel)
    {
        json.WriteStartObject("travel");
        json.Text("rounding", JsonNames.Roundings[(int)travel.Rounding], unless: "none");
        json.Figure("speed", travel.Speed);
        json.Figure("roadFactor", travel.RoadFactor, unless: new Travel().RoadFactor);
        WriteMatrix(json, "distances", travel.Distances);
        WriteMatrix(json, "durations", travel.Durations);
        json.WriteEndObject();
    }

    private static void WriteMatrix(Utf8JsonWriter json, string name, TravelMatrix? matrix)
    {
        if (matrix is null)
        {
            return;
        }

        json.Lines(name, Enumerable.Range(0, matrix.Size), (line, from) =>
        {
            line.WriteStartArray();
            for (int to = 0; to < matrix.Size; to++)
            {
                line.Figure(matrix[from, to]);
            }

            line.WriteEndArray();
        });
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
