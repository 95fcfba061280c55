namespace Islands.Search.Routes;

/// <summary>A route's identity in caches. Two routes share one with a chance of one in 2^64, and the verifier has the last word.</summary>
internal static class RouteKey
{
    public static ulong Of(int type, ReadOnlySpan<int> stops)
    {
        ulong key = (ulong)type + 1;
        foreach (int stop in stops)
        {
            key = (ulong.RotateLeft(key, 29) ^ (uint)stop) * 0x9E3779B97F4A7C15;
        }

        return Rng.Mix(key);
    }
}
