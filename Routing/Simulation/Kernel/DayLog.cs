using System.Runtime.CompilerServices;

namespace Islands.Routing.Simulation;

/// <summary>
/// What a report needs of the kernel beyond sums: a plan's figures on each day of a batch, added up route by route, and how often
/// each stop of the current route is on time. Cost, distance and fuel leave out the part that is the same on all days.
/// </summary>
internal sealed class DayLog(int scenarios)
{
    /// <summary>Cost, distance, fuel, lateness and stops on time, in this order.</summary>
    public const int Figures = 5;

    private const int Block = ScenarioSet.Block;

    private readonly int _stride = scenarios + Block;
    private readonly float[] _days = new float[Figures * (scenarios + Block)];
    private float[] _onTime = [];
    private float _distanceCost, _fuelPrice, _litresPerDistance, _litresPerRoom, _failureCost, _waitCost, _overtimeCost;
    private float _drivingCost, _workingCost;

    public ReadOnlySpan<float> Days(int figure, int count) => _days.AsSpan(figure * _stride, count);

    public void StartPlan() => Array.Clear(_days);

    public void StartRoute(RouteProfile route)
    {
        var vehicle = route.Vehicle;
        double litres = route.Totals(default).Fuel;
        bool random = route.Model.RandomDemand;
        _litresPerDistance = random ? (float)(route.Totals(new() { ExtraDistance = 1 }).Fuel - litres) : 0;
        _litresPerRoom = random ? (float)((route.Totals(new() { RoomDistance = route.Capacity }).Fuel - litres) / route.Capacity) : 0;
        (_distanceCost, _fuelPrice) = ((float)vehicle.DistanceCost, (float)(vehicle.Fuel?.Price ?? 0));
        (_waitCost, _overtimeCost) = ((float)(vehicle.WaitCost + vehicle.DurationCost), (float)(vehicle.OvertimeCost ?? 0));
        _drivingCost = (float)(vehicle.DrivingCost + vehicle.DurationCost);
        _workingCost = (float)(vehicle.ServiceCost + vehicle.DurationCost);
        _failureCost = (float)route.Model.Uncertainty.FailureCost;
    }

    /// <summary>A cleared block of counts for each stop.</summary>
    public ref float OnTimeByStop(int stops)
    {
        if (_onTime.Length <= stops * Block)
        {
            _onTime = new float[2 * (stops + 1) * Block];
        }

        Array.Clear(_onTime, 0, stops * Block);
        return ref _onTime[0];
    }

    public long DaysOnTime(int stop) => (long)VectorKernel.SumBlock(_onTime.AsSpan(stop * Block, Block));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(int first, T extra, T roomDistance, T failures, T waiting, T lateness, T lateCost, T overtime, T onTime)
        where T : struct, ILanes<T>
    {
        ref float days = ref _days[first];
        T litres = (extra * _litresPerDistance) + (roomDistance * _litresPerRoom);
        T driving = (extra * _distanceCost) + (litres * _fuelPrice) + (failures * _failureCost);
        T.AddTo(ref days, 0, driving + (waiting * _waitCost) + lateCost + (overtime * _overtimeCost));
        T.AddTo(ref days, _stride, extra);
        T.AddTo(ref days, 2 * _stride, litres);
        T.AddTo(ref days, 3 * _stride, lateness);
        T.AddTo(ref days, 4 * _stride, onTime);
    }

    /// <summary>Adds the days of a route that is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(DayRows rows)
        where T : struct, ILanes<T>
    {
        for (int at = 0; at < rows.Days; at += T.Width)
        {
            T Row(DayRow row) => rows.Load<T>(row, at);
            Add(at, Row(DayRow.ExtraDistance), Row(DayRow.RoomDistance), Row(DayRow.Failures), Row(DayRow.Waiting),
                Row(DayRow.Lateness), Row(DayRow.LateCost), Row(DayRow.Overtime), Row(DayRow.OnTime));
            T wages = (Row(DayRow.Driving) * _drivingCost) + (Row(DayRow.ExtraWorking) * _workingCost);
            T.AddTo(ref _days[0], at, wages + Row(DayRow.ExtraTolls));
        }
    }
}
