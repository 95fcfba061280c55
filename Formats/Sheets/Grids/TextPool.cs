namespace Islands.Formats;

/// <summary>
/// Shares one string among cells that read the same, such as "08:00" or "stop". Most of a large sheet's cells are such, and
/// most of its reading time would go to the garbage collector moving them.
/// </summary>
internal sealed class TextPool
{
    private const int LongestShared = 24;

    private readonly string?[] _recent = new string?[4096];

    public SheetCell Cell(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return text.IsEmpty ? SheetCell.Empty : new(CellKind.Text, text.Length > LongestShared ? text.ToString() : Shared(text));
    }

    private string Shared(ReadOnlySpan<char> text)
    {
        uint hash = 0;
        foreach (char letter in text)
        {
            hash = (hash * 31) + letter;
        }

        ref string? slot = ref _recent[hash % _recent.Length];
        return text.SequenceEqual(slot) ? slot! : slot = text.ToString();
    }
}
