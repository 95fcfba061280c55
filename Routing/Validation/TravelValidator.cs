using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Checks where places are, when they are open, and the ways between them.</summary>
internal static class TravelValidator
{
    private static readonly Field Travel = new("travel");

    public static void Validate(Problem problem)
    {
        var travel = problem.Travel;
        Travel.Known("rounding", travel.Rounding);
        Travel.Positive("speed", travel.Speed);
        Travel.Between("speed", travel.Speed, Limits.SmallestDivisor, Limits.Magnitude);
        Travel.Positive("roadFactor", travel.RoadFactor);
        Travel.Between("roadFactor", travel.RoadFactor, 0, 1000);
        CheckMatrix(problem, "distances", travel.Distances);
        CheckMatrix(problem, "durations", travel.Durations);

        Place? model = null;
        int depots = problem.Depots.Count;
        for (int location = 0; location < depots + problem.Customers.Count; location++)
        {
            Place place = location < depots ? problem.Depots[location] : problem.Customers[location - depots];
            var field = location < depots ? new Field("depots", location) : new Field("customers", location - depots);
            CheckCoordinates(field, place);
            CheckWindow(field, place.Window);
            if (place.X is null && place.Lat is null)
            {
                if (travel.Distances is null)
                {
                    throw field.Error("", $"\"{place.Id}\" has no coordinates; "
                        + "give x and y, or lat and lon, or a matrix in travel.distances");
                }

                continue;
            }

            model ??= place;
            if (place.Lat is null != model.Lat is null)
            {
                throw field.Error("", $"\"{place.Id}\" has {Axes(place)}, but \"{model.Id}\" has {Axes(model)}; "
                    + "use one kind of coordinates");
            }
        }

        // The first depot decides whether speed is in km/h.
        if (model?.Lat is not null && problem.Depots[0].Lat is null && travel.Durations is null)
        {
            throw new Field("depots", 0).Error("", "needs lat and lon like the other places, or travel.durations must be given");
        }
    }

    private static string Axes(Place place) => place.Lat is null ? "x and y" : "lat and lon";

    private static void CheckCoordinates(Field field, Place place)
    {
        field.Finite("x", place.X);
        field.Finite("y", place.Y);
        field.Between("lat", place.Lat, -90, 90);
        field.Between("lon", place.Lon, -180, 180);
        if (place.X is null != place.Y is null)
        {
            throw field.Error(place.X is null ? "x" : "y", "is missing; x and y go together");
        }

        if (place.Lat is null != place.Lon is null)
        {
            throw field.Error(place.Lat is null ? "lat" : "lon", "is missing; lat and lon go together");
        }

        if (place.X is not null && place.Lat is not null)
        {
            throw field.Error("", "has both x, y and lat, lon; give one pair");
        }
    }

    private static void CheckWindow(Field field, TimeWindow? window)
    {
        if (window is not var (ready, due))
        {
            return;
        }

        field.Amount("window[0]", ready);
        if (!double.IsPositiveInfinity(due))
        {
            field.Amount("window[1]", due);
        }

        if (due < ready)
        {
            throw field.Error("window", $"closes at {Number(due)}, before it opens at {Number(ready)}");
        }
    }

    private static void CheckMatrix(Problem problem, string name, TravelMatrix? matrix)
    {
        if (matrix is null)
        {
            return;
        }

        int size = problem.Depots.Count + problem.Customers.Count;
        Travel.AtMost(name, matrix.Size, Limits.MatrixSize, "rows");
        if (matrix.Size != size)
        {
            throw Travel.Error(name, $"has {Count(matrix.Size, "row")}, but needs {size}: "
                + $"{Count(problem.Depots.Count, "depot")} and then {Count(problem.Customers.Count, "customer")}");
        }

        for (int from = 0; from < size; from++)
        {
            for (int to = 0; to < size; to++)
            {
                double value = matrix[from, to];
                if (!Field.IsAmount(value) && !double.IsPositiveInfinity(value))
                {
                    RefuseEntry($"{name}[{from}][{to}]", value);
                }
            }
        }
    }

    /// <summary>Other tools mark a missing road with the largest integer, so that is the likely meaning of a huge entry.</summary>
    private static void RefuseEntry(string name, double value)
    {
        if (value > Limits.Magnitude)
        {
            throw Travel.Error(name, $"{Field.TooLarge(value)}; write null where there is no road, or else use larger units");
        }

        Travel.Amount(name, value);
    }
}
