namespace Islands.Search.Pricing;

/// <summary>What it takes to rule out most insertions after a position.</summary>
internal struct Gap
{
    /// <summary>Keeps a bound in single precision under the true value.</summary>
    public const double Shrink = 1 - 1e-6;

    /// <summary>Whatever the breaks taken: the earliest time of leaving, and the latest arrival at the next position.</summary>
    public double Earliest, Latest;

    /// <summary>The most that an insertion saves by doing away with the leg, and with the setup after it.</summary>
    public float Saving;

    /// <summary>With ride limits: how much longer the leg may take before a ride over it is too long, even without waiting.</summary>
    public float RideSlack;

    /// <summary>Where the leg leads.</summary>
    public int NextLocation;

    /// <summary>For a leg to a node that takes the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float SavingOf(CostModel costs, VehicleType type, in Hop hop, int node, double driving)
    {
        ref readonly VehicleRates rates = ref costs.Rates[type.Index];
        double setup = double.MaxNative(hop.Work - type.Service(node), 0);
        double time = ((rates.Driving + rates.Duration) * driving) + ((rates.Work + rates.Duration) * setup);
        return (float)(((rates.Distance * hop.Distance) + (costs.Weights.Operating * hop.Toll) + time) / Shrink);
    }
}
