using Islands.Routing;

namespace Islands.Formats;

/// <summary>Reads and writes results.</summary>
public static class ResultFile
{
    /// <summary>Reads a JSON result, or a plan or route out of one, or a CVRPLIB solution. It evaluates nothing.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no plan.</exception>
    public static Result Load(string path, Problem problem) => Read(InputFile.Read(path), path, problem);

    /// <summary>
    /// Writes a result in the format of the path's extension: <c>.json</c>, <c>.sol</c>, <c>.csv</c>, <c>.xlsx</c> or
    /// <c>.geojson</c>. The file is replaced whole or not at all.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written, or the format cannot hold the result.</exception>
    public static void Save(Result result, Problem problem, string path) =>
        AtomicFile.Write(path, stream => InputFile.Naming(path, () => Write(result, problem, stream, Path.GetExtension(path))));

    /// <summary>Writes a result to a stream, which stays open, in the format of an extension such as <c>.csv</c>.</summary>
    /// <exception cref="InputException">The format is unknown, or cannot hold the result.</exception>
    public static void Write(Result result, Problem problem, Stream stream, string extension) =>
        WriterFor(problem, extension)(result, problem, stream);

    internal static Result Read(byte[] content, string name, Problem problem) => InputFile.Naming(name, () =>
    {
        ReadOnlyMemory<byte> utf8 = TextDecoder.ToUtf8(content, new ReadOptions());
        return JsonInput.Recognises(utf8.Span) ? ResultJson.Read(utf8, problem) : SolFormat.Read(TextDecoder.ToText(utf8), problem);
    });

    /// <summary>Refuses, before any search, a path whose format is unknown or cannot hold this problem's results.</summary>
    internal static void CheckFormat(Problem problem, string path) =>
        InputFile.Naming(path, () => WriterFor(problem, Path.GetExtension(path)));

    private static Action<Result, Problem, Stream> WriterFor(Problem problem, string extension)
    {
        switch (extension.TrimStart('.').ToUpperInvariant())
        {
            case "JSON":
                return (result, _, stream) => ResultJson.Write(result, stream);
            case "SOL":
                SolFormat.CheckHolds(problem);
                return SolFormat.Write;
            case "CSV":
                return CsvExport.Write;
            case "XLSX":
                return WorkbookExport.Write;
            case "GEOJSON":
                GeoJsonExport.CheckHolds(problem);
                return GeoJsonExport.Write;
            default:
                throw new InputException("", "a result is written as .json, .sol, .csv, .xlsx or .geojson");
        }
    }
}
