using System.CommandLine;

namespace Islands.Coordinator;

/// <summary><c>islands convert</c>: a problem, with whatever the flags add to it, as JSON or VRPLIB.</summary>
internal sealed class ConvertCommand : IslandsCommand
{
    private readonly Flag _out;
    private readonly ProblemFlags _problem;

    public ConvertCommand()
        : base("convert", "Write a problem as JSON, or as VRPLIB where it fits")
    {
        _out = Takes("--out", "FILE", "The .json or .vrp file to write [default: JSON on standard output]");
        _problem = new(this);
    }

    public override async Task<int> RunAsync(ParseResult line, CancellationToken interrupt)
    {
        // Road distances can take minutes to fetch, so the output file is checked first.
        string? path = _out.Read(line);
        if (path is not null)
        {
            AtomicFile.CheckWritable(path);
        }

        Problem problem = await _problem.LoadAsync(line, interrupt);
        Briefing.ShowProblem(problem);
        if (path is null)
        {
            Outputs.ToStandardOutput(stream => ProblemJson.Write(problem, stream));
        }
        else
        {
            ProblemFile.Save(problem, path);
            Screen.Output.Line($"Wrote {path}");
        }

        return ExitStatus.Done;
    }
}
