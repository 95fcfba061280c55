using System.Runtime.InteropServices;

namespace Islands.Search;

/// <summary>Rejoins two ruined trips crosswise at the gaps that the removal left, which moves long runs in one step.</summary>
internal sealed class TailExchange(Workbench bench)
{
    private readonly Instance _instance = bench.Instance;
    private readonly List<int> _first = [], _second = [];

    /// <summary>Joins each head to the other's tail; or, without windows, sometimes head to head and tail to tail.</summary>
    public void Exchange(Trip first, Trip second)
    {
        if (first == second || first.Count == 0 || second.Count == 0)
        {
            return;
        }

        bool headToHead = !_instance.HasWindows && bench.Rng.Chance(0.5);
        if (bench.Rents.AreCharged)
        {
            // Few cuts of two full trips leave both near their capacity, and a load is quicker to add up than a trip to rebuild.
            double most = first.Type.Capacity + bench.Rents.RoomRefunded, all = first.Loads[0] + second.Loads[0];
            double firstHead = HeadLoad(first), secondHead = HeadLoad(second);
            bool Fits(double load) => load <= most && all - load <= most;
            bool straight = Fits(firstHead + second.Loads[0] - secondHead), crossed = !_instance.HasWindows && Fits(firstHead + secondHead);
            if (!straight && !crossed)
            {
                return;
            }

            headToHead = crossed && (headToHead || !straight);
        }

        Rejoin(first, second, headToHead);
    }

    private double HeadLoad(Trip trip)
    {
        double load = 0;
        foreach (int node in trip.Stops[..trip.LastGap])
        {
            load += _instance.Nodes[node].Demand;
        }

        return load;
    }

    private void Rejoin(Trip first, Trip second, bool headToHead)
    {
        int firstCut = first.LastGap, secondCut = second.LastGap;
        _first.Clear();
        _second.Clear();
        _first.AddRange(first.Stops[..firstCut]);
        if (headToHead)
        {
            _first.AddRange(second.Stops[..secondCut]);
            _first.Reverse(firstCut, secondCut);
            _second.AddRange(first.Stops[firstCut..]);
            _second.Reverse();
            _second.AddRange(second.Stops[secondCut..]);
        }
        else
        {
            _first.AddRange(second.Stops[secondCut..]);
            _second.AddRange(second.Stops[..secondCut]);
            _second.AddRange(first.Stops[firstCut..]);
        }

        bench.Solution.Replace(first, first.Type, CollectionsMarshal.AsSpan(_first));
        bench.Solution.Replace(second, second.Type, CollectionsMarshal.AsSpan(_second));
    }
}
