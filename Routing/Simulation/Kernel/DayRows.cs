using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Islands.Routing.Simulation;

/// <summary>What the general kernel keeps for each day. The first rows are those of <see cref="RouteMeans"/>, in order.</summary>
internal enum DayRow
{
    ExtraDistance,
    RoomDistance,
    Failures,
    Failed,
    Waiting,
    Lateness,
    LateCost,
    Overtime,
    OnTime,

    /// <summary>All driving, until the route's end takes the planned driving off.</summary>
    Driving,
    ExtraWorking,
    ExtraTolls,

    Now,
    BreaksTaken,

    /// <summary>When the next break starts.</summary>
    BreakStart,

    /// <summary>The same, with room for rounding.</summary>
    BreakLimit,

    /// <summary>1 until the route is abandoned.</summary>
    Active,

    /// <summary>1 where the vehicle goes by the depot before the next stop.</summary>
    Restocks,

    /// <summary>What is left: goods aboard on deliveries, free room on pickups.</summary>
    Room,

    /// <summary>How often a leg is driven that only some days drive.</summary>
    Trips,

    /// <summary>What is left on that leg.</summary>
    TripRoom,

    /// <summary>The noise of that leg.</summary>
    TripNoise,
}

/// <summary>A row of single-precision values for each <see cref="DayRow"/>, with the day as the fast index. One per thread.</summary>
internal sealed class DayRows
{
    private const int Block = ScenarioSet.Block;
    private const int Rows = (int)DayRow.TripNoise + 1;

    private float[] _values = [];
    private int _origin, _stride;

    /// <summary>Padded to whole blocks.</summary>
    public int Days { get; private set; }

    public ref float this[DayRow row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _values[_origin + ((int)row * _stride)];
    }

    /// <summary>Makes room for a number of days, and sets every value to 0.</summary>
    public void Reset(int days)
    {
        // Rows a power of two apart would compete for the same cache lines.
        Days = (days + Block - 1) / Block * Block;
        _stride = Days + Block;
        if (_values.Length < (Rows * _stride) + Block)
        {
            _values = GC.AllocateArray<float>((Rows * _stride) + Block, pinned: true);
            _origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_values, 0) & ((Block * sizeof(float)) - 1)) / sizeof(float);
        }

        _values.AsSpan(_origin, Rows * _stride).Clear();
    }

    public Span<float> All(DayRow row) => _values.AsSpan(_origin + ((int)row * _stride), Days);

    public void Fill(DayRow row, float value) => All(row).Fill(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Load<T>(DayRow row, int at)
        where T : struct, ILanes<T> => T.Load(ref this[row], at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<T>(DayRow row, int at, T value)
        where T : struct, ILanes<T> => T.Store(ref this[row], at, value);
}
