using Microsoft.Extensions.Logging;
using Orleans.Placement;

namespace Islands.Grains;

/// <summary>
/// Restarts the campaigns of dead silos without a client's call, through a reminder that outlives every silo. The names of the
/// grain type and of the reminder are stored in Redis, and must not change.
/// </summary>
[RandomPlacement, GrainType("watchman")]
internal sealed class RecoveryGrain(ILogger<RecoveryGrain> log) : Grain, IRecoveryGrain, IRemindable
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(3);

    public Task RegisterReminder() => this.RegisterOrUpdateReminder("patrol", Period, Period);

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        try
        {
            await GrainFactory.GetGrain<IRegistryGrain>(0).Reconcile();
        }
        catch (Exception error) when (error is UnreachableException or CheckpointException or OrleansException or TimeoutException)
        {
            log.ReconcileFailed(error.Message);
        }
    }
}
