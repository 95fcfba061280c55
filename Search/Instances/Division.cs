namespace Islands.Search.Instances;

/// <summary>
/// Cuts an order that no vehicle can carry whole into pieces, before the search (after Chen et al., 2017). The search plans each piece
/// as a visit, and pieces that follow each other make one stop.
/// </summary>
internal static class Division
{
    // An order is cut to suit up to this many sizes of vehicle, and for the smaller ones into no more loads than this.
    private const int MostSizes = 4, MostSmallLoads = 32;

    /// <summary>Each piece's load of each kind. Whole numbers give whole numbers.</summary>
    public static double[][] Pieces(Problem problem, Customer customer)
    {
        Vehicle[] fleet = [.. problem.Vehicles.Where(vehicle => customer.Admits(vehicle) && Share(customer, vehicle) > 0)
            .OrderByDescending(vehicle => Share(customer, vehicle))];
        double[] demands = [.. Enumerable.Range(0, problem.LoadKinds).Select(customer.MeanDemand)];
        if (fleet.Length == 0)
        {
            return [demands];
        }

        bool whole = demands.Concat(fleet.SelectMany(vehicle => vehicle.Capacity)).All(double.IsInteger);
        double[] UpTo(double cut) => Array.ConvertAll(demands, demand => whole ? Math.Floor((cut * demand) + 1e-7) : cut * demand);
        double[][] sums = [.. Cuts(customer, fleet).Where(cut => cut < 1).Append(0).Append(1).Order().Select(UpTo)];
        return [.. sums.Zip(sums.Skip(1), (low, high) => high.Zip(low, (more, less) => more - less).ToArray())
            .Where(piece => piece.Sum() > 1e-12 * demands.Sum())];
    }

    /// <summary>Shares of the order at which a run of full loads ends, and finer ones for sharing what is left.</summary>
    private static IEnumerable<double> Cuts(Customer customer, Vehicle[] fleet)
    {
        double[] sizes = [.. fleet.Select(vehicle => Share(customer, vehicle)).Distinct().Take(MostSizes)];
        IEnumerable<double> ofOneSize = sizes.SelectMany((size, rank) =>
            Enumerable.Range(1, (int)(rank == 0 ? 1 / size : Math.Min(1 / size, MostSmallLoads))).Select(loads => loads * size));

        // With few vehicles of each size, the order may need all of them in turn.
        double carried = 0;
        double[] largestFirst = [.. fleet.SelectMany(vehicle => Enumerable.Repeat(Share(customer, vehicle), vehicle.Count ?? int.MaxValue))
            .Take((int)(1 / sizes[0]) + MostSmallLoads).Select(share => carried += share).TakeWhile(cut => cut < 1)];
        double rest = 1 - (Math.Floor(1 / sizes[0]) * sizes[0]);
        return [.. ofOneSize, .. largestFirst, 1 - (rest / 2), 1 - (rest / 4), sizes[0] / 2, sizes[0] / 4];
    }

    private static double Share(Customer customer, Vehicle vehicle) =>
        vehicle.Capacity.Select((capacity, kind) => customer.MeanDemand(kind) > 0 ? capacity / customer.MeanDemand(kind) : 1).Min();
}
