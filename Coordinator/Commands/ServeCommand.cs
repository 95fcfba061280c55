using System.CommandLine;

namespace Islands.Coordinator;

/// <summary><c>islands serve</c>: the HTTP API and the dashboard, on an embedded silo or in front of a cluster.</summary>
internal sealed class ServeCommand : IslandsCommand
{
    private readonly Flag _http;
    private readonly Flag _state;
    private readonly Flag _redis;
    private readonly Flag _threads;
    private readonly Flag _maxBody;
    private readonly Flag _maxCampaigns;
    private readonly Flag _expireAfter;

    public ServeCommand()
        : base("serve", "Run the HTTP API and the dashboard")
    {
        _http = Takes("--http", "URL",
            $"Where to listen; beyond loopback it needs ISLANDS_TOKEN [default: {ServerSettings.DefaultAddress}]", "ISLANDS_HTTP");
        _state = Takes("--state", "DIR", "Keep campaigns here, so that they outlive the server", "ISLANDS_STATE");
        _redis = Takes("--redis", "ADDRESS", "Be a client of the cluster that meets in this Redis", "ISLANDS_REDIS");
        _threads = With(SearchFlags.Threads("ISLANDS_THREADS"));
        _maxBody = Takes(
            "--max-body-mb", "N", $"The largest request, in MiB [default: {ServerSettings.DefaultBodyMebibytes}]", "ISLANDS_MAX_BODY_MB");
        _maxCampaigns = Takes(
            "--max-campaigns", "N", $"How many may run at once [default: {ServerSettings.DefaultCampaigns}]", "ISLANDS_MAX_CAMPAIGNS");
        _expireAfter = Takes(
            "--expire-after", "TIME", "Delete campaigns this long after they end, such as 7d [default: never]", "ISLANDS_EXPIRE_AFTER");
    }

    public override async Task<int> RunAsync(ParseResult line, CancellationToken interrupt)
    {
        ServerSettings settings = new(
            _http.Read(line, Values.Url) ?? new(ServerSettings.DefaultAddress),
            ClusterFlags.Token,
            (int)(_maxBody.ReadValue(line, (text, place) => Values.Whole(text, place, 1, FileLimits.Bytes >> 20))
                ?? ServerSettings.DefaultBodyMebibytes),
            _maxCampaigns.ReadValue(line, Values.Count) ?? ServerSettings.DefaultCampaigns);
        settings.Check();
        TimeSpan? lifetime = _expireAfter.ReadValue(line, Durations.Parse);

        await using CampaignService service = (_redis.Read(line), _state.Read(line)) switch
        {
            ({ } redis, null) => CampaignService.Connect(ClusterSettings.FromEnvironment(redis), logging => logging.AddJsonLogs()),
            (null, var state) => await CampaignService.StartEmbeddedAsync(new()
            {
                Threads = SearchFlags.ReadThreads(_threads, line),
                StateDirectory = state,
                ResumeInterrupted = true,
                Logging = logging => logging.AddJsonLogs(),
            }),
            _ => throw new InputException(_state.Name, "is for an embedded silo; with --redis the cluster keeps the campaigns"),
        };
        if (lifetime is { } age)
        {
            service.ExpireAfter(age);
        }

        await ApiServer.RunAsync(settings, service, interrupt);
        return ExitStatus.Done;
    }
}
