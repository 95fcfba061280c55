using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Islands.Search;

/// <summary>Which trips are tried for a visit, besides those that the trial has touched.</summary>
internal enum Reach
{
    Touched,
    Neighbours,
    Everywhere,
}

/// <summary>A place for a visit: after a position of a trip, or alone on a new one, with the vehicle type to use.</summary>
internal record struct Insertion(double Price, Trip? Trip, int After, VehicleType? Type);

/// <summary>Greedy insertion: puts a loose visit where it adds least to the plan's price.</summary>
internal sealed class Inserter(Instance instance, Solution solution, Tariff tariff, Pricer pricer, LoadingCache? loadings)
{
    private const int NeighboursTried = 24;

    private readonly VehicleType[][] _upgrades =
        [.. instance.Types.Select(type => instance.Types.Where(other => other.Upgrades(type)).ToArray())];
    private readonly FailureOdds? _odds = instance.Problem.Uncertainty?.Demand is null ? null : new FailureOdds(instance, tariff);

    private readonly LoadingGuide? _guide = loadings is null ? null : new LoadingGuide(instance, solution, tariff, pricer, loadings);

    // By slot, less Solution.Foreign: the search in which the trip was last tried.
    private readonly int[] _triedIn = new int[(2 * instance.Nodes.Length) - Solution.Foreign];
    private readonly int[] _slots = new int[(2 * instance.Nodes.Length) + 1];
    private Offer[] _offers = new Offer[64];
    private int _search;

    /// <summary>How much weight to give the estimated cost of running out of room, when demands are random.</summary>
    public double Caution { get; set; }

    /// <summary>Scales the prizes of optional visits. Above 1, it lets in visits that pay only together.</summary>
    public double Optimism { get; set; } = 1;

    /// <summary>How many places to pack for a visit until one fits. With none, packing waits for the end of the trial.</summary>
    public int PlacesPacked { get; set; }

    /// <summary>False where the visit is better left out.</summary>
    public bool Insert(int node, Reach reach)
    {
        Insertion place = Find(node, reach, []);
        for (int packed = 0; _guide is not null && packed < PlacesPacked && !_guide.Fits(node, place); packed++)
        {
            place = Find(node, reach, []);
        }

        return Apply(node, place);
    }

    /// <summary>
    /// The best place outside the trips in <paramref name="barred"/>. Its type is null where there is none worth taking,
    /// or none under <paramref name="ceiling"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Insertion Find(int node, Reach reach, ReadOnlySpan<int> barred, double ceiling = double.PositiveInfinity)
    {
        var best = new Insertion(double.MinNative(Worth(node), ceiling), null, 0, null);
        _triedIn[Solution.Loose - Solution.Foreign] = _triedIn[0] = ++_search;
        int count = 0;
        foreach (int slot in barred)
        {
            List(slot, 0);
        }

        foreach (int slot in solution.Touched)
        {
            count = List(slot, count);
        }

        Try(count, node, ref best);
        TryAlone(node, ref best);
        if (reach == Reach.Neighbours)
        {
            Try(ListNear(node), node, ref best);
        }

        if (reach == Reach.Everywhere || (reach == Reach.Neighbours && best.Price == tariff.Unserved))
        {
            Try(ListAllWithRoom(instance.Nodes[node].Demand, best.Price), node, ref best);
        }

        return best;
    }

    /// <summary>The best place on a trip of its own.</summary>
    public Insertion FindAlone(int node)
    {
        var best = new Insertion(Worth(node), null, 0, null);
        TryAlone(node, ref best);
        return best;
    }

    public bool Apply(int node, in Insertion insertion)
    {
        if (insertion.Type is null)
        {
            return false;
        }

        if (insertion.Trip is not { } trip)
        {
            solution.Open(insertion.Type, [node]);
            return true;
        }

        solution.Insert(trip, node, insertion.After);
        if (insertion.Type != trip.Type)
        {
            solution.Replace(trip, insertion.Type, trip.Stops);
        }

        return true;
    }

    /// <summary>The most that serving a visit may cost.</summary>
    private double Worth(int node)
    {
        if (!instance.HasOptional || !instance.Visits[node].Optional)
        {
            return tariff.Unserved;
        }

        ref readonly Visit visit = ref instance.Visits[node];
        return Optimism * (tariff.Forfeit(visit) + (tariff.Penalties.Profit * Math.Min(visit.Prize, solution.Shortfall)));
    }

    /// <summary>Adds a slot to the list unless this search has had it, without a branch to mispredict. Returns the new length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int List(int slot, int count)
    {
        ref int triedIn = ref _triedIn[slot - Solution.Foreign];
        _slots[count] = slot;
        count += triedIn != _search ? 1 : 0;
        triedIn = _search;
        return count;
    }

    /// <summary>
    /// The trips of the nearest visits. Most are the same few, and a word of bits weeds the repeats out without touching memory.
    /// Of two trips that share a bit only the nearer is tried, which is rare, and slots are dealt anew each round.
    /// </summary>
    private int ListNear(int node)
    {
        ReadOnlySpan<int> neighbours = instance.Neighbours.Of(node, NeighboursTried), slots = solution.Slots;
        ulong seen = 0, firsts = 0;
        for (int i = 0; i < neighbours.Length; i++)
        {
            int slot = slots[neighbours[i]];
            firsts |= ((~seen >> slot) & 1) << i;
            seen |= 1UL << slot;
        }

        int count = 0;
        for (; firsts != 0; firsts &= firsts - 1)
        {
            count = List(slots[neighbours[BitOperations.TrailingZeroCount(firsts)]], count);
        }

        return count;
    }

