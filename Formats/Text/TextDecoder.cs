using System.Text;
using System.Text.Unicode;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoder
{
    /// <summary>What the product writes: no byte-order mark.</summary>
    public static readonly UTF8Encoding PlainUtf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Valid UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or a code page.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] content, ReadOptions options)
    {
        InputFile.CheckSize(content.Length);
        ReadOnlyMemory<byte> utf8 = WideEncoding(content) is { } wide ? Encoding.Convert(wide, PlainUtf8, content) : content;
        while (utf8.Span.StartsWith("\uFEFF"u8))
        {
            utf8 = utf8[3..];
        }

        // Old editors end a file with Ctrl-Z.
        utf8 = utf8.TrimEnd((byte)0x1A);
        if (utf8.Span.IndexOfAnyExcept(" \t\r\n"u8) < 0)
        {
            throw new InputException("line 1", "the file is empty");
        }

        if (utf8.Span.IndexOf((byte)0) is >= 0 and var zero)
        {
            throw new InputException($"line {LineAt(utf8.Span, zero)}", "this is binary data, not text");
        }

        Encoding? named = options.Encoding is { } name ? CodePage(name, options.Terms) : null;
        return Utf8.IsValid(utf8.Span) ? utf8 : PlainUtf8.GetBytes((named ?? Western(utf8.Span, options)).GetString(utf8.Span));
    }

    public static string ToText(ReadOnlyMemory<byte> utf8) => PlainUtf8.GetString(utf8.Span);

    /// <summary>A writer of UTF-8 lines that leaves its stream open.</summary>
    public static StreamWriter Writer(Stream stream) => new InvariantWriter(stream) { NewLine = "\n" };

    private static Encoding CodePage(string name, OptionTerms terms) =>
        (int.TryParse(name.AsSpan().TrimStart("cCpP"), out int number) && number is > 0 and <= ushort.MaxValue
            ? CodePagesEncodingProvider.Instance.GetEncoding(number)
            : CodePagesEncodingProvider.Instance.GetEncoding(name))
        ?? name.ToUpperInvariant() switch
        {
            "LATIN1" or "ISO-8859-1" => Encoding.Latin1,
            "UTF-8" or "UTF8" => PlainUtf8,
            _ => throw new InputException(terms.Encoding, $"{SafeText.Quote(name)} is not a known code page; try one such as windows-1250"),
        };

    /// <summary>
    /// Windows-1252, for text that looks Western: accented letters stand among plain ones. Whole words of other bytes are
    /// another script, and which one cannot be told.
    /// </summary>
    private static Encoding Western(ReadOnlySpan<byte> text, ReadOptions options)
    {
        int wellFormed = 0, stray = 0, firstStray = -1, run = 0, firstWord = -1;
        for (int position = 0, length; position < text.Length; position += length)
        {
            bool valid = Rune.DecodeFromUtf8(text[position..], out _, out length) == System.Buffers.OperationStatus.Done;
            wellFormed += valid && length > 1 ? 1 : 0;
            stray += valid ? 0 : 1;
            firstStray = firstStray < 0 && !valid ? position : firstStray;
            run = text[position] < 0x80 ? 0 : run + length;
            firstWord = firstWord < 0 && run >= 5 ? position : firstWord;
        }

        if (wellFormed > stray || firstWord >= 0)
        {
            throw wellFormed > stray
                ? new InputException(
                    $"line {LineAt(text, firstStray)}",
                    "this line is not UTF-8, though the rest of the file is; type its accented letters again")
                : new InputException(
                    $"line {LineAt(text, firstWord)}",
                    $"the encoding is neither Unicode nor Western; save the file as UTF-8, or {options.Terms.GiveEncoding}");
        }

        options.Note("The file is not UTF-8, so it was read as Windows-1252. "
            + $"If names look wrong, save it as UTF-8, or {options.Terms.GiveEncoding}.");
        return CodePage("1252", options.Terms);
    }

    private static int LineAt(ReadOnlySpan<byte> text, int position) => text[..position].Count((byte)'\n') + 1;

    private static Encoding? WideEncoding(ReadOnlySpan<byte> content) => content switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => UnmarkedUtf16(content[..Math.Min(content.Length, 4096)]),
    };

    /// <summary>Digits and separators fill much of every format, and in UTF-16 each has a zero byte on the same side.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int even = 0, odd = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            even += start[i] == 0 ? 1 : 0;
            odd += start[i + 1] == 0 ? 1 : 0;
        }

        return odd > start.Length / 8 && odd > 4 * even ? Encoding.Unicode
            : even > start.Length / 8 && even > 4 * odd ? Encoding.BigEndianUnicode
            : null;
    }

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, PlainUtf8, 1 << 14, leaveOpen: true)
    {
        public override IFormatProvider FormatProvider => System.Globalization.CultureInfo.InvariantCulture;
    }
}
