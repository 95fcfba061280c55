using System.Numerics;
using System.Runtime.Intrinsics;

namespace Islands.Search.Operators;

/// <summary>Sorts requests by a criterion drawn at random. Most criteria put those first that are hardest to fit.</summary>
internal sealed class InsertionOrder(Instance instance, Rng rng)
{
    private const int MostRanked = 32;

    private readonly Order[] _orders =
    [
        .. Enumerable.Repeat(Order.Random, 4), .. Enumerable.Repeat(Order.Heaviest, 4), Order.Farthest, Order.Farthest, Order.Nearest,
        .. instance.HasWindows ? (Order[])[Order.Tightest, Order.Tightest, Order.Earliest, Order.Earliest, Order.Latest, Order.Latest] : [],
    ];

    private readonly int[] _unsorted = new int[MostRanked];
    private int[] _keys = new int[MostRanked];

    private enum Order
    {
        Random,
        Heaviest,
        Farthest,
        Nearest,
        Tightest,
        Earliest,
        Latest,
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Arrange(Span<int> visits)
    {
        Order order = _orders[rng.Next(_orders.Length)];
        rng.Shuffle(visits);
        if (order == Order.Random)
        {
            return;
        }

        if (_keys.Length < visits.Length)
        {
            _keys = new int[2 * visits.Length];
        }

        _keys.AsSpan(0, MostRanked).Fill(int.MaxValue);
        int descending = order is Order.Heaviest or Order.Farthest or Order.Latest ? -1 : 0;
        for (int i = 0; i < visits.Length; i++)
        {
            // The bits of a float that is not negative sort as it does. The place in the lowest bits makes every key differ.
            int bits = BitConverter.SingleToInt32Bits((float)Measure(order, visits[i]));
            _keys[i] = ((bits ^ descending) & -MostRanked) | (i % MostRanked);
        }

        if (visits.Length <= MostRanked)
        {
            PlaceByRank(visits);
        }
        else
        {
            _keys.AsSpan(0, visits.Length).Sort(visits);
        }
    }

    /// <summary>Counting the smaller keys takes no branch, where a sort of a dozen mispredicts a dozen.</summary>
    private void PlaceByRank(Span<int> visits)
    {
        visits.CopyTo(_unsorted);
        Vector512<int> low = Vector512.Create<int>(_keys), high = Vector512.Create(_keys, MostRanked / 2);
        for (int i = 0; i < visits.Length; i++)
        {
            var key = Vector512.Create(_keys[i]);
            int rank = BitOperations.PopCount(Vector512.LessThan(low, key).ExtractMostSignificantBits())
                + BitOperations.PopCount(Vector512.LessThan(high, key).ExtractMostSignificantBits());
            visits[rank] = _unsorted[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Measure(Order order, int visit)
    {
        ref readonly Node node = ref instance.Nodes[visit];
        return order switch
        {
            Order.Heaviest => node.Demand,
            Order.Farthest or Order.Nearest => node.RoundTrip,
            Order.Tightest => instance.Visits[visit].Due - node.Ready,
            Order.Earliest => node.Ready,
            _ => instance.Visits[visit].Due,
        };
    }
}
