namespace Islands.Formats;

/// <summary>Names rows in a message.</summary>
internal static class RowList
{
    private const int MostNamed = 8;

    /// <summary>"row 3", "rows 3, 4", or the first few "and 12 more".</summary>
    public static string Of(IEnumerable<SheetRow> rows)
    {
        int[] numbers = [.. rows.Select(row => row.Number)];
        string more = numbers.Length > MostNamed ? $" and {numbers.Length - MostNamed} more" : "";
        return $"{(numbers.Length == 1 ? "row" : "rows")} {string.Join(", ", numbers.Take(MostNamed))}{more}";
    }
}
