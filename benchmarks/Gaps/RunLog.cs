using System.Globalization;
using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>So many <c>ils</c> islands, with so many iterations each.</summary>
internal sealed record IslandSetting(int Islands, long Iterations, string Topology)
{
    public const string Alone = "none";

    /// <summary>Two cooperating islands that share the iterations of <paramref name="islands"/> islands.</summary>
    public static IslandSetting Pair(int islands, long iterations) => new(2, islands * iterations / 2, "ring");
}

/// <summary>A run that gave a feasible plan. The gap is a percentage.</summary>
internal sealed record LoggedRun(string Instance, IslandSetting Setting, int Seed, double Cost, double Gap, double CpuSeconds);

/// <summary>The CSV file of the runs that have ended.</summary>
internal sealed class RunLog(string path)
{
    private const string Header = "instance,islands,iterations,topology,seed,cost,gap,cpuSeconds";

    /// <summary>Empty if there is no file yet.</summary>
    public LoggedRun[] Read()
    {
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        return lines.Length == 0 || lines[0] == Header
            ? [.. lines.Index().Skip(1).Where(line => line.Item.Trim() != "").Select(line => Parse(line.Item, line.Index + 1))]
            : throw new InputException($"{path}: line 1", $"must be {Header}");
    }

    /// <summary>Makes the file ready for more rows, so that a path that cannot be written fails before the first run.</summary>
    public void Open()
    {
        string text = File.Exists(path) ? File.ReadAllText(path) : "";
        File.AppendAllText(path, text == "" ? $"{Header}\n" : text.EndsWith('\n') ? "" : "\n");
    }

    public void Add(LoggedRun run) => File.AppendAllText(path, FormattableString.Invariant(
        $"{run.Instance},{run.Setting.Islands},{run.Setting.Iterations},{run.Setting.Topology},{run.Seed},")
        + FormattableString.Invariant($"{run.Cost:0.######},{run.Gap:0.######},{run.CpuSeconds:0.##}\n"));

    private static bool IsNumber(string text, out double value) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private LoggedRun Parse(string line, int number) =>
        line.Split(',', StringSplitOptions.TrimEntries) is [var instance, _, _, var topology, _, _, _, _] cells
        && int.TryParse(cells[1], out int islands) && islands > 0
        && long.TryParse(cells[2], out long iterations) && iterations > 0
        && topology is "ring" or "complete" or IslandSetting.Alone
        && int.TryParse(cells[4], out int seed)
        && IsNumber(cells[5], out double cost) && IsNumber(cells[6], out double gap) && IsNumber(cells[7], out double seconds)
            ? new LoggedRun(instance, new(islands, iterations, topology), seed, cost, gap, seconds)
            : throw new InputException($"{path}: line {number}", $"is not a row of {Header}; mend or remove it");
}
