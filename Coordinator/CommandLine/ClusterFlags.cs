using System.CommandLine;

namespace Islands.Coordinator;

/// <summary>A server, and one of its campaigns.</summary>
internal sealed class ClusterFlags(IslandsCommand command, string withoutId)
{
    private readonly Argument<string?> _id =
        command.With(new Argument<string?>("ID") { Arity = ArgumentArity.ZeroOrOne, Description = $"The campaign [default: {withoutId}]" });
    private readonly Flag _server = command.Takes("--cluster", "URL", "The address of 'islands serve'", "ISLANDS_CLUSTER");

    /// <summary>The bearer token, for server and command line alike. It is no flag, since other users can read command lines.</summary>
    public static string? Token => Environment.GetEnvironmentVariable("ISLANDS_TOKEN")?.Trim() switch
    {
        null or "" => null,
        var token when token.All(letter => letter is >= ' ' and <= '~') => token,
        _ => throw new InputException("ISLANDS_TOKEN", "must be printable ASCII, to fit an HTTP header"),
    };

    /// <summary>Null where <paramref name="flag"/> names no server.</summary>
    public static RemoteCampaigns? Connect(Flag flag, ParseResult line, bool mayWait = false) =>
        flag.Read(line, Values.Url) is { } server ? new(server, Token) { MayWait = mayWait } : null;

    public RemoteCampaigns Connect(ParseResult line) =>
        Connect(_server, line) ?? throw new InputException(_server.Name, "is needed: the address that 'islands serve' listens on");

    /// <summary>On the command line itself, not by the environment.</summary>
    public bool NamesServer(ParseResult line) => line.GetValue(_server) is not null;

    public bool HasServer(ParseResult line) => _server.Read(line) is not null;

    public string? Id(ParseResult line) => line.GetValue(_id) is { } id ? Values.Text(id, _id.Name) : null;

    /// <summary>
    /// The campaign named, or else the only one in <paramref name="state"/>: a guess among several could hit someone else's.
    /// </summary>
    public async Task<string> ChooseAsync(ParseResult line, RemoteCampaigns server, CampaignPhase? state, CancellationToken cancel)
    {
        if (Id(line) is { } id)
        {
            return id;
        }

        string[] ids = [.. (await server.ListAsync(cancel)).Where(campaign => state is null || campaign.State == state)
            .Select(campaign => campaign.Id)];
        string kind = state is null ? "campaign" : $"{Wording.Name(state)} campaign";
        return ids switch
        {
            [var only] => only,
            [] => throw new InputException("", $"the server has no {kind}"),
            _ => throw new InputException(_id.Name, $"the server has {Words.Count(ids.Length, kind)}; name one of {Wording.Some(ids)}"),
        };
    }
}
