using Islands.Routing;

namespace Islands.Formats;

/// <summary>Warns of loads and times that were read as documented, but are probably not what the planner meant.</summary>
/// <param name="rows">One for each customer.</param>
internal sealed class StopDoubts(SheetContext context, Problem problem, SheetRow[] rows)
{
    /// <summary>A service of this many minutes was probably meant in seconds, or as mm:ss.</summary>
    private const double LongService = 4 * 60;

    /// <param name="orders">The rows that are no ends of shipments.</param>
    public void OfLoads(ListColumns demands, SheetRow[] orders)
    {
        if (problem.Uncertainty is not null)
        {
            return;
        }

        if (demands.Columns.Length == 0)
        {
            context.Note("There is no demand column, so every demand is 0.");
        }

        // Among numbered compartments, an empty cell is the usual way to order none of a product.
        bool numbered = demands.Columns.Length > 1 && demands.Columns[0].Meaning.Ordinal.Length > 0;
        foreach (Column column in numbered ? demands.Columns[..1] : demands.Columns)
        {
            SheetRow[] blank = Array.FindAll(orders, row => column[row].IsEmpty && (!numbered || demands.Read(row) is null));
            if (blank.Length > 0)
            {
                context.Warn($"{Wording.Count(blank.Length, "stop")} {(blank.Length == 1 ? "has" : "have")} no value in column {column}, "
                    + $"which counts as 0: {RowList.Of(blank)}.");
            }
        }

        foreach (Column column in demands.Columns)
        {
            if (Array.FindAll(orders, row => column[row].IsMerged) is { Length: > 0 } merged)
            {
                context.Warn($"Column {column} is merged with the row above in {RowList.Of(merged)}, and each row was given the whole "
                    + "load. If it is their total, unmerge the cells and share it out.");
            }
        }
    }

    /// <summary>For a problem whose times are known to be minutes.</summary>
    public void OfService(Column? service)
    {
        IReadOnlyList<Customer> customers = problem.Customers;
        if (service is not { Unit: null } || customers.Count == 0)
        {
            return;
        }

        if (2 * customers.Count(customer => customer.Service >= LongService) >= customers.Count)
        {
            (int index, Customer first) = customers.Index().First(entry => entry.Item.Service >= LongService);
            if (service[rows[index]].Text is var text && !text.Any(char.IsLetter))
            {
                context.Warn($"{SafeText.Quote(text)} in column {service} was read as {Wording.Number(first.Service)} minutes at the stop. "
                    + "If the column holds seconds, write (s) or (mm:ss) in its header; otherwise write (min) or (h:mm).");
            }
        }
        else if (customers.All(customer => customer.Service <= 2) && customers.Any(customer => customer.Service is > 0 and < 1))
        {
            context.Warn($"Times in column {service} were read as under a minute. If the column holds hours, write (h) in its header.");
        }
    }

    public void OfClockTimesOnPlane(Unit? distance)
    {
        if (problem.ClockTimes)
        {
            context.Warn($"The windows are clock times, and between x and y a vehicle covers 1 {distance?.Name ?? "unit"} a minute. "
                + "For kilometres at road speed, give the columns lat and lon.");
        }
    }
}
