namespace Islands.Coordinator;

/// <summary>The files that a command was asked to write.</summary>
/// <param name="Files">The paths of <c>--out</c>.</param>
/// <param name="Report">The path of <c>--report</c>.</param>
/// <param name="Tiles">The report's map tiles.</param>
internal sealed record Outputs(IReadOnlyList<string> Files, string? Report, string? Tiles)
{
    /// <summary>In a pipe and with no file to go to, the result takes standard output.</summary>
    public bool UsesStandardOutput => Files.Count == 0 && Console.IsOutputRedirected;

    /// <summary>Where text for people goes without getting into the result.</summary>
    public Screen Screen => UsesStandardOutput ? Screen.Error : Screen.Output;

    public static void ToStandardOutput(Action<Stream> write)
    {
        using BufferedStream output = new(Console.OpenStandardOutput(), 1 << 16);
        write(output);
    }

    /// <summary>Refuses a format that cannot hold this problem's result.</summary>
    public void CheckFit(Problem problem)
    {
        foreach (string path in Files)
        {
            ResultFile.CheckFormat(problem, path);
        }
    }

    /// <summary>Roughly what verifying and writing a result will take, which the search must leave of the time limit.</summary>
    public TimeSpan TimeToWrite(Problem problem)
    {
        // Seconds per stop. Simulation is spread over the cores, and takes fewer scenarios as problems grow.
        const double Plain = 3e-6, Rich = 1.5e-5, Simulated = 6e-5;
        const int MostSimulatedStops = 2000;

        int stops = problem.Customers.Count;
        int plans = Math.Max(1, problem.Periods.Count) * (problem.Objectives.Count > 1 ? Archive.MostPlans : 1);
        int rich = Files.Count(path => path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)) + (Report is null ? 0 : 1);
        double writing = (double)plans * stops * (((1 + Files.Count) * Plain) + (rich * Rich));
        double simulating = problem.Uncertainty is null ? 0 : (plans + 1.0) * Math.Min(stops, MostSimulatedStops) * Simulated;
        return TimeSpan.FromSeconds(writing + (simulating / Environment.ProcessorCount));
    }

    /// <summary>Writes the result everywhere, shows its summary and returns the exit status.</summary>
    public int Deliver(Problem problem, Result result, IReadOnlyList<TracePoint> trace)
    {
        int? failure = Deliver(
            write: (stream, extension) => ResultFile.Write(result, problem, stream, extension ?? ".json"),
            report: stream => HtmlReport.Write(stream, problem, result, trace, [], Tiles),
            summarise: () => new Summary(problem, Screen).Show(result));
        if (NoRoadMarker.Driven(problem, result) is { } warning)
        {
            Screen.Error.Line($"Warning: {warning}");
        }

        return failure ?? ExitStatus.Of(result);
    }

    /// <summary>A file that fails stops no other. If all fail, the result goes to standard output, so that it is not lost.</summary>
    /// <param name="write">Writes the result in the format of an extension, or with null in that of standard output.</param>
    /// <param name="report">Writes the report.</param>
    /// <param name="summarise">Shows the summary.</param>
    /// <returns>The exit status of the first failure, or null.</returns>
    public int? Deliver(Action<Stream, string?> write, Action<Stream> report, Action summarise)
    {
        List<string> written = [];
        int? failure = null;
        void Save(string path, Action<Stream> content)
        {
            try
            {
                AtomicFile.Write(path, content);
                written.Add(path);
            }
            catch (Exception error)
            {
                int status = Failure.Report(error, interrupted: false);
                failure ??= status;
            }
        }

        foreach (string path in Files)
        {
            Save(path, stream => write(stream, Path.GetExtension(path)));
        }

        bool rescued = Files.Count > 0 && written.Count == 0;
        if (UsesStandardOutput || rescued)
        {
            ToStandardOutput(stream => write(stream, null));
        }

        if (Report is not null)
        {
            Save(Report, report);
        }

        if (rescued)
        {
            Screen.Error.Line("No file could be written, so the result went to standard output.");
            return failure;
        }

        if (Screen.IsTerminal && Screen.Error.IsTerminal)
        {
            Screen.Error.Gap();
        }

        summarise();
        if (written.Count > 0 || !UsesStandardOutput)
        {
            Screen.Gap();
            Screen.Line(
                written.Count > 0
                    ? $"Wrote {string.Join(", ", written)}"
                    : "Nothing was saved. --out FILE keeps the result, and --report FILE.html draws it.");
        }

        return failure;
    }
}
