using System.Numerics;
using System.Runtime.InteropServices;

namespace Islands.Routing.Simulation;

/// <summary>
/// Random days, stored as rows by customer with the scenario as the fast index. A leg's noise belongs to the customer that it
/// enters, so any route can be driven on any day. Rows of noise hold the share by which a time differs from its mean.
/// </summary>
internal sealed class ScenarioSet
{
    /// <summary>Scenarios in the widest vector. Rows are aligned to it and padded to a multiple of it.</summary>
    public const int Block = 16;

    /// <summary>Legs that are only driven after a shortage or to restock share a pool of noise, each from its own offset.</summary>
    private const int SparePool = 4096;

    private const int SearchValues = 12_000_000;
    private const ulong SearchStream = 0x5EA2C4, ReportStream = 0x2E9027;

    private readonly float[] _values;
    private readonly int _origin;
    private readonly int _stride;
    private readonly int _rows;

    // The place of each row among a customer's rows; -1 where that is not random.
    private readonly int _demand = -1, _travel = -1, _home = -1, _service = -1;

    public ScenarioSet(SimulationModel model, int count)
    {
        (Model, Count) = (model, count);
        _demand = model.RandomDemand ? _rows++ : -1;
        _service = model.ServiceNoise is not null ? _rows++ : -1;
        (_travel, _home) = model.TravelNoise is not null ? (_rows++, _rows++) : (-1, -1);

        // Rows a power of two apart would compete for the same cache lines.
        _stride = Padded + (count >= 128 ? Block : 0);
        _values = GC.AllocateArray<float>(Block + FirstRow + (model.RowOwners * _rows * _stride), pinned: true);
        _origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_values, 0) & ((Block * sizeof(float)) - 1)) / sizeof(float);
    }

    public SimulationModel Model { get; }

    public int Count { get; }

    /// <summary>All rows; the methods ending in At give offsets into it. The first row is zeros, for whatever is certain.</summary>
    public Span<float> Values => _values.AsSpan(_origin, _values.Length - Block);

    private int Padded => (Count + Block - 1) / Block * Block;

    private int FirstRow => _stride + SparePool + _stride;

    /// <summary>
    /// The days that a search prices routes on; read-only, so all islands share them. Every row holds one value from each
    /// stratum of its law, in an order of its own (a Latin hypercube), which estimates far better than as many independent draws.
    /// </summary>
    public static ScenarioSet ForSearch(Problem problem, ulong seed)
    {
        var model = new SimulationModel(problem);
        int rows = Math.Max(1, (model.RandomDemand ? 1 : 0) + (model.ServiceNoise is null ? 0 : 1) + (model.TravelNoise is null ? 0 : 2));
        int wanted = model.HasChanceConstraint && !model.HasClosedForm ? 2048 : rows == 1 || model.Sites.Length <= 50 ? 512 : 256;
        int affordable = 1 << BitOperations.Log2((uint)(SearchValues / rows / Math.Max(1, model.Sites.Length)));
        var set = new ScenarioSet(model, Math.Clamp(affordable, Block, wanted));

        var rng = new Rng(Rng.Derive(seed, SearchStream));
        var firstUse = new Dictionary<(Law, int), int>();
        set.Fill(null, (law, at, length) =>
        {
            var row = set.Values.Slice(at, length);
            if (firstUse.TryAdd((law, length), at))
            {
                law.Strata(row);
            }
            else
            {
                set.Values.Slice(firstUse[(law, length)], length).CopyTo(row);
            }

            rng.Shuffle(row);
        });
        return set;
    }

    /// <summary>
    /// Replaces the days by independent ones that depend only on the seed and the batch, from a stream that no search uses.
    /// </summary>
    /// <param name="seed">The evaluation's seed.</param>
    /// <param name="batch">The batch's number.</param>
    /// <param name="endsTrip">By customer, whether the way to a depot from there is needed. Null means for all.</param>
    public void Redraw(ulong seed, long batch, bool[]? endsTrip = null)
    {
        ulong batchSeed = Rng.Derive(Rng.Derive(seed, ReportStream), (ulong)batch);
        Fill(endsTrip, (law, at, length) => law.Draw(Values.Slice(at, length), Rng.Derive(batchSeed, (ulong)at)));
    }

    public int DemandAt(int customer) => At(customer, _demand);

    public int ServiceAt(int customer) => At(customer, _service);

    /// <summary>Noise of the leg into the customer.</summary>
    public int TravelAt(int customer) => At(customer, _travel);

    /// <summary>Noise of the last leg of a trip that ends with the customer.</summary>
    public int HomeAt(int customer) => At(customer, _home);

    /// <summary>Noise of an unplanned leg between the customer and the depot.</summary>
    public int SpareAt(int customer, SpareLeg leg) =>
        _travel < 0 ? 0 : _stride + (int)(((uint)((customer * 3) + (int)leg) * 0x9E3779B1u) / (uint.MaxValue / SparePool + 1));

    private int At(int customer, int row) => row < 0 ? 0 : FirstRow + (((customer * _rows) + row) * _stride);

    private void Fill(bool[]? endsTrip, Action<Law, int, int> fill)
    {
        if (Model is { TravelNoise: { } spare, RandomDemand: true })
        {
            fill(spare, _stride, SparePool + _stride);
        }

        for (int customer = 0; customer < Model.RowOwners; customer++)
        {
            bool isPart = customer >= Model.Sites.Length;
            Row(isPart ? null : Model.Sites[customer].Demand, DemandAt(customer));
            Row(Model.ServiceNoise, ServiceAt(customer));
            Row(Model.TravelNoise, TravelAt(customer));
            Row(!isPart && endsTrip?[customer] == false ? null : Model.TravelNoise, HomeAt(customer));
        }

        void Row(Law? law, int at)
        {
            if (law is not null)
            {
                fill(law, at, Padded);
            }
        }
    }
}

/// <summary>A leg that is not in the plan.</summary>
internal enum SpareLeg
{
    AfterShortage,
    BackToCustomer,
    ToRestock,
}
