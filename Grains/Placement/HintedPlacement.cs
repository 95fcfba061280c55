using Orleans.Runtime.Placement;

namespace Islands.Grains;

/// <summary>
/// Puts grains on chosen silos. It replaces Orleans's random placement, which ignores a hint until it has fetched the hinted
/// silo's list of grain types: that is, just when a silo has joined. Here every silo has all grain types.
/// </summary>
internal sealed class HintedPlacement(IClusterMembershipService membership) : IPlacementDirector
{
    /// <summary>Makes a call that, if it places its grain, does so on the given silo. A grain that has a silo stays there.</summary>
    public static async Task<T> On<T>(SiloAddress silo, Func<Task<T>> call)
    {
        // The hint ends with this method, as everything set in an async method's context does.
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        return await call();
    }

    /// <summary>
    /// Moves the grain when its current calls have ended. Deactivating it would not do: callers cache its silo, and their next
    /// call activates it there again, whatever its hint.
    /// </summary>
    public static void Migrate(IGrainBase grain, SiloAddress silo) =>
        grain.GrainContext.Migrate(new Dictionary<string, object> { [IPlacementDirector.PlacementHintKey] = silo });

    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        if (target.RequestContextData?.GetValueOrDefault(IPlacementDirector.PlacementHintKey) is SiloAddress hint
            && membership.CurrentSnapshot.GetSiloStatus(hint) == SiloStatus.Active)
        {
            return Task.FromResult(hint);
        }

        SiloAddress[] silos = context.GetCompatibleSilos(target);
        return Task.FromResult(silos[Random.Shared.Next(silos.Length)]);
    }
}
