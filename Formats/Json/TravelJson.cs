using System.Text.Json;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Reads and writes a problem's <c>travel</c>.</summary>
internal static class TravelJson
{
    public static readonly string[] ProfileFields = ["distances", "durations", "rounding", "speed", "roadFactor", "tolls", "traffic"];

    /// <param name="places">How many rows a matrix needs, or null where places name their rows.</param>
    public static Travel Read(JsonInput value, int? places, JsonTimes times)
    {
        var fields = new JsonFields(value, [.. ProfileFields, "profiles"]);
        TravelProfile common = ReadProfile(fields, places, times);
        var travel = new Travel
        {
            Distances = common.Distances,
            Durations = common.Durations,
            Rounding = common.Rounding ?? Rounding.None,
            Speed = common.Speed,
            RoadFactor = common.RoadFactor ?? Travel.UsualRoadFactor,
            Tolls = common.Tolls,
            Traffic = common.Traffic,
        };
        return fields["profiles"] is { } profiles
            ? travel with { Profiles = profiles.ByName(profile => ReadProfile(new(profile, ProfileFields), places, times)) }
            : travel;
    }

    /// <summary>Writes nothing where every field has its default.</summary>
    public static void Write(Utf8JsonWriter json, Travel travel)
    {
        if (travel.Common == new TravelProfile() && travel.Profiles.Count == 0)
        {
            return;
        }

        json.WriteStartObject("travel");
        WriteProfile(json, travel.Common);
        if (travel.Profiles.Count > 0)
        {
            json.WriteStartObject("profiles");
            foreach ((string name, TravelProfile profile) in travel.Profiles)
            {
                json.WriteStartObject(name);
                WriteProfile(json, profile);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static TravelProfile ReadProfile(JsonFields fields, int? places, JsonTimes times) => new()
    {
        Distances = ReadMatrix(fields["distances"], places),
        Durations = ReadMatrix(fields["durations"], places),
        Rounding = (Rounding?)fields["rounding"]?.Choice(JsonNames.Roundings),
        Speed = fields["speed"]?.Number(),
        RoadFactor = fields["roadFactor"]?.Number(),
        Tolls = ReadMatrix(fields["tolls"], places),
        Traffic = fields["traffic"] is { } traffic ? ReadTraffic(traffic, places, times) : null,
    };

    private static Traffic ReadTraffic(JsonInput value, int? places, JsonTimes times)
    {
        static double[] Speeds(JsonInput list) => list.List(speed => speed.Number(), Limits.TrafficPeriods);

        var fields = new JsonFields(value, ["from", "speeds", "roadClasses"]);
        JsonInput speeds = fields.Required("speeds");
        bool byClass = speeds.Length() > 0 && speeds.Element[0].ValueKind == JsonValueKind.Array;
        return new Traffic
        {
            From = fields.Required("from").List(times.Time, Limits.TrafficPeriods),
            Speeds = byClass ? speeds.List(Speeds, Limits.RoadClasses) : [Speeds(speeds)],
            RoadClasses = ReadMatrix(fields["roadClasses"], places),
        };
    }

    private static TravelMatrix? ReadMatrix(JsonInput? value, int? places) => value is null ? null : JsonMatrix.Read(value, places);

    private static void WriteProfile(Utf8JsonWriter json, TravelProfile profile)
    {
        json.Text("rounding", profile.Rounding is { } rounding ? JsonNames.Roundings[(int)rounding] : null);
        json.Figure("speed", profile.Speed);
        json.Figure("roadFactor", profile.RoadFactor);
        if (profile.Traffic is { } traffic)
        {
            WriteTraffic(json, traffic);
        }

        WriteMatrix(json, "distances", profile.Distances);
        WriteMatrix(json, "durations", profile.Durations);
        WriteMatrix(json, "tolls", profile.Tolls);
    }

    private static void WriteTraffic(Utf8JsonWriter json, Traffic traffic)
    {
        json.WriteStartObject("traffic");
        json.Figures("from", traffic.From);
        if (traffic is { RoadClasses: null, Speeds: [var only] })
        {
            json.Figures("speeds", only);
        }
        else
        {
            json.Rows("speeds", traffic.Speeds, JsonOutput.Figure);
        }

        WriteMatrix(json, "roadClasses", traffic.RoadClasses);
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
                // Whole numbers are the usual case, and are formatted several times faster.
                if (matrix[from, to] is var entry && entry == (int)entry)
                {
                    line.WriteNumberValue((int)entry);
                }
                else
                {
                    line.Figure(entry);
                }
            }

            line.WriteEndArray();
        });
    }
}
