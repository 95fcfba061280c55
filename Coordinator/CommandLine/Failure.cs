using System.CommandLine;
using System.CommandLine.Parsing;

namespace Islands.Coordinator;

/// <summary>Words an error for the user, and picks its exit status.</summary>
internal static class Failure
{
    public static int Report(Exception error, bool interrupted)
    {
        if (error is AggregateException { InnerException: { } inner })
        {
            return Report(inner, interrupted);
        }

        (int status, string message) = error switch
        {
            InputException or CheckpointException or CampaignNotFoundException => (ExitStatus.BadInput, error.Message),
            OperationCanceledException when interrupted => (ExitStatus.Interrupted, "interrupted before there was a result"),
            ApiException { Status: 400 or 404 or 409 or 413 or 415 or 422 } => (ExitStatus.BadInput, error.Message),
            ApiException or HttpRequestException or UnreachableException or IOException or UnauthorizedAccessException =>
                (ExitStatus.Unreachable, error.Message),
            CampaignFailedException => (interrupted ? ExitStatus.Interrupted : ExitStatus.Defect, error.Message),
            OutOfMemoryException => (ExitStatus.Defect, "out of memory; try fewer --islands, or a machine with more"),
            _ => (ExitStatus.Defect,
                $"internal error, please report it (ISLANDS_DEBUG=1 shows where): {error.GetType().Name}: {error.Message}"),
        };
        foreach (string line in error is InputException input ? FaultList.Of(input).Select(fault => fault.Message) : [message])
        {
            Screen.Error.Line($"islands: {line}");
        }

        if (Environment.GetEnvironmentVariable("ISLANDS_DEBUG") == "1")
        {
            Array.ForEach(error.ToString().Split('\n'), Screen.Error.Line);
        }

        return status;
    }

    public static int ReportUsage(ParseResult line)
    {
        Command command = line.CommandResult.Command;
        IEnumerable<string> messages = (UnknownFlag(line), line.UnmatchedTokens) switch
        {
            ({ } flag, _) => [Unknown("option", flag, FlagsOf(command))],
            (_, [var first, ..]) when command is RootCommand =>
                [Unknown("command", first, command.Subcommands.Select(known => known.Name))],
            _ => line.Errors.Select(error => error.Message).Distinct(),
        };
        foreach (string message in messages)
        {
            Screen.Error.Line($"islands: {message}");
        }

        Screen.Error.Line($"See 'islands {(command is RootCommand ? "" : command.Name + " ")}--help'.");
        return ExitStatus.BadInput;
    }

    /// <summary>The parser takes a misspelt flag for an argument where one is still open.</summary>
    public static void RefuseUnknownFlags(ParseResult line)
    {
        if (UnknownFlag(line) is { } flag)
        {
            throw new InputException("", Unknown("option", flag, FlagsOf(line.CommandResult.Command)));
        }
    }

    private static string? UnknownFlag(ParseResult line) =>
        line.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value)
            .Concat(line.UnmatchedTokens)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal))?.Split('=')[0];

    private static IEnumerable<string> FlagsOf(Command command) => command.Options.Select(option => option.Name);

    private static string Unknown(string kind, string word, IEnumerable<string> known) =>
        $"unknown {kind} '{word}'; did you mean '{Spelling.Nearest(word, known)}'?";
}
