namespace Islands.Formats;

/// <summary>The stops' priorities, from scores, from ranks, or from words such as "high".</summary>
internal sealed class PriorityColumn
{
    private const double Normal = 10;

    /// <summary>Each step is ten times the last, so that one urgent stop is not given up for a few ordinary ones.</summary>
    private static readonly (double Priority, HashSet<string> Words)[] Levels =
    [
        (1, CellText.Keys("low, niedrig, gering, basse, bas, faible, baja, bajo, laag")),
        (Normal, CellText.Keys(
            ", normal, medium, med, standard, routine, no, mittel, nein, normale, moyenne, non, media, normaal, gemiddeld, nee")),
        (100, CellText.Keys("high, yes, x, hoch, ja, haute, haut, élevée, oui, alta, alto, sí, hoog")),
        (1000, CellText.Keys("urgent, critical, emergency, very high, dringend, kritisch, notfall, urgente, critique, crítica, spoed")),
    ];

    private readonly Column? _column;
    private readonly bool _hasWords;

    /// <summary>The greatest rank, which gets the priority 1. Null where the column holds no ranks.</summary>
    private readonly double? _lastRank;

    /// <param name="rows">Those of the customers.</param>
    public PriorityColumn(Table table, SheetRow[] rows)
    {
        List<Column> ranks = table.Candidates(StopFields.PriorityRank), scores = table.Candidates(StopFields.Priority);
        if (ranks is [var rank, ..] && (scores.Count == 0 || rank.Meaning.Certainty <= scores[0].Meaning.Certainty))
        {
            _column = table.TakeBest(ranks)!;
            _lastRank = rows.Max(_column.Whole);
            _column.Detail = "1 is the most urgent";
            return;
        }

        if (scores is not [var column, ..])
        {
            return;
        }

        string[] texts = [.. rows.Select(row => column[row].Text).Where(text => text.Any(char.IsLetterOrDigit)).Distinct()];
        _hasWords = texts.Any(text => LevelOf(text) is not null);
        bool isChosen = column.Meaning.Certainty == Certainty.Chosen;
        if (!isChosen && Array.Find(texts, text => _hasWords ? LevelOf(text) is null : !IsScore(text)) is { } odd)
        {
            table.Decline(column, $"{SafeText.Quote(odd)} is no priority. Write numbers throughout, or low, normal, high and urgent");
            return;
        }

        _column = table.TakeBest(scores);
        column.Detail = _hasWords ? "low 1, normal or empty 10, high 100, urgent 1000" : "the greatest is the most urgent";
        if (!isChosen && !_hasWords && texts.Length > 1)
        {
            OptionTerms terms = table.Context.Terms;
            table.Context.Warn($"In column {column} of the stops, a greater number was read as more urgent. If 1 is the most urgent, "
                + $"{terms.Choose(StopFields.PriorityRank.Name, column.Title)}; otherwise {terms.Choose("priority", column.Title)}.");
        }
    }

    /// <summary>Null where the table has no priorities.</summary>
    public Column? Column => _column;

    /// <summary>Null for an empty cell.</summary>
    public double? ReadGiven(SheetRow row) => _column?[row] is { IsEmpty: false, IsDash: false } ? Read(row) : null;

    public double Read(SheetRow row) =>
        _column is null ? 0
        : _lastRank is { } last ? last + 1 - _column.Whole(row) ?? 0
        : _hasWords ? ReadWord(_column, row)
        : _column[row].IsDash ? 0
        : _column.Amount(row, null) ?? 0;

    private static bool IsScore(string text) => NumberText.ParseWithUnit(text) is ({ Value: >= 0 }, "");

    private static double? LevelOf(string text)
    {
        string key = CellText.Key(text);
        return Array.Find(Levels, level => level.Words.Contains(key)) is { Words: not null } found ? found.Priority : null;
    }

    private static double ReadWord(Column column, SheetRow row) =>
        LevelOf(column.Text(row) ?? "")
        ?? column.Fault<double>(row, $"must be low, normal, high or urgent like the others, not {SafeText.Quote(column[row].Text)}")
        ?? Normal;
}
