using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>An object in the input, whose JSON path is only spelled out once something is wrong with it.</summary>
internal readonly record struct Field(string Parent, int Index = -1)
{
    public InputException Error(string name, string cause)
    {
        string path = Index < 0 ? Parent : $"{Parent}[{Index}]";
        return new(path.Length == 0 || name.Length == 0 ? path + name : $"{path}.{name}", cause);
    }

    public static bool IsAmount(double value) => value is >= 0 and <= Limits.Magnitude;

    public static string TooLarge(double value) => $"{Number(value)} is too large to compute with; the limit is {Number(Limits.Magnitude)}";

    public void Finite(string name, double? value)
    {
        if (value is { } number && !double.IsFinite(number))
        {
            throw Error(name, $"must be a finite number, but is {Number(number)}");
        }

        if (value is { } large && Math.Abs(large) > Limits.Magnitude)
        {
            throw Error(name, $"{TooLarge(large)}, so use larger units");
        }
    }

    /// <summary>Absent, or finite and not negative.</summary>
    public void Amount(string name, double? value)
    {
        Finite(name, value);
        if (value < 0)
        {
            throw Error(name, $"must not be negative, but is {Number(value.Value)}");
        }
    }

    public void Positive(string name, double? value)
    {
        Finite(name, value);
        if (value <= 0)
        {
            throw Error(name, $"must be greater than 0, but is {Number(value.Value)}");
        }
    }

    public void Between(string name, double? value, double least, double most)
    {
        if (value is { } number && !(number >= least && number <= most))
        {
            throw Error(name, $"must be between {Number(least)} and {Number(most)}, but is {Number(number)}");
        }
    }

    /// <summary>A factor that times are divided by.</summary>
    public void Divisor(string name, double? value)
    {
        Positive(name, value);
        Between(name, value, Limits.SmallestDivisor, 1 / Limits.SmallestDivisor);
    }

    public void Window(Problem problem, string name, TimeWindow? window)
    {
        if (window is not var (ready, due) || (IsAmount(ready) && due >= ready && (IsAmount(due) || double.IsPositiveInfinity(due))))
        {
            return;
        }

        Amount($"{name}[0]", ready);
        Amount($"{name}[1]", due);
        string advice = problem.ClockTimes ? "; for the next day, hours go on past 24, as in \"25:30\"" : "";
        string Show(double time) => problem.ClockTimes ? Time(problem, time) : Number(time);
        throw Error(name, $"closes at {Show(due)}, before it opens at {Show(ready)}{advice}");
    }

    public void Windows(Problem problem, string name, IReadOnlyList<TimeWindow> windows)
    {
        AtMost(name, windows.Count, Limits.Windows, "windows");
        for (int index = 0; index < windows.Count; index++)
        {
            Window(problem, $"{name}[{index}]", windows[index]);
        }
    }

    public void Skills(IReadOnlyList<string> skills)
    {
        AtMost("skills", skills.Count, Limits.Skills, "skills");
        for (int index = 0; index < skills.Count; index++)
        {
            Name($"skills[{index}]", skills[index]);
        }
    }

    /// <summary>The error for an id that names none of the <paramref name="known"/> ones.</summary>
    public InputException Unknown(string name, string thing, string? id, IEnumerable<string> known) =>
        Error(name, $"unknown {thing} \"{id}\"; {(known.Any() ? $"the {thing}s are {Some(known)}" : $"there are no {thing}s")}");

    public void Amounts(string name, IReadOnlyList<double> values)
    {
        for (int index = 0; index < values.Count; index++)
        {
            if (!IsAmount(values[index]))
            {
                Amount(values.Count == 1 ? name : $"{name}[{index}]", values[index]);
            }
        }
    }

    public void AtMost(string name, long count, long limit, string things)
    {
        if (count > limit)
        {
            throw Error(name, $"has {count} {things}; the limit is {limit}");
        }
    }

    /// <summary>An id, or other text that names something.</summary>
    public void Name(string name, string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw Error(name, "must not be empty");
        }

        AtMost(name, text.Length, Limits.IdLength, "characters");
    }

    public void Known<T>(string name, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            throw Error(name, $"must be one of {string.Join(", ", Enum.GetValues<T>().Select(known => Wording.Name(known)))}");
        }
    }
}
