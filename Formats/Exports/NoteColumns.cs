using Islands.Routing;

namespace Islands.Formats;

/// <summary>Customers' notes as the columns of a table, or the properties of a feature, after the export's own.</summary>
internal static class NoteColumns
{
    /// <summary>
    /// The names of the customers' notes, in the order in which they first appear, and the title for each. A title is the name, with
    /// <c>notes.</c> before it where that is taken. Case is ignored, as spreadsheets and map programs ignore it.
    /// </summary>
    public static (string Name, string Title)[] Of(IEnumerable<Customer> customers, IEnumerable<string> ownTitles)
    {
        HashSet<string> taken = new(ownTitles, StringComparer.OrdinalIgnoreCase);
        string FreeTitle(string title)
        {
            while (!taken.Add(title))
            {
                title = $"notes.{title}";
            }

            return title;
        }

        return [.. customers.SelectMany(customer => customer.Notes.Keys).Distinct().Select(name => (name, FreeTitle(name)))];
    }

    /// <param name="grid">A table without notes.</param>
    /// <param name="customers">Those whose notes get columns.</param>
    /// <param name="rowCustomers">The customer of each row, or null.</param>
    public static Grid WithNotes(this Grid grid, IEnumerable<Customer> customers, IEnumerable<Customer?> rowCustomers)
    {
        (string Name, string Title)[] columns = Of(customers, grid.Titles);
        GridValue[] Extended(GridValue[] row, Customer? customer) =>
            [.. row, .. columns.Select(column => (GridValue)customer?.Notes.GetValueOrDefault(column.Name))];

        return columns.Length == 0
            ? grid
            : new([.. grid.Titles, .. columns.Select(column => column.Title)], grid.Rows.Zip(rowCustomers, Extended));
    }
}
