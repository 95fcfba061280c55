using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Checks the matrices, speeds and traffic of every profile.</summary>
internal static class TravelValidator
{
    public static void Validate(Problem problem)
    {
        var travel = new Field("travel");
        Check(problem, travel, problem.Travel.Common);
        travel.AtMost("profiles", problem.Travel.Profiles.Count, Limits.Profiles, "profiles");
        foreach (var (name, profile) in problem.Travel.Profiles)
        {
            if (string.IsNullOrWhiteSpace(name) || name.Length > Limits.IdLength)
            {
                throw travel.Error("profiles", $"each profile needs a name of 1 to {Limits.IdLength} characters");
            }

            Check(problem, new Field($"travel.profiles.{name}"), profile);
        }
    }

    private static void Check(Problem problem, Field field, TravelProfile roads)
    {
        field.Known("rounding", roads.Rounding ?? default);
        field.Positive("speed", roads.Speed);
        field.Between("speed", roads.Speed, Limits.SmallestDivisor, Limits.Magnitude);
        field.Positive("roadFactor", roads.RoadFactor);
        field.Between("roadFactor", roads.RoadFactor, 0, 1000);
        CheckMatrix(problem, field, "distances", roads.Distances);
        CheckMatrix(problem, field, "durations", roads.Durations);
        CheckMatrix(problem, field, "tolls", roads.Tolls);
        if (roads.Tolls is { Range.HasGaps: true } tolls)
        {
            throw field.Error(Find(tolls, "tolls", double.IsInfinity)!.Value.Name, "must be a price; write 0 where there is no toll");
        }

        if (roads.Traffic is { } traffic)
        {
            var inner = new Field($"{field.Parent}.traffic");
            CheckPeriods(problem, inner, traffic.From);
            CheckSpeeds(inner, traffic);
            CheckRoadClasses(problem, inner, traffic);
        }
    }

    private static void CheckPeriods(Problem problem, Field field, IReadOnlyList<double> from)
    {
        if (from.Count == 0)
        {
            throw field.Error("from", "needs the start of at least one period");
        }

        field.AtMost("from", from.Count, Limits.TrafficPeriods, "periods");
        field.Amounts("from", from);
        for (int period = 1; period < from.Count; period++)
        {
            if (from[period] <= from[period - 1])
            {
                throw field.Error($"from[{period}]", $"periods overlap: this one begins at {Time(problem, from[period])} and the one "
                    + $"before at {Time(problem, from[period - 1])}; the times must rise");
            }
        }
    }

    private static void CheckSpeeds(Field field, Traffic traffic)
    {
        field.AtMost("speeds", traffic.Speeds.Count, Limits.RoadClasses, "classes of road");
        if (traffic.Speeds.Count == 0)
        {
            throw field.Error("speeds", "needs a speed for each period");
        }

        if (traffic is { RoadClasses: null, Speeds.Count: > 1 })
        {
            throw field.Error("roadClasses", $"is missing, but speeds has lists for {traffic.Speeds.Count} classes of road");
        }

        foreach (var (index, speeds) in traffic.Speeds.Index())
        {
            string name = traffic.RoadClasses is null ? "speeds" : $"speeds[{index}]";
            if (speeds.Count != traffic.From.Count)
            {
                throw field.Error(name, $"has {Entries(speeds)}, but from has {traffic.From.Count}; give one speed for each period");
            }

            for (int period = 0; period < speeds.Count; period++)
            {
                field.Divisor($"{name}[{period}]", speeds[period]);
            }
        }
    }

    private static void CheckRoadClasses(Problem problem, Field field, Traffic traffic)
    {
        if (traffic.RoadClasses is not { } classes)
        {
            return;
        }

        int count = traffic.Speeds.Count;
        CheckSize(problem, field, "roadClasses", classes);
        if (Find(classes, "roadClasses", value => !(value >= 0 && value < count && double.IsInteger(value))) is var (name, found))
        {
            throw field.Error(name, $"must be a whole number from 0 to {count - 1}, as speeds has {Count(count, "list")}, "
                + $"but is {(double.IsPositiveInfinity(found) ? "null" : Number(found))}");
        }
    }

    private static void CheckMatrix(Problem problem, Field field, string name, TravelMatrix? matrix)
    {
        if (matrix is null)
        {
            return;
        }

        CheckSize(problem, field, name, matrix);
        if (matrix.Range is { Least: >= 0, Greatest: <= Limits.Magnitude })
        {
            return;
        }

        // Other tools mark a missing road with the largest integer, so that is the likely meaning of a huge entry.
        var (entry, found) = Find(matrix, name, value => !Field.IsAmount(value) && !double.IsPositiveInfinity(value))!.Value;
        if (found > Limits.Magnitude && name != "tolls")
        {
            throw field.Error(entry, $"{Field.TooLarge(found)}; write null where there is no road, or else use larger units");
        }

        field.Amount(entry, found);
    }

    private static void CheckSize(Problem problem, Field field, string name, TravelMatrix matrix)
    {
        field.AtMost(name, matrix.Size, Limits.MatrixSize, "rows");
        int places = problem.Depots.Count + problem.Customers.Count;
        if (matrix.Size != places && !problem.HasLocations)
        {
            throw field.Error(name, $"has {Count(matrix.Size, "row")}, but needs {places}: "
                + $"{Count(problem.Depots.Count, "depot")} and then {Count(problem.Customers.Count, "customer")}");
        }

        for (int position = 0; position < problem.Depots.Count + problem.Customers.Count; position++)
        {
            var (at, place) = PlaceValidator.PlaceAt(problem, position);
            if ((place.Location ?? position) >= matrix.Size)
            {
                string row = place.Location is { } given ? $"{given} is" : $"is missing, and the place's position, {position}, is";
                throw at.Error("location", $"{row} past the matrix {field.Parent}.{name}, which has {Count(matrix.Size, "row")} "
                    + "counted from 0");
            }
        }
    }

    private static (string Name, double Value)? Find(TravelMatrix matrix, string name, Func<double, bool> isFault)
    {
        for (int from = 0; from < matrix.Size; from++)
        {
            for (int to = 0; to < matrix.Size; to++)
            {
                if (isFault(matrix[from, to]))
                {
                    return ($"{name}[{from}][{to}]", matrix[from, to]);
                }
            }
        }

        return null;
    }
}
