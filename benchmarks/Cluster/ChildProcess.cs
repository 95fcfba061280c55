using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Islands.Benchmarks;

/// <summary>A server that a benchmark or a test has started. Disposing kills it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int KeptLines = 500;

    private readonly ConcurrentQueue<(TimeSpan At, string Text)> _lines = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Process _process;

    /// <summary>It inherits no <c>ISLANDS_*</c> variable, which could point it at a real cluster.</summary>
    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("ISLANDS_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>The latest lines of both output streams.</summary>
    public string Output => string.Join('\n', _lines.Select(line => line.Text));

    public double Megabytes
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64 / 1e6;
        }
    }

    public double PeakMegabytes
    {
        get
        {
            _process.Refresh();
            return _process.PeakWorkingSet64 / 1e6;
        }
    }

    public bool HasExited => _process.HasExited;

    /// <summary>The processor time of each of its threads so far.</summary>
    public Dictionary<int, TimeSpan> ThreadTimes()
    {
        _process.Refresh();
        return _process.Threads.Cast<ProcessThread>().ToDictionary(thread => thread.Id, thread => thread.TotalProcessorTime);
    }

    /// <summary>The groups of the first line that matches.</summary>
    public async Task<GroupCollection> SaysAsync(string pattern)
    {
        Match match = await Poll.UntilAsync(
            () => Task.FromResult(Regex.Match(Output, pattern)), match => match.Success || _process.HasExited, $"'{pattern}'");
        return match.Success ? match.Groups : throw new InvalidOperationException($"{_process.StartInfo.FileName} has ended:\n{Output}");
    }

    /// <summary>How long after its start it wrote the first line with this prefix.</summary>
    public TimeSpan TimeOf(string start) => _lines.First(line => line.Text.StartsWith(start, StringComparison.Ordinal)).At;

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    /// <summary>Sends SIGTERM, and gives the exit status.</summary>
    public async Task<int> TerminateAsync()
    {
        await SignalAsync("TERM");
        return await ExitAsync();
    }

    /// <summary>Sends a signal such as <c>STOP</c> or <c>CONT</c>.</summary>
    public async Task SignalAsync(string name)
    {
        using Process kill = Process.Start("/bin/sh", ["-c", $"kill -{name} {_process.Id}"]);
        await kill.WaitForExitAsync();
    }

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Poll.Timeout);
        return _process.ExitCode;
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        _lines.Enqueue((_clock.Elapsed, line.Data ?? ""));
        if (_lines.Count > KeptLines)
        {
            _lines.TryDequeue(out _);
        }
    }
}

/// <summary>Waits for a condition, for long enough that only a fault ends the wait, never a slow machine.</summary>
internal static class Poll
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMinutes(3);

    public static async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> holds, string what)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            T value = await read();
            if (holds(value))
            {
                return value;
            }

            if (Stopwatch.GetElapsedTime(start) > Timeout)
            {
                throw new TimeoutException($"Timed out waiting for {what}. The last value was {value}.");
            }

            await Task.Delay(200);
        }
    }
}
