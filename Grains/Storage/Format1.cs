using System.Text.Json;
using System.Text.Json.Nodes;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>Reads records of checkpoint format 1, whose plans stand in place and whose island memory is lists of numbers.</summary>
internal static class Format1
{
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["Tours"] = "Routes",
        ["Scarcity"] = "Multiplier",
        ["Walkers"] = "CurrentPlans",
        ["Heat"] = "Temperature",
        ["Pace"] = "RoundIterations",
        ["Champion"] = "FoundBest",
        ["Merit"] = "SuccessRate",
        ["Load"] = "Capacity",
    };

    // The order of the numbers in a list of penalties or streaks.
    private static readonly string[] Rules = ["Capacity", "Time", "Distance", "Risk", "Profit"];

    /// <exception cref="JsonException">The text is not such a record.</exception>
    public static T? Read<T>(Stream json) => Upgrade<T>(JsonNode.Parse(json)).Deserialize<T>(Payload.JsonOptions);

    /// <summary>Only the search's own state has changed.</summary>
    public static JsonNode? Upgrade<T>(JsonNode? record)
    {
        if (typeof(T) == typeof(CampaignCheckpoint) && record is JsonObject checkpoint && checkpoint["State"] is JsonObject state)
        {
            state.Remove("Version");
            Rename(state);
        }
        else if (typeof(T) == typeof(IslandState) && record is JsonObject island)
        {
            island.Remove("Version");
            Rename(island);
            (island["Memory"], island["MeanValueMemory"]) = (Typed(island["Memory"]), Typed(island["MeanValueMemory"]));

            // An island that had not yet worked stored zeros.
            if (island["Penalties"] is JsonObject penalties && penalties.All(penalty => penalty.Value?.ToJsonString() == "0"))
            {
                island.Remove("Penalties");
            }
        }

        return record;
    }

    private static void Rename(JsonNode? node)
    {
        foreach (JsonNode? item in node as JsonArray ?? [])
        {
            Rename(item);
        }

        foreach ((int index, (string name, JsonNode? value)) in (node as JsonObject ?? []).ToArray().Index())
        {
            Rename(value);
            if (Renamed.TryGetValue(name, out string? renamed))
            {
                node!.AsObject().SetAt(index, renamed, value);
            }
        }
    }

    /// <summary>The record does not name the island's kind, but no two kinds of memory have the same shape.</summary>
    private static JsonObject? Typed(JsonNode? memory) => memory is null ? null : (Lists(memory["Plans"]), Lists(memory["Numbers"])) switch
    {
        ([], [var streaks]) => new() { ["$type"] = "annealer", ["Streaks"] = Named(streaks) },
        ([var feasible, var infeasible], [var streaks, [var created, var stagnation, var bestPrice]]) => new()
        {
            ["$type"] = "genetic",
            ["Feasible"] = feasible,
            ["Infeasible"] = infeasible,
            ["Streaks"] = Named(streaks),
            ["Created"] = created?.DeepClone(),
            ["Stagnation"] = stagnation?.DeepClone(),
            ["BestPrice"] = bestPrice?.DeepClone(),
        },
        ([var members, var offspring, var best, .. var plans], [[var created, var stagnation], .. var numbers]) => new()
        {
            ["$type"] = "evolution",
            ["Members"] = members,
            ["Offspring"] = offspring,
            ["Best"] = best.FirstOrDefault()?.DeepClone(),
            ["Created"] = created?.DeepClone(),
            ["Stagnation"] = stagnation?.DeepClone(),
            ["Parents"] = (plans, numbers) is ([var parents], []) ? parents : null,
            ["Colony"] = numbers is [var trails, var penalties, var streaks]
                ? new JsonObject { ["Trails"] = trails, ["Penalties"] = Named(penalties), ["Streaks"] = Named(streaks) }
                : null,
            ["Tabu"] = (plans, numbers) is ([[var current, var record]], [[var iteration], var edges])
                ? Tabu(current, record, iteration, edges)
                : null,
        },
        _ => throw new JsonException(null, "$.Memory", null, null),
    };

    private static JsonObject Tabu(JsonNode? current, JsonNode? best, JsonNode? iteration, JsonArray edges) => new()
    {
        ["Current"] = current?.DeepClone(),
        ["Best"] = best?.DeepClone(),
        ["Iteration"] = iteration?.DeepClone(),
        ["Edges"] = new JsonArray([.. edges.Chunk(3).Select(edge => Named(edge, ["Low", "High", "Until"]))]),
    };

    private static JsonArray[] Lists(JsonNode? lists) =>
        [.. (lists as JsonArray ?? []).Select(list => list?.DeepClone() as JsonArray ?? [])];

    private static JsonObject Named(IEnumerable<JsonNode?> numbers, string[]? names = null) =>
        new((names ?? Rules).Zip(numbers, (name, number) => KeyValuePair.Create(name, number?.DeepClone())));
}
