namespace Islands.Formats;

/// <summary>Gives each row a name of its own, also where a customer has several orders or a fleet several like vehicles.</summary>
internal static class RowIds
{
    /// <summary>
    /// Takes the best column that tells the rows apart: the order number where customers repeat. If none does, it takes the best.
    /// Null where the table has no such column.
    /// </summary>
    /// <param name="areDistinct">True where the column was found to have no repeats.</param>
    public static Column? Choose(Table table, List<Column> candidates, SheetRow[] rows, out bool areDistinct)
    {
        if (Table.Best(candidates) is [{ Meaning.Certainty: <= Certainty.Sure } first, var second, ..])
        {
            throw table.Clash(first, second);
        }

        bool TellsApart(Column column)
        {
            HashSet<string> seen = new(rows.Length);
            return Array.TrueForAll(rows, row => column[row] is { IsEmpty: false, Text: var text } && seen.Add(text));
        }

        Column? distinct = candidates is [{ Meaning.Certainty: not Certainty.Chosen }, _, ..] ? candidates.Find(TellsApart) : null;
        areDistinct = distinct is not null;
        return candidates.Count == 0 ? null : table.Take(distinct ?? candidates[0]);
    }

    /// <summary>The text of the first column that has one in this row, or else a fault.</summary>
    public static string Read(IReadOnlyList<Column> columns, SheetRow row, string thing)
    {
        for (int index = 0; index < columns.Count; index++)
        {
            if (columns[index].Text(row) is { } text)
            {
                return text;
            }
        }

        columns[0].Fault(row, $"is empty; every {thing} needs an id");
        return "";
    }

    /// <summary>Renames the second "A" to "A (2)". Returns the positions of the renamed ids, each with that of its first holder.</summary>
    public static List<(int Repeat, int First)> NumberRepeats(string[] ids)
    {
        Dictionary<string, int> holders = new(ids.Length);
        List<(int Repeat, int First)> repeats = [];
        for (int index = 0; index < ids.Length; index++)
        {
            if (!holders.TryAdd(ids[index], index) && ids[index].Length > 0)
            {
                repeats.Add((index, holders[ids[index]]));
            }
        }

        int[] numbered = new int[repeats.Count > 0 ? ids.Length : 0];
        foreach ((int repeat, int first) in repeats)
        {
            do
            {
                ids[repeat] = $"{ids[first]} ({++numbered[first] + 1})";
            }
            while (!holders.TryAdd(ids[repeat], repeat));
        }

        return repeats;
    }
}
