namespace Islands.Coordinator;

/// <summary>What the readers say about a problem's files: notes, warnings, and how each column was read.</summary>
/// <param name="screen">Shows notes and warnings as they come. Null only keeps them.</param>
internal sealed class ReadingLog(Screen? screen)
{
    private readonly List<string> _messages = [];
    private readonly List<string> _warnings = [];
    private readonly List<ColumnReading> _columns = [];

    /// <summary>Notes and warnings, in the order in which they came.</summary>
    public IReadOnlyList<string> Messages => _messages;

    public ReadOptions Listening(ReadOptions options) => options with { Notice = Note, Warning = Warn, ColumnRead = _columns.Add };

    public Inspection Inspect(Problem problem) => Inspection.Of(problem) with { Warnings = _warnings, Columns = _columns };

    public void Note(string text)
    {
        _messages.Add(text);
        screen?.Line($"Note: {text}");
    }

    /// <summary>A line for each table, with the columns whose header is not simply the name of their field.</summary>
    public void ShowRenamedColumns()
    {
        static string Describe(ColumnReading column) =>
            $"\"{column.Header}\" as {column.Field}{(column.Detail is null ? "" : $" ({column.Detail})")}";

        static bool IsRenamed(ColumnReading column) => column.Field is { } field && field != SheetField.Notes.Name
            && (CellText.Key(column.Header) != CellText.Key(field)
                || column.Detail?.Contains("converted", StringComparison.Ordinal) == true)
            && column is not { Field: "id", Header: "name" };

        foreach (IGrouping<string, ColumnReading> table in _columns.Where(IsRenamed).GroupBy(column => column.Table))
        {
            screen?.Line($"Read in the {table.Key}: {string.Join(", ", table.Select(Describe))}");
        }
    }

    private void Warn(string text)
    {
        _messages.Add(text);
        _warnings.Add(text);
        screen?.Line($"Warning: {text}");
    }
}
