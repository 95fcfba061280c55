using System.Text.RegularExpressions;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The way back from the paths in the validator's errors to the fields of VROOM's input.</summary>
internal static partial class VroomPaths
{
    private static readonly Dictionary<string, string> Names = new()
    {
        ["demand"] = "delivery",
        ["returns"] = "pickup",
        ["load"] = "amount",
        ["window"] = "time_windows[0]",
        ["windows"] = "time_windows",
        ["duration"] = "service",
        ["serviceByVehicle"] = "service_per_type",
        ["setupByVehicle"] = "setup_per_type",
        ["x"] = "location[0]",
        ["y"] = "location[1]",
        ["shift"] = "time_window",
        ["speedFactor"] = "speed_factor",
        ["maxStops"] = "max_tasks",
        ["maxDriving"] = "max_travel_time",
        ["maxDistance"] = "max_distance",
        ["fixedCost"] = "costs.fixed",
        ["distanceCost"] = "costs.per_km",
        ["drivingCost"] = "costs.per_hour",
        ["serviceCost"] = "costs.per_task_hour",
    };

    /// <summary>Keeps nothing of <paramref name="input"/>, whose document is gone by the time that a problem is validated.</summary>
    public static Func<ModelPath, string?> Of(JsonInput input, Problem problem)
    {
        bool isOld = input.Member("matrix") is { IsNull: false };
        int jobs = problem.Customers.Count - (2 * problem.Shipments.Count);
        string Owner(ModelPath path) => path.List != "customers" ? $"{path.List}[{path.Index}]"
            : path.Index < jobs ? $"jobs[{path.Index}]"
            : $"shipments[{(path.Index - jobs) / 2}]"
                + (path.Field == "skills" ? "" : (path.Index - jobs) % 2 == 0 ? ".pickup" : ".delivery");

        return path => path.List switch
        {
            "customers" or "vehicles" or "shipments" when path.Index >= 0 => Owner(path) + Word().Replace(path.Rest, Rename),
            "depots" => "vehicles",
            "travel" when Matrix().Match(path.Rest) is { Success: true, Groups: var parts } => isOld ? $"matrix{parts["cell"]}"
                : $"matrices.{(parts["profile"].Success ? parts["profile"].Value : problem.Vehicles[0].Profile)}"
                    + $".{parts["name"].Value.Replace("tolls", "costs", StringComparison.Ordinal)}{parts["cell"]}",
            _ => null,
        };
    }

    private static string Rename(Match word) => Names.GetValueOrDefault(word.Value, word.Value);

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?:\.profiles\.(?<profile>.*))?\.(?<name>distances|durations|tolls)(?<cell>[\[\]0-9]*)$")]
    private static partial Regex Matrix();
}
