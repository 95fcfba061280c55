using Islands.Routing;

namespace Islands.Formats;

/// <summary>Which places a road server is asked about, and which row of the new matrices each of them has.</summary>
internal sealed class RoadRows
{
    private readonly int[] _rows;
    private readonly int _size;

    /// <param name="keepsMatrices">Other matrices stay, such as tolls, so the places must keep their rows.</param>
    public RoadRows(Problem problem, bool keepsMatrices)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        if (places.FirstOrDefault(place => place.Lat is null || place.Lon is null) is { } lost)
        {
            throw new InputException("--osrm", $"needs lat and lon, which {SafeText.Quote(lost.Id)} does not have");
        }

        // With matrices "the same place" means the same row, so places at the same coordinates must share one to skip their setup.
        int[] rows = [.. places.Select((place, position) => place.Location ?? position)];
        bool hasSetup = problem.Customers.Any(customer => customer.Setup > 0 || customer.SetupByVehicle.Count > 0);
        bool byCoordinates = hasSetup && !problem.HasLocations && problem.Travel is { Distances: null, Durations: null };
        rows = keepsMatrices ? rows : byCoordinates ? Numbered(places.Select(place => (place.Lat, place.Lon))) : Numbered(rows);

        (int Position, int Row)[] firsts = [.. rows.Index().DistinctBy(entry => entry.Item)];
        Asked = [.. firsts.Select(first => places[first.Position])];
        (_rows, _size) = ([.. firsts.Select(first => first.Row)], rows.Max() + 1);
        if (_size > Limits.MatrixSize)
        {
            throw new InputException("--osrm", $"a matrix for {_size} locations is over the limit of {Limits.MatrixSize}");
        }

        int depots = problem.Depots.Count;
        Problem = !problem.HasLocations && _size == places.Length ? problem : problem with
        {
            Depots = [.. problem.Depots.Select((depot, index) => depot with { Location = rows[index] })],
            Customers = [.. problem.Customers.Select((customer, index) => customer with { Location = rows[depots + index] })],
        };
    }

    /// <summary>The first place of each row, depots first.</summary>
    public Place[] Asked { get; }

    /// <summary>With each place at its row.</summary>
    public Problem Problem { get; }

    /// <summary>The matrix of a table between the <see cref="Asked"/> places. A row that no place has gets no roads.</summary>
    public TravelMatrix Matrix(double[] table)
    {
        if (_rows.SequenceEqual(Enumerable.Range(0, _size)))
        {
            return new(_size, table);
        }

        double[] spread = new double[_size * _size];
        Array.Fill(spread, double.PositiveInfinity);
        for (int cell = 0; cell < table.Length; cell++)
        {
            spread[(_rows[cell / _rows.Length] * _size) + _rows[cell % _rows.Length]] = table[cell];
        }

        return new(_size, spread);
    }

    /// <summary>Equal keys get the same number, counted from 0 in the order in which they first come.</summary>
    private static int[] Numbered<T>(IEnumerable<T> keys)
        where T : notnull
    {
        Dictionary<T, int> numbers = [];
        return [.. keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
    }
}
