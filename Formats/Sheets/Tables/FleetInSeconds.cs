using Islands.Routing;

namespace Islands.Formats;

/// <summary>A table's times are read as minutes. This converts its vehicles for a problem that counts seconds.</summary>
internal static class FleetInSeconds
{
    public static Vehicle Of(Vehicle vehicle)
    {
        static TimeWindow Scaled(TimeWindow window) => new(60 * window.Ready, 60 * window.Due);

        return vehicle with
        {
            Shift = vehicle.Shift is { } shift ? Scaled(shift) : null,
            Breaks = [.. vehicle.Breaks.Select(pause => pause with
            {
                Duration = 60 * pause.Duration,
                Windows = [.. pause.Windows.Select(Scaled)],
            })],
            Rest = vehicle.Rest is { } rest ? new Rest(60 * rest.AfterDriving, 60 * rest.Duration) : null,
            MaxDuration = 60 * vehicle.MaxDuration,
            MaxDriving = 60 * vehicle.MaxDriving,
            WaitCost = vehicle.WaitCost / 60,
            DurationCost = vehicle.DurationCost / 60,
            DrivingCost = vehicle.DrivingCost / 60,
            ServiceCost = vehicle.ServiceCost / 60,
            OvertimeCost = vehicle.OvertimeCost / 60,
        };
    }
}
