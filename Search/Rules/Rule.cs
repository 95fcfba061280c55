using System.Runtime.Intrinsics;

namespace Islands.Search.Rules;

/// <summary>The hard rules that the search may break at a penalty. Checkpoints store these names. <see cref="Profit"/> is last.</summary>
internal enum Rule
{
    Capacity,

    /// <summary>Time warp at hard windows and breaks, and time over the limits on duration and driving.</summary>
    Time,
    Distance,

    /// <summary>The excess over the chance constraint, and 1 for a route that cannot be loaded or has no road for its recourse.</summary>
    Risk,
    MaxStops,
    Skills,

    /// <summary>The shortfall under <c>minProfit</c>, which belongs to a plan and not to a route.</summary>
    Profit,
}

/// <summary>How far an amount is over a limit.</summary>
internal static class Excess
{
    /// <summary>Under the verifier's tolerance, and above the rounding errors of sums.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>0 within the tolerance. It uses a vector select, because a branch here would often be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Over(double amount, double limit) => Vector128.ConditionalSelect(
        Vector128.GreaterThan(Vector128.CreateScalarUnsafe(amount - limit), Vector128.Create(Tolerance)),
        Vector128.CreateScalarUnsafe(amount - limit),
        Vector128<double>.Zero).ToScalar();
}
