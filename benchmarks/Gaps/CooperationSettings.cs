using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>The command line of the cooperation benchmark.</summary>
internal sealed class CooperationSettings
{
    private const string Usage =
        "cooperation [FOLDER|FILE...] --csv FILE [--plot FILE.svg] [--iterations N] [--counts 2,8,32,128] [--topology ring,none] "
        + "[--pair yes|no] [--seeds 1,2,3] [--islands PATH] [--rounding R] [--args \"MORE FLAGS\"]";

    private static readonly string[] Flags =
        ["--csv", "--plot", "--iterations", "--counts", "--topology", "--pair", "--seeds", "--islands", "--rounding", "--args"];

    private readonly string _program;
    private readonly string[] _moreFlags;

    public CooperationSettings(string[] args)
    {
        ILookup<string, string> given = GapSettings.ByFlag(args, Flags, Usage);
        string[] ListOf(string flag, string otherwise) => given[flag].LastOrDefault(otherwise).Split(',');

        Csv = given["--csv"].LastOrDefault() ?? throw new InputException("--csv", $"is required; usage: {Usage}");
        Plot = given["--plot"].LastOrDefault();
        Instances = given[""].Any() ? GapSettings.FindInstances(given[""]) : [];
        Iterations = given["--iterations"].LastOrDefault() is { } iterations ? Whole("--iterations", iterations, least: 2)
            : Instances.Length == 0 ? null
            : throw new InputException("--iterations", "is required to run instances");
        Seeds = [.. ListOf("--seeds", "1,2,3").Select(seed => Whole("--seeds", seed)).Distinct()];
        string? rounding = given["--rounding"].LastOrDefault();
        Rounding = rounding is null ? null : GapSettings.ParseRounding(rounding);
        _program = given["--islands"].LastOrDefault("islands");
        _moreFlags = [.. rounding is null ? [] : new[] { "--rounding", rounding }, .. given["--args"].SelectMany(Contender.Words)];

        int[] counts = [.. ListOf("--counts", "2,8,32,128").Select(count => Whole("--counts", count))];
        string[] topologies = [.. ListOf("--topology", "ring,none").Select(name => OneOf("--topology", name, "ring", "complete", "none"))];
        bool pair = OneOf("--pair", given["--pair"].LastOrDefault("yes"), "yes", "no") == "yes";
        IEnumerable<IslandSetting> SettingsOf(int count, long each) => topologies
            .Select(topology => new IslandSetting(count, each, topology)).Concat(pair ? [IslandSetting.Pair(count, each)] : []);
        Compared = Iterations is { } budget ? [.. counts.SelectMany(count => SettingsOf(count, budget)).Distinct()] : [];
    }

    public string Csv { get; }

    public string? Plot { get; }

    /// <summary>None where only the file's runs are to be shown.</summary>
    public string[] Instances { get; }

    /// <summary>Per island.</summary>
    public long? Iterations { get; }

    public int[] Seeds { get; }

    public Rounding? Rounding { get; }

    public IslandSetting[] Compared { get; }

    public Contender SolverFor(IslandSetting setting) => new(
        $"{setting.Islands} islands of {setting.Iterations} iterations, {setting.Topology}",
        [
            _program, "solve", "{problem}", "--seed", "{seed}", "--out", "{out}", "--iterations", $"{setting.Iterations}",
            "--islands", string.Join(',', Enumerable.Repeat("ils", setting.Islands)), "--topology", setting.Topology, .. _moreFlags,
        ],
        ".json");

    private static int Whole(string flag, string text, int least = 1) => int.TryParse(text, out int value) && value >= least
        ? value
        : throw new InputException(flag, $"\"{text}\" is not a whole number from {least} to {int.MaxValue}");

    private static string OneOf(string flag, string text, params string[] choices) =>
        choices.Contains(text) ? text : throw new InputException(flag, $"\"{text}\" is not one of {string.Join(", ", choices)}");
}
