using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Islands.Coordinator;

/// <summary>Campaigns on a server, through its HTTP API. They outlive the command.</summary>
internal sealed class RemoteCampaigns(Uri server, string? token) : ICampaigns
{
    private readonly ServerConnection _server = new(server, token);

    /// <summary>Whether a campaign that it starts may wait in the server's queue.</summary>
    public bool MayWait { get; init; }

    public async Task<CampaignView> StartAsync(Problem problem, SolveOptions options, Func<TimeSpan> spent, CancellationToken cancel)
    {
        JsonElement json = ApiJson.ToElement(stream => ProblemJson.Write(problem, stream));
        CampaignOptionsBody asked = new(
            Time: options.Time is { } time ? $"{Math.Max(0.001, (time - spent()).TotalSeconds):0.###}s" : null,
            options.Iterations,
            options.Seed,
            options.Islands,
            options.Topology,
            From: options.From is { } plans ? ApiJson.ToElement(stream => ResultJson.Write(plans, stream)) : null,
            Queue: MayWait ? true : null);
        CampaignView started = _server.Parse<CampaignView>(await _server.PostAsync("campaigns", new CampaignBody(json, asked), cancel));
        string waits = started.State == CampaignPhase.Queued ? " waits in the queue" : "";
        Screen.Error.Line($"Campaign {started.Id} on {_server.Address}{waits}");
        return started;
    }

    /// <summary>Reconnects when the stream breaks, as it does while the server restarts.</summary>
    public async IAsyncEnumerable<CampaignView> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancel)
    {
        while (true)
        {
            using HttpResponseMessage response = await _server.OpenAsync($"{Campaign(id)}/events", cancel);
            SseParser<CampaignView> parser = SseParser.Create(
                await response.Content.ReadAsStreamAsync(cancel), (_, data) => _server.Parse<CampaignView>(data));
            using CancellationTokenSource silence = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            await using var events = parser.EnumerateAsync(silence.Token).GetAsyncEnumerator(silence.Token);
            while (await MoveNextAsync(events, silence))
            {
                yield return events.Current.Data;
                if (events.Current.Data.State.HasEnded())
                {
                    yield break;
                }
            }

            await Task.Delay(ServerConnection.Pause, cancel);
        }
    }

    public async Task<CampaignView> LeaveAsync(string id)
    {
        Screen.Error.Line($"Interrupted. The campaign goes on; end it with: islands stop {id} --cluster {_server.Address}");
        return await StatusAsync(id, CancellationToken.None);
    }

    public async Task<Result?> ResultAsync(string id)
    {
        try
        {
            return ResultJson.Read(await _server.GetAsync($"{Campaign(id)}/result", CancellationToken.None));
        }
        catch (ApiException error) when (error.Status == StatusCodes.Status409Conflict)
        {
            return null;
        }
    }

    public async Task<IReadOnlyList<TracePoint>> TraceAsync(string id) =>
        _server.Parse<TracePoint[]>(await _server.GetAsync($"{Campaign(id)}/trace", CancellationToken.None));

    public async Task<CampaignView> StatusAsync(string id, CancellationToken cancel) =>
        _server.Parse<CampaignView>(await _server.GetAsync(Campaign(id), cancel));

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<CampaignView>> ListAsync(CancellationToken cancel) =>
        _server.Parse<CampaignView[]>(await _server.GetAsync("campaigns", cancel));

    public async Task<Problem> ProblemAsync(string id, CancellationToken cancel) =>
        ProblemJson.Read(await _server.GetAsync($"{Campaign(id)}/problem", cancel));

    public async Task<CampaignView> StopAsync(string id, CancellationToken cancel) =>
        _server.Parse<CampaignView>(await _server.PostAsync($"{Campaign(id)}/stop", null, cancel));

    public Task ResumeAsync(string id, CancellationToken cancel) => _server.PostAsync($"{Campaign(id)}/resume", null, cancel);

    public async Task<Result> EvaluateAsync(Problem problem, Result plans, EvaluationOptions options, CancellationToken cancel)
    {
        EvaluationBody body = new(
            ApiJson.ToElement(stream => ProblemJson.Write(problem, stream)),
            ApiJson.ToElement(stream => ResultJson.Write(plans, stream)),
            new(options.Scenarios, options.Seed));
        return ResultJson.Read(await _server.PostAsync("evaluations", body, cancel, Timeout.InfiniteTimeSpan));
    }

    public ValueTask DisposeAsync()
    {
        _server.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string Campaign(string id) => $"campaigns/{Uri.EscapeDataString(id)}";

    /// <summary>False also where the stream breaks, falls silent or is cancelled.</summary>
    private static async Task<bool> MoveNextAsync(IAsyncEnumerator<SseItem<CampaignView>> events, CancellationTokenSource silence)
    {
        silence.CancelAfter(ServerConnection.Patience);
        try
        {
            return await events.MoveNextAsync();
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            return false;
        }
    }
}