    /// <summary>Most trips are too full to beat the price so far, and a vector of their room rules them out sixteen at a time.</summary>
    private int ListAllWithRoom(double demand, double price)
    {
        ReadOnlySpan<float> room = solution.Room;
        var needed = Vector512.Create(
            (float)double.MaxNative((demand * (1 - 1e-6)) - (price / tariff.Penalties.Load) - Violation.Tolerance, -1));
        int count = 0;
        for (int first = 0; first < room.Length; first += 64)
        {
            ulong roomy = 0;
            for (int at = first; at < Math.Min(room.Length, first + 64); at += Vector512<float>.Count)
            {
                roomy |= Vector512.GreaterThanOrEqual(Vector512.Create(room[at..]), needed).ExtractMostSignificantBits() << (at - first);
            }

            for (; roomy != 0; roomy &= roomy - 1)
            {
                count = List(first + BitOperations.TrailingZeroCount(roomy), count);
            }
        }

        return count;
    }

    /// <summary>Tries the listed trips whose surcharge alone does not rule them out.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Try(int listed, int node, ref Insertion best)
    {
        if (_offers.Length < listed)
        {
            _offers = new Offer[2 * listed];
        }

        Trip[] trips = solution.Trips;
        int count = 0;
        foreach (int slot in _slots.AsSpan(0, listed))
        {
            Trip trip = trips[slot];
            ref Offer offer = ref _offers[count];
            (offer.Slot, offer.Type, offer.Surcharge) = (slot, trip.Type.Index, LoadSurcharge(trip, trip.Type, node));
            if (_upgrades.Length > 1 && offer.Surcharge > 0)
            {
                Upgrade(trip, node, best.Price, ref offer);
            }

            (double rate, double relief) = pricer.Floor(trip, node);
            (offer.Rate, offer.Offset) = ((float)rate, (float)(offer.Surcharge - relief));
            count += (offer.Surcharge - relief < best.Price ? 1 : 0) & (trip.Count > 0 ? 1 : 0);
        }

        if (_guide is not null)
        {
            ChooseWithGuide(_offers.AsSpan(0, count), node, ref best);
        }
        else if (count > 0)
        {
            pricer.Choose(_offers.AsSpan(0, count), trips, node, ref best);
        }
    }

    /// <summary>Each trip's best position goes to the guide, which knows of routes whose items do not fit.</summary>
    private void ChooseWithGuide(Span<Offer> offers, int node, ref Insertion best)
    {
        for (int i = 0; i < offers.Length; i++)
        {
            var place = new Insertion(best.Price, null, 0, null);
            pricer.Choose(offers.Slice(i, 1), solution.Trips, node, ref place);
            if (place.Trip is not null)
            {
                _guide!.Consider(node, place, ref best);
            }
        }
    }

    /// <summary>Offers a larger vehicle where that is cheaper than the overload.</summary>
    private void Upgrade(Trip trip, int node, double ceiling, ref Offer offer)
    {
        ref readonly VehicleRates now = ref tariff.Rates[trip.Type.Index];
        foreach (VehicleType larger in _upgrades[trip.Type.Index])
        {
            ref readonly VehicleRates then = ref tariff.Rates[larger.Index];
            double change = then.Fixed - now.Fixed + ((then.Distance - now.Distance) * trip.Distance);
            if (change < ceiling && solution.HasSpare(larger) && (change += LoadSurcharge(trip, larger, node)) < offer.Surcharge)
            {
                (offer.Type, offer.Surcharge) = (larger.Index, change);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LoadSurcharge(Trip trip, VehicleType type, int node)
    {
        double overload = trip.Loads.Length == 1
            ? Violation.Over(trip.Loads[0] + instance.Nodes[node].Demand, type.Capacity)
            : tariff.Overload(type, trip.Loads, instance.Demands(node));
        double surcharge = ((tariff.Penalties.Load + trip.Rent.Toll) * (overload - trip.Value.Violation.Load))
            + (trip.Rent.Rate * instance.Nodes[node].Demand);
        return Caution > 0 && _odds is not null ? surcharge + (Caution * _odds.PriceOfAdding(type, trip.Loads[0], node)) : surcharge;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryAlone(int node, ref Insertion best)
    {
        double roundTrip = instance.Nodes[node].RoundTrip;
        if (tariff.Cheapest.Fixed + (tariff.Cheapest.LeastDistance * roundTrip) < best.Price)
        {
            TryEachType(node, roundTrip, ref best);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TryEachType(int node, double roundTrip, ref Insertion best)
    {
        foreach (VehicleType type in instance.Types)
        {
            ref readonly VehicleRates rates = ref tariff.Rates[type.Index];
            if (rates.Fixed + (rates.LeastDistance * roundTrip) < best.Price && solution.CanOpen(type)
                && tariff.Price(pricer.Evaluate(type, [node])) is var price && price < best.Price)
            {
                best = new Insertion(price, null, 0, type);
            }
        }
    }
}
