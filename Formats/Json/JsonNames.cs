using Islands.Routing;

namespace Islands.Formats;

/// <summary>The words for enumerations in files and flags, each list in the order of its enumeration.</summary>
internal static class JsonNames
{
    public static readonly string[] Objectives =
        ["cost", "operatingCost", "fuel", "co2", "lateness", "vehicles", "onTime", "profit", "longestRoute"];

    public static readonly string[] Roundings = ["none", "nearest", "tenths"];
    public static readonly string[] Services = ["delivery", "pickup"];
    public static readonly string[] StopOrders = ["any", "deliveriesFirst", "backhauls"];
    public static readonly string[] Recourses = ["detour", "abandon", "restock"];

    /// <summary>Stands for the end of a window that never closes, since JSON has no infinity.</summary>
    public const double Never = 1e308;

    public static string Of(Objective objective) => Objectives[(int)objective];

    /// <summary>Checked before anything else, since a newer version may well have fields that this one does not know.</summary>
    public static void CheckVersion(JsonInput document, int newest)
    {
        foreach ((string name, JsonInput value) in document.Members())
        {
            if (name == "formatVersion" && value.Whole() is var version && (version < 1 || version > newest))
            {
                throw value.Error(version < 1
                    ? "must be at least 1"
                    : $"version {version} is newer than this release reads ({newest}); upgrade Islands");
            }
        }
    }
}
