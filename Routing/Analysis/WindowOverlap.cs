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
        var (opens, closes, instants) = SortedEnds(customers);
        double sum = 0, time = 0;
        for (int opened = 0, closed = 0, passed = 0; closed < closes.Count;)
        {
            double next = opened < opens.Count ? Math.Min(opens[opened], closes[closed]) : closes[closed];
            double before = opened - closed;
            sum += Pairs(before) * (next - time);
            time = next;

            double opening = Pass(opens, ref opened, time), closing = Pass(closes, ref closed, time);
            double instant = Pass(instants, ref passed, time);
            double after = before + opening - closing, through = before - (closing - instant);

            // Pairs that share this moment only touch, unless both are open just before it or just after it.
            sum += Pairs(before + opening) - Pairs(before) - Pairs(after) + Pairs(through);
        }

        return customers.Count == 0 ? 0 : sum / customers.Count;
    }

    /// <summary>When the windows open, when they close, and the times of those that have no length.</summary>
    private static (List<double> Opens, List<double> Closes, List<double> Instants) SortedEnds(IReadOnlyList<Customer> customers)
    {
        List<double> opens = new(customers.Count), closes = new(customers.Count), instants = [];
        foreach (var customer in customers.Where(customer => customer.HasWindow))
        {
            ReadOnlySpan<TimeWindow> windows = customer.Window is { } only ? [only] : TimeWindow.Merge(customer.Windows).AsSpan();
            foreach (var (ready, due) in windows)
            {
                if (ready > 0 && double.IsFinite(due))
                {
                    opens.Add(ready);
                    closes.Add(due);
                    if (ready == due)
                    {
                        instants.Add(ready);
                    }
                }
            }
        }

        opens.Sort();
        closes.Sort();
        instants.Sort();
        return (opens, closes, instants);
    }

    private static double Pairs(double count) => count * (count - 1);

    private static int Pass(List<double> times, ref int position, double time)
    {
        int start = position;
        while (position < times.Count && times[position] == time)
        {
            position++;
        }

        return position - start;
    }
}
