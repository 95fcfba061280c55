namespace Islands.Routing.Tests;

/// <summary>
/// A <see cref="RandomDay"/> of five customers with the rules of the goods added: a shipment from a to b, returns at c, a demand at e
/// that may be divided, releases and reloads. The van is the only type.
/// </summary>
internal sealed class RandomGoods
{
    private readonly Rng _rng;

    public RandomGoods(int seed)
    {
        _rng = new Rng((ulong)seed + 1_000_000);
        var day = new RandomDay(seed, customers: 5).Problem;
        var van = day.Vehicles[0] with
        {
            ReloadAt = [.. day.Depots.Select(depot => depot.Id).Where(_ => _rng.Chance(0.7))],
            MaxReloads = _rng.Chance(0.3) ? _rng.Next(3) : null,
            Count = _rng.Chance(0.5) ? 1 + _rng.Next(2) : null,
            MaxStops = _rng.Chance(0.2) ? 1 + _rng.Next(6) : null,
        };
        Customer[] all = [.. day.Customers.Select(customer => customer with { Release = _rng.Chance(0.3) ? _rng.Next(100) : 0 })];
        Problem = day with
        {
            Depots = [.. day.Depots.Select(depot => depot with { Service = _rng.Next(15) })],
            Vehicles = [van],
            Customers =
            [
                all[0] with { Demand = [] }, all[1] with { Demand = [] }, all[2] with { Returns = [_rng.Next(8)] }, all[3],
                all[4] with { Demand = [_rng.Next(18)], Divisible = true },
            ],
            Shipments = [Sample.Ship("ab", _rng.Next(9)) with { MaxRide = _rng.Chance(0.5) ? 10 + _rng.Next(60) : null }],
            StopOrder = (StopOrder)_rng.Next(3),
        };
    }

    public Problem Problem { get; }

    /// <summary>Some of the customers in any order. A shipment's ends come in order on one trip, and a divided demand in halves.</summary>
    public Route DrawRoute(double share = 1)
    {
        bool divides = Problem.Divides(Problem.Customers[4]);
        char[] ids = [.. ((string[])["aa", "c", "d", divides ? "ee" : "e"]).Where(_ => _rng.Chance(share)).DefaultIfEmpty("d")
            .SelectMany(order => order)];
        _rng.Shuffle(ids.AsSpan());
        var (pickup, delivery, reloadAt) = (Array.IndexOf(ids, 'a'), Array.LastIndexOf(ids, 'a'), Problem.Vehicles[0].ReloadAt);
        bool Reloads(int position) => position > 0 && (position <= pickup || position > delivery) && reloadAt.Count > 0 && _rng.Chance(0.5);
        return Sample.Via("") with
        {
            Stops = [.. ids.Select((id, position) => new Stop
            {
                Customer = position == delivery ? "b" : $"{id}",
                ReloadBefore = Reloads(position) ? reloadAt[_rng.Next(reloadAt.Count)] : null,
                Quantity = id == 'e' && divides ? [Problem.Customers[4].Demand[0] / 2] : null,
            })],
        };
    }
}
