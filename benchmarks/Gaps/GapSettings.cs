using System.Globalization;
using Islands.Formats;
using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>The command line of the gap benchmark.</summary>
internal sealed record GapSettings(
    string[] Instances, Contender[] Contenders, double Seconds, int[] Seeds, Rounding? Rounding, string? Keep)
{
    public const string Usage =
        "gaps FOLDER|FILE... [--islands PATH] [--time SECONDS] [--seeds 1,2,3] [--rounding R] [--args \"MORE FLAGS\"] "
        + "[--other \"NAME=COMMAND\"]... [--ortools PATH] [--keep FOLDER]";

    private static readonly string[] Flags = ["--islands", "--time", "--seeds", "--rounding", "--args", "--other", "--ortools", "--keep"];

    public static GapSettings Parse(string[] args)
    {
        ILookup<string, string> given = ByFlag(args, Flags, Usage);
        string? rounding = given["--rounding"].LastOrDefault();
        string[] roundingFlag = rounding is null ? [] : ["--rounding", rounding];
        string[] solve =
        [
            given["--islands"].LastOrDefault("islands"),
            "solve", "{problem}", "--time", "{seconds}s", "--seed", "{seed}", "--out", "{out}",
            .. roundingFlag, .. given["--args"].SelectMany(Contender.Words),
        ];
        return new GapSettings(
            FindInstances(given[""]),
            [
                new Contender("islands", solve, ".json"),
                .. given["--other"].Select(Contender.Parse),
                .. given["--ortools"].Select(
                    path => new Contender("OR-Tools", [path, "{problem}", "{seconds}", "{out}", .. roundingFlag.Skip(1)], ".json")),
            ],
            Positive("--time", given["--time"].LastOrDefault("30").TrimEnd('s')),
            [.. given["--seeds"].LastOrDefault("1,2,3").Split(',').Select(seed => (int)Positive("--seeds", seed))],
            rounding is null ? null : ParseRounding(rounding),
            given["--keep"].LastOrDefault());
    }

    /// <summary>The values of each flag. Arguments without a flag stand under the empty name.</summary>
    public static ILookup<string, string> ByFlag(string[] args, string[] flags, string usage)
    {
        List<(string Flag, string Value)> pairs = [];
        for (int i = 0; i < args.Length; i++)
        {
            pairs.Add(!args[i].StartsWith("--", StringComparison.Ordinal) ? ("", args[i])
                : flags.Contains(args[i]) && i + 1 < args.Length ? (args[i], args[++i])
                : throw new InputException(args[i], $"usage: {usage}"));
        }

        return pairs.ToLookup(pair => pair.Flag, pair => pair.Value);
    }

    /// <summary>The given files, and the problems directly in the given folders, smallest first.</summary>
    public static string[] FindInstances(IEnumerable<string> paths)
    {
        string[] instances = [.. paths.SelectMany(path => Directory.Exists(path) ? ProblemsIn(path) : [path])];
        return instances.Length > 0
            ? instances
            : throw new InputException("", "name a folder of .vrp, .txt or .json problems, or some such files");
    }

    public Problem Load(string instance) => ProblemFile.Load(instance, new ReadOptions { Rounding = Rounding });

    public static Rounding ParseRounding(string name) => Array.IndexOf(JsonNames.Roundings, name) is >= 0 and var index
        ? (Rounding)index
        : throw new InputException("--rounding", "must be none, nearest or tenths");

    private static IEnumerable<string> ProblemsIn(string folder) => Directory.GetFiles(folder)
        .Where(file => Path.GetExtension(file) is ".vrp" or ".txt" or ".json" && !file.EndsWith(".plan.json", StringComparison.Ordinal))
        .OrderBy(file => new FileInfo(file).Length).ThenBy(file => file, StringComparer.Ordinal);

    private static double Positive(string flag, string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value > 0
            ? value
            : throw new InputException(flag, $"\"{text}\" is not a number above 0");
}
