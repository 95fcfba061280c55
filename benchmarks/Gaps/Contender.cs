using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Islands.Formats;
using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>A solver's command line, with <c>{problem}</c>, <c>{seconds}</c>, <c>{seed}</c> and <c>{out}</c> to fill in.</summary>
internal sealed partial record Contender(string Name, string[] Command, string Extension)
{
    public static Contender Parse(string definition) =>
        definition.Split('=', 2) is [var name, var command] && command.Contains("{out}", StringComparison.Ordinal)
            ? new Contender(name, Words(command), ".sol")
            : throw new InputException("--other", "must be NAME=COMMAND, and the command must write its solution to {out}");

    /// <summary>Split at spaces outside quotation marks. No shell is involved.</summary>
    public static string[] Words(string command) => [.. Word().Matches(command).Select(word => word.Groups["word"].Value)];

    /// <summary>Runs the solver alone, and judges the plan that it leaves at <paramref name="output"/>.</summary>
    /// <remarks>With infinite <paramref name="seconds"/>, the solver is never ended for taking too long.</remarks>
    public Attempt Run(string instance, Problem problem, double seconds, int seed, string output)
    {
        string[] words =
        [
            .. Command.Select(word => word.Replace("{seconds}", Numbers.Text(seconds)).Replace("{seed}", Numbers.Text(seed))
                .Replace("{problem}", instance).Replace("{out}", output)),
        ];
        File.Delete(output);
        var clock = Stopwatch.StartNew();
        using Process process = Start(words);
        string? lastError = null;
        process.ErrorDataReceived += (_, line) => lastError = string.IsNullOrWhiteSpace(line.Data) ? lastError : line.Data;
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        (long peak, TimeSpan busy) = Watch(process, clock, patience: (2 * seconds) + 60);
        var attempt = new Attempt(null, clock.Elapsed.TotalSeconds, busy.TotalSeconds, peak / 1e6, null);
        if (!File.Exists(output))
        {
            return attempt with { Fault = $"no plan, exit status {process.ExitCode}: {lastError}" };
        }

        try
        {
            Result result = Evaluator.Evaluate(problem, ResultFile.Load(output, problem));
            string fault = result.Days.SelectMany(plans => plans).SelectMany(plan => plan.Violations).FirstOrDefault("no plan");
            return result.Feasible ? attempt with { Cost = result.Cost } : attempt with { Fault = fault };
        }
        catch (InputException error)
        {
            return attempt with { Fault = error.Message };
        }
    }

    private static Process Start(string[] words)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(words[0], "cannot be started; give the path of a published program", error);
        }
    }

    /// <summary>Waits for the end, and returns the most memory and processor time that the process was seen to have used.</summary>
    private static (long Peak, TimeSpan Busy) Watch(Process process, Stopwatch clock, double patience)
    {
        (long peak, TimeSpan busy) = (0, TimeSpan.Zero);
        while (!process.WaitForExit(50))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
                busy = process.TotalProcessorTime;
                if (clock.Elapsed.TotalSeconds > patience)
                {
                    process.Kill(entireProcessTree: true);
                }
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                // It ended just now.
            }
        }

        process.WaitForExit();
        return (peak, busy);
    }

    [GeneratedRegex("""
        "(?<word>[^"]*)"|'(?<word>[^']*)'|(?<word>\S+)
        """)]
    private static partial Regex Word();
}

/// <summary>One run: the cost of its plan as evaluated here, or why it does not count.</summary>
internal sealed record Attempt(double? Cost, double Seconds, double CpuSeconds, double Megabytes, string? Fault);
