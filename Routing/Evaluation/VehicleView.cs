using System.Runtime.CompilerServices;

namespace Islands.Routing;

/// <summary>A problem as one type of vehicle sees it: its roads, its depots and its hours.</summary>
internal sealed class VehicleView
{
    private readonly double _speedFactor;

    private VehicleView(Problem problem, Network network, int index)
    {
        (Index, Type) = (index, problem.Vehicles[index]);
        (Roads, _speedFactor) = (network.Of(Type), Type.SpeedFactor);
        (Depot, EndDepot, Hours) = (problem.DepotOf(Type), problem.EndDepotOf(Type), problem.HoursOf(Type));
        ReloadDepots = Type.Reloads ? [.. Type.ReloadAt.Select(problem.IndexOfDepot).Distinct()] : [];
        BreakStarts = [.. Type.Breaks.Select(pause => pause.Starts)];
    }

    /// <summary>Its place among the problem's vehicles.</summary>
    public int Index { get; }

    public Vehicle Type { get; }

    public Network Roads { get; }

    public int Depot { get; }

    public int EndDepot { get; }

    /// <summary>Where it may begin a later trip.</summary>
    public int[] ReloadDepots { get; }

    /// <summary>The earliest departure and the latest end.</summary>
    public TimeWindow Hours { get; }

    /// <summary>For each of its breaks, the windows in which it may start, in order.</summary>
    public TimeWindow[][] BreakStarts { get; }

    /// <summary>Whether the shift, and not the depot's opening, sets the earliest departure.</summary>
    public bool StartsWithShift => Type.Shift?.Ready == Hours.Ready;

    /// <summary>Whether the shift, and not the depot's closing, sets the latest end.</summary>
    public bool EndsWithShift => Type.Shift?.Due == Hours.Due;

    public bool HasBreaksOrRest => Type.Breaks.Count > 0 || Type.Rest is not null;

    public static VehicleView[] All(Problem problem, Network network) =>
        [.. Enumerable.Range(0, problem.Vehicles.Count).Select(index => new VehicleView(problem, network, index))];

    /// <summary>A leg at this vehicle's normal speed, without traffic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlannedLeg Leg(int from, int to)
    {
        var (distance, duration, hasRoad) = Roads.Leg(from, to);
        return new(distance, _speedFactor == 1 ? duration : duration / _speedFactor, hasRoad);
    }

    /// <summary>The length of the break or rest with this id, or null where the vehicle has none.</summary>
    public double? LengthOf(string id)
    {
        for (int index = 0; index < Type.Breaks.Count; index++)
        {
            if (Type.Breaks[index].Id == id)
            {
                return Type.Breaks[index].Duration;
            }
        }

        return id == Rest.Id ? Type.Rest?.Duration : null;
    }
}
