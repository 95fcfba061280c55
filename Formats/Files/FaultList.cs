using Islands.Routing;

namespace Islands.Formats;

/// <summary>Several faults in one <see cref="InputException"/>, whose message has them all on one line.</summary>
internal static class FaultList
{
    /// <param name="first">The faults to name.</param>
    /// <param name="count">How many there are in all.</param>
    public static InputException Combine(InputException[] first, int count)
    {
        if (count == 1)
        {
            return first[0];
        }

        InputException[] all = count > first.Length ? [.. first, new("", $"and {count - first.Length} more faults")] : first;
        string others = string.Join(" | ", all.Skip(1).Select(fault => fault.Message));
        return new InputException(all[0].Place, $"{all[0].Cause} | {others}", new AggregateException(all));
    }

    /// <summary>The faults one by one, for a display that has more than a line.</summary>
    public static IEnumerable<InputException> Of(InputException error) =>
        error.InnerException is AggregateException list ? list.InnerExceptions.OfType<InputException>() : [error];
}
