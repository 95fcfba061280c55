using Islands.Routing;

namespace Islands.Formats;

/// <summary>
/// Reads and writes problems. Formats are told apart by content: JSON, VROOM, VRPLIB, Solomon, Li and Lim, 2L-CVRP, CSV, TSV, xlsx.
/// </summary>
public static class ProblemFile
{
    /// <summary>Reads and validates the problem in a file.</summary>
    /// <exception cref="InputException">The file cannot be read, or does not hold a valid problem.</exception>
    public static Problem Load(string path, ReadOptions? options = null) => Read(InputFile.Read(path), path, options);

    /// <summary>Reads and validates a problem held in memory.</summary>
    /// <param name="content">The bytes of a problem file.</param>
    /// <param name="name">The file's name, for messages and for a problem that has no name of its own.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <exception cref="InputException">The content is not a valid problem.</exception>
    public static Problem Read(byte[] content, string name, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        Source source = ReadFiles(content, name, options);
        Problem problem = WithUniformFleet(WithSomeFleet(source, options), options);
        problem = problem with
        {
            Name = problem.Name.Length > 0 ? problem.Name : Path.GetFileNameWithoutExtension(name),
            StopOrder = options.StopOrder ?? problem.StopOrder,
            Travel = options.Rounding is { } rounding ? WithRounding(problem.Travel, rounding) : problem.Travel,
        };
        problem = (source with { Problem = options.Divisible ? problem.AllDivisible() : problem }).Validated();
        if (source.Steps is { } steps)
        {
            Action<VroomSteps> unheard = _ => options.Note("The vehicles' steps are a plan, so they are left out of the problem.");
            (options.StepsRead ?? unheard)(steps);
        }

        if ((options.Warning ?? options.Notice) is not null)
        {
            IdleFields.Of(problem).Select(idle => source.Located(idle).Message).ToList().ForEach(options.Warn);
            Doubts.Of(problem, ofPlaces: !source.IsBenchmark).ToList().ForEach(options.Warn);
        }

        return problem;
    }

    /// <summary>Writes a problem as JSON (<c>.json</c>) or VRPLIB (<c>.vrp</c>). The file is replaced whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written, or the format cannot hold the problem.</exception>
    public static void Save(Problem problem, string path)
    {
        Action<Problem, Stream> write = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".JSON" => ProblemJson.Write,
            ".VRP" or ".VRPLIB" => VrplibWriter.Write,
            _ => throw new InputException(SafeText.Clean(path), "a problem is written as .json or .vrp"),
        };
        AtomicFile.Write(path, stream => InputFile.Naming(path, () => write(problem, stream)));
    }

    /// <summary>A problem in our format or in VROOM's.</summary>
    internal static Source ParseJson(JsonInput value, string name, ReadOptions options) => VroomReader.Recognises(value)
        ? VroomReader.Read(value, name, options)
        : new Source(ProblemJsonReader.ReadProblem(value), name, _ => null);

    /// <summary>Null for a spreadsheet, which is left open in <paramref name="sheets"/> until its fleet is known.</summary>
    private static Source? Parse(byte[] content, string name, ReadOptions options, SheetReader sheets)
    {
        if (Workbook.Recognises(content))
        {
            sheets.OpenWorkbook(content, name);
            return null;
        }

        ReadOnlyMemory<byte> utf8 = TextDecoder.ToUtf8(content, options);
        if (JsonInput.Recognises(utf8.Span))
        {
            // A sheet's title may begin with a bracket too.
            bool hasMember = utf8.Span.TrimStart(" \t\r\n"u8) is [(byte)'{', .. var body] && body.TrimStart(" \t\r\n"u8) is [(byte)'"', ..];
            return !hasMember && sheets.OpenText(TextDecoder.ToText(utf8), name, needsCoordinates: true)
                ? null
                : JsonInput.Parse(utf8, document => ParseJson(document, name, options));
        }

        VrplibText.CheckStart(utf8);
        string text = TextDecoder.ToText(utf8);
        bool vrplib = VrplibText.Recognises(text);
        Source? benchmark = LoadingBenchmarkReader.Recognises(text) ? LoadingBenchmarkReader.Read(text, name)
            : vrplib && text.Contains("_SECTION", StringComparison.OrdinalIgnoreCase) ? VrplibReader.Read(text, name)
            : SolomonReader.Recognises(text) ? SolomonReader.Read(text, name)
            : LiLimReader.Recognises(text) ? LiLimReader.Read(text, name)
            : null;

        // A sheet's title may look like a VRPLIB header, so without any section the sheet gets the first try.
        return benchmark is not null ? benchmark with { IsBenchmark = true }
            : sheets.OpenText(text, name) ? null
            : vrplib ? VrplibReader.Read(text, name)
            : throw new InputException(
                "line 1",
                "this is not JSON, VRPLIB, Solomon, Li and Lim or 2L-CVRP, "
                    + "nor a table whose header row has the columns lat and lon, or x and y");
    }

    private static Source ReadFiles(byte[] content, string name, ReadOptions options)
    {
        var sheets = new SheetReader(options);
        Source? other = InputFile.Naming(name, () => Parse(content, name, options, sheets));
        if (options.HasFleetFile)
        {
            string fleetName = options.FleetPath ?? "fleet";
            byte[] fleet = options.FleetContent ?? InputFile.Read(fleetName);
            InputFile.Naming(fleetName, () => sheets.OpenFleet(fleet, fleetName));
        }

        return sheets.Read(other);
    }

    private static Travel WithRounding(Travel travel, Rounding rounding) => travel with
    {
        Rounding = rounding,
        Profiles = travel.Profiles.ToDictionary(entry => entry.Key, entry => entry.Value with { Rounding = null }),
    };

    /// <summary>Gives a sheet of stops without a fleet table its one type of vehicle.</summary>
    private static Problem WithSomeFleet(Source source, ReadOptions options)
    {
        if (!source.IsSheet || source.Problem.Vehicles.Count > 0)
        {
            return source.Problem;
        }

        IReadOnlyList<double> capacity = options.Capacity ?? (options.FallbackCapacity is { } fallback ? new[] { fallback } : null)
            ?? throw InputFile.Named(source.FileName, new InputException("", $"the stops need a fleet: {options.Terms.GiveFleet}"));
        return source.Problem with { Vehicles = [new Vehicle { Id = "1", Capacity = capacity }] };
    }

    private static Problem WithUniformFleet(Problem problem, ReadOptions options)
    {
        if (options.Capacity is null && options.Vehicles is null)
        {
            return problem;
        }

        if (options.Capacity is { } capacity && (capacity.Count == 0 || !capacity.All(amount => double.IsFinite(amount) && amount > 0)))
        {
            throw new InputException(options.Terms.Capacity, "must be above 0");
        }

        if (options.Vehicles < 1)
        {
            throw new InputException(options.Terms.Vehicles, "must be at least 1");
        }

        if (problem.Vehicles is not [var only])
        {
            string option = options.Capacity is null ? options.Terms.Vehicles : options.Terms.Capacity;
            throw new InputException(option, $"applies to a fleet of one type, and this problem has {problem.Vehicles.Count} types");
        }

        Vehicle changed = only with { Capacity = options.Capacity ?? only.Capacity, Count = options.Vehicles ?? only.Count };
        return problem with { Vehicles = [changed] };
    }
}
