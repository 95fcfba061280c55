using System.Text.Json.Nodes;
using Islands.Grains;

namespace Islands.Silo;

/// <summary>
/// Keeps apart releases whose messages differ. Each protocol has a membership table of its own, so their processes never call each
/// other, and a silo does not start while silos of another protocol work on the same campaigns.
/// </summary>
internal static class ClusterProtocol
{
    /// <summary>Raise it when the release before could not understand a message, or a checkpoint.</summary>
    public const int Version = 2;

    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(3);

    private const int MissedHeartbeats = 3;

    public static string ClusterId(ClusterSettings cluster, int version = Version) =>
        version == 1 ? cluster.Name : $"{cluster.Name}.{version}";

    /// <exception cref="UnreachableException">Silos of the protocol before or after this one are alive.</exception>
    public static async Task RequireAloneAsync(ClusterSettings cluster, RedisBlobs redis)
    {
        foreach (int version in Enumerable.Range(1, Version + 1).Where(version => version != Version))
        {
            int alive = (await redis.ReadMembersAsync(ClusterId(cluster, version))).Count(row => IsAlive(JsonNode.Parse(row.ToString())));
            if (alive > 0)
            {
                string silos = alive == 1 ? "a silo" : $"{alive} silos", release = version < Version ? "an earlier" : "a later";
                throw new UnreachableException(
                    $"Cluster {cluster.Name} has {silos} of {release} release, which this one cannot work with. Stop every silo, start " +
                    "the new silos, and then replace the API servers. Running campaigns go on from their checkpoints.");
            }
        }
    }

    private static bool IsAlive(JsonNode? row) =>
        row is JsonObject silo && (SiloStatus?)(int?)silo["Status"] != SiloStatus.Dead
        && DateTime.UtcNow - silo["IAmAliveTime"]?.GetValue<DateTime>().ToUniversalTime() < MissedHeartbeats * Heartbeat;
}
