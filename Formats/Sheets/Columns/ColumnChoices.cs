using Islands.Routing;

namespace Islands.Formats;

/// <summary>The columns whose meaning the user has settled, by <see cref="ReadOptions.Columns"/>.</summary>
internal sealed class ColumnChoices(ReadOptions options)
{
    private readonly HashSet<string> _found = [];
    private readonly List<string> _titles = [];

    /// <summary>What a header means: by the user's choice if there is one for it, and otherwise by its words.</summary>
    public Meaning[] Read(string title, Vocabulary vocabulary)
    {
        Meaning[] own = vocabulary.Read(title);
        foreach ((string header, string field) in options.Columns.Where(choice => Matches(choice.Key, title)))
        {
            if (MeaningOf(field, vocabulary) is { } chosen)
            {
                Unit? stated = own.FirstOrDefault()?.Unit ?? Vocabulary.SplitBrackets(title).Unit;
                Unit? unit = chosen.Unit is { } given ? given.Completed(stated) : stated;
                return [chosen with { Certainty = Certainty.Chosen, Rank = 0, HasFillers = false, Unit = unit }];
            }
        }

        return own;
    }

    /// <summary>Records the header of a table that is in use.</summary>
    public void Met(Header header)
    {
        foreach (HeaderColumn column in header.Columns.Where(column => column.Title.Length > 0))
        {
            _titles.Add(column.Title);
            if (column.Meanings is [{ Certainty: Certainty.Chosen }])
            {
                _found.UnionWith(options.Columns.Keys.Where(choice => Matches(choice, column.Title)));
            }
        }
    }

    public void CheckFields()
    {
        foreach (string field in options.Columns.Values)
        {
            if ((MeaningOf(field, Vocabulary.Stops) ?? MeaningOf(field, Vocabulary.Fleet)) is null)
            {
                SheetField[] known = [.. Vocabulary.Stops.Fields, .. Vocabulary.Fleet.Fields, SheetField.Notes];
                string nearest = Spelling.Nearest(field, known.Select(candidate => candidate.Name));
                string hint = Spelling.IsSlip(field, nearest)
                    ? $"did you mean \"{nearest}\"?"
                    : $"the stops have {Names(Vocabulary.Stops)}; the fleet has {Names(Vocabulary.Fleet)}; notes sets a column aside";
                throw new InputException(options.Terms.Column, $"{SafeText.Quote(field)} is not a field; {hint}");
            }
        }
    }

    public void CheckAllFound()
    {
        foreach ((string header, string field) in options.Columns.Where(choice => !_found.Contains(choice.Key)))
        {
            throw new InputException(options.Terms.Column, _titles switch
            {
                [] => "applies to spreadsheets, and this problem has none",
                _ when _titles.Exists(title => Matches(header, title)) =>
                    $"the table with the column {SafeText.Quote(header)} has no field {SafeText.Quote(field)}",
                _ => $"no column has the header {SafeText.Quote(header)}; "
                    + $"did you mean {SafeText.Quote(Spelling.Nearest(header, _titles))}?",
            });
        }
    }

    private static string Names(Vocabulary vocabulary) => string.Join(", ", vocabulary.Fields.Select(field => field.Name));

    /// <summary>"ready=Start" settles a column of the stops only, although a fleet's header "ready" is the start of a shift.</summary>
    private static Meaning? MeaningOf(string field, Vocabulary vocabulary) =>
        CellText.Key(field) is "notes" or "note"
            ? new(SheetField.Notes, Certainty.Chosen, 0, null)
            : vocabulary.Read(field).FirstOrDefault(
                meaning => vocabulary == Vocabulary.Stops || meaning.Certainty < Certainty.Possible || !IsOfWindow(field));

    private static bool IsOfWindow(string field) =>
        Vocabulary.Stops.Read(field).Any(meaning => StopFields.Times.All.Contains(meaning.Field));

    /// <summary>A header may be named with or without its brackets.</summary>
    private static bool Matches(string header, string title) => CellText.Key(header) is { Length: > 0 } key
        ? key == CellText.Key(title) || key == CellText.Key(Vocabulary.SplitBrackets(title).Words)
        : header.Trim() == title;
}
