namespace Islands.Routing;

/// <summary>Measures how much customers' windows compete for the same hours.</summary>
internal static class WindowOverlap
{
    /// <summary>
    /// Over all ordered pairs of windows that open after time 0, the length of their overlap, or 1 where they only
    /// touch, divided by the number of all customers. Windows that never close are left out.
    /// </summary>
    public static double Index(IReadOnlyList<Customer> customers)
    {
        var windows = customers
            .SelectMany(customer => customer.Window is { } only ? [only] : TimeWindow.Merge(customer.Windows))
            .Where(window => window.Ready > 0 && double.IsFinite(window.Due)).ToArray();
        double[] opens = [.. windows.Select(window => window.Ready).Order()], closes = [.. windows.Select(window => window.Due).Order()];
        var instants = windows.Where(window => window.Ready == window.Due).CountBy(window => window.Ready).ToDictionary();

        double sum = 0, time = 0;
        for (int opened = 0, closed = 0; closed < closes.Length;)
        {
            double next = opened < opens.Length ? Math.Min(opens[opened], closes[closed]) : closes[closed];
            double before = opened - closed;
            sum += Pairs(before) * (next - time);
            time = next;

            double opening = Pass(opens, ref opened, time), closing = Pass(closes, ref closed, time);
            double instant = instants.GetValueOrDefault(time);
            double after = before + opening - closing, through = before - (closing - instant);

            // Pairs that share this moment only touch, unless both are open just before it or just after it.
            sum += Pairs(before + opening) - Pairs(before) - Pairs(after) + Pairs(through);
        }

        return customers.Count == 0 ? 0 : sum / customers.Count;
    }

    private static double Pairs(double count) => count * (count - 1);

    private static int Pass(double[] times, ref int position, double time)
    {
        int start = position;
        while (position < times.Length && times[position] == time)
        {
            position++;
        }

        return position - start;
    }
}
