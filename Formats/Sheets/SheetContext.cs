using Islands.Routing;

namespace Islands.Formats;

/// <summary>What the tables of one problem share while they are read: the options, and all that the user is to be told.</summary>
internal sealed class SheetContext(ReadOptions options)
{
    private readonly List<(Action<string> Listener, string Text)> _messages = [];
    private readonly HashSet<Column> _foreignCurrencies = [];
    private (Column Column, string Name)? _currency;

    public ReadOptions Options => options;

    public OptionTerms Terms => options.Terms;

    public ColumnChoices Choices { get; } = new(options);

    public CellFaults Faults { get; } = new();

    public List<ColumnReading> Readings { get; } = [];

    /// <summary>The date from whose midnight times count, as typed and as a day's number. Null until a time has a date.</summary>
    public KeyValuePair<string, int?>? FirstDate { get; set; }

    public void Note(string text) => _messages.Add((options.Note, text));

    public void Warn(string text) => _messages.Add((options.Warn, text));

    /// <summary>Costs are added up, so all must be in one currency.</summary>
    public void CheckCurrency(Column column, SheetRow row, Unit money)
    {
        if (money is { Name.Length: > 0, Size: 1 } && (_currency ??= (column, money.Name)) is var (first, name) && name != money.Name
            && _foreignCurrencies.Add(column))
        {
            column.Fault(row, $"is in {money.Name}, but column {first} of the {first.Table.Name} is in {name}; use one currency");
        }
    }

    /// <summary>Throws the faults, if there are any. Only otherwise are notes and warnings worth the user's time.</summary>
    public void Finish()
    {
        Choices.CheckAllFound();
        Faults.ThrowIfAny();
        Readings.ForEach(reading => options.ColumnRead?.Invoke(reading));
        _messages.ForEach(message => message.Listener(message.Text));
    }
}
