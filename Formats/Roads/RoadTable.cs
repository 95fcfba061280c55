namespace Islands.Formats;

/// <summary>Road distances (km) and times as far as they have been fetched. NaN marks a leg that has not.</summary>
internal sealed class RoadTable
{
    public RoadTable(int size)
    {
        Size = size;
        Distances = new double[size * size];
        Array.Fill(Distances, double.NaN);
        Durations = [.. Distances];
    }

    public int Size { get; }

    public double[] Distances { get; }

    public double[] Durations { get; }

    /// <summary>Locations that the server cannot put on any road.</summary>
    public SortedSet<int> OffRoad { get; } = [];

    /// <summary>Locations that it moved a long way to put them on one.</summary>
    public SortedSet<int> Moved { get; } = [];

    public long FetchedLegs => Distances.LongCount(distance => !double.IsNaN(distance));

    public double Distance(int from, int to) => Distances[(from * Size) + to];

    public bool Has(int[] from, int[] to) => from.All(row => to.All(column => !double.IsNaN(Distance(row, column))));

    public void Set(int from, int to, double kilometres, double time) =>
        (Distances[(from * Size) + to], Durations[(from * Size) + to]) = (kilometres, time);

    /// <summary>Gives no road to the legs that were never asked for, which are those of the locations off the road.</summary>
    public void Complete()
    {
        Distances.AsSpan().Replace(double.NaN, double.PositiveInfinity);
        Durations.AsSpan().Replace(double.NaN, double.PositiveInfinity);
        for (int location = 0; location < Size; location++)
        {
            Set(location, location, 0, 0);
        }
    }
}
