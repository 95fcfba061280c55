using System.Net;
using System.Text.RegularExpressions;
using Islands.Grains;
using StackExchange.Redis;

namespace Islands.Silo;

/// <summary>
/// One Redis hash per campaign, with two fields per record: its content and its tag. Unlike Orleans's grain storage, a client can
/// use it too, and a write that timed out can be repeated.
/// </summary>
internal sealed class RedisBlobs(ClusterSettings settings) : IBlobStore, IDisposable
{
    // A full Redis lets a script go on once it has deleted something. So the list of campaigns can always be shortened.
    private const string WriteScript = """
        local tag = redis.call('HGET', KEYS[1], ARGV[2])
        if (tag or '') ~= ARGV[3] and not (tag and string.sub(tag, 1, #ARGV[4]) == ARGV[4]) then return 0 end
        if redis.call('HSTRLEN', KEYS[1], ARGV[1]) >= #ARGV[6] then redis.call('HDEL', KEYS[1], ARGV[2]) end
        redis.call('HSET', KEYS[1], ARGV[1], ARGV[6], ARGV[2], ARGV[5])
        return 1
        """;

    // A user who may not ask for INFO gets nothing.
    private const string MemoryScript = "local info = redis.pcall('INFO', 'memory') return type(info) == 'string' and info";

    private const int FirstContactAttempts = 3;

    private static readonly TimeSpan OutageProbeWait = TimeSpan.FromSeconds(1);

    private readonly Task<ConnectionMultiplexer> _connection = ConnectionMultiplexer.ConnectAsync(RedisConnection.Options(settings));
    private readonly EndPoint _endpoint = RedisConnection.Options(settings).EndPoints[0];
    private readonly Lock _gate = new();
    private Task _probe = Task.CompletedTask;
    private RedisLogin _lastLogin;
    private volatile bool _hasAnswered;

    /// <summary>Whether Redis has never answered this process, which may well have a wrong address, password or authority.</summary>
    public bool IsUnproven => !_hasAnswered && _lastLogin != RedisLogin.Accepted;

    public Task<Tagged<byte[]>?> ReadAsync(RecordKey key) => UseAsync(async redis =>
    {
        RedisValue[] fields = await redis.HashGetAsync(Hash(key.Campaign), [key.Name, TagField(key)]);
        return fields[0].IsNull ? null : new Tagged<byte[]>(fields[0]!, fields[1].ToString());
    });

    public Task<bool> WriteAsync(RecordKey key, byte[] content, WriteClaim claim) => UseAsync(async redis =>
        (int)await redis.ScriptEvaluateAsync(
            WriteScript, [Hash(key.Campaign)], [key.Name, TagField(key), claim.Expected, claim.Writer, claim.NewTag, content]) == 1);

    public Task DeleteAsync(RecordKey key) => UseAsync(redis => redis.HashDeleteAsync(Hash(key.Campaign), [key.Name, TagField(key)]));

    public Task DeleteCampaignAsync(string campaign) => UseAsync(redis => redis.KeyDeleteAsync(Hash(campaign)));

    /// <summary>A write, which unlike PING also fails while Redis is loading its file, full, or a replica.</summary>
    public Task PingAsync() => UseAsync(redis => redis.StringSetAsync($"{settings.Name}/probe", 1, TimeSpan.FromMinutes(1)));

    public Task<StorageUse?> MeasureAsync() => UseAsync(async redis =>
    {
        string memory = (string?)await redis.ScriptEvaluateAsync(MemoryScript) ?? "";
        long Field(string name) => long.TryParse(Regex.Match(memory, $@"\n{name}:(\d+)").Groups[1].ValueSpan, out long value) ? value : 0;
        long used = Field("used_memory") - Field("mem_not_counted_for_evict");
        return Field("maxmemory") is > 0 and long limit ? new StorageUse(used, limit) : null;
    });

    /// <summary>The rows of an Orleans membership table, as JSON.</summary>
    public Task<RedisValue[]> ReadMembersAsync(string clusterId) =>
        UseAsync(redis => redis.HashValuesAsync($"{settings.Name}/members/{clusterId}"));

    public void Dispose() => _connection.ContinueWith(opened => opened.Result.Dispose(), TaskScheduler.Default).Ignore();

    private static string TagField(RecordKey key) => $"{key.Name}.tag";

    private RedisKey Hash(string campaign) => $"{settings.Name}/campaigns/{campaign}";

    private async Task<T> UseAsync<T>(Func<IDatabase, Task<T>> command)
    {
        // On a busy machine the first connection can take longer than a command waits for it.
        int attempts = _hasAnswered ? 1 : FirstContactAttempts;
        while (true)
        {
            try
            {
                T answer = await command((await _connection).GetDatabase());
                (_hasAnswered, _lastLogin) = (true, RedisLogin.Accepted);
                return answer;
            }
            catch (Exception error) when (error is RedisException or TimeoutException)
            {
                RedisLogin login = await ProbeAsync();
                if (login != RedisLogin.Accepted || error is RedisServerException || --attempts == 0)
                {
                    throw new UnreachableException($"Redis at {EndPointCollection.ToString(_endpoint)} {Describe(error, login)}.");
                }
            }
        }
    }

    /// <summary>
    /// Commands that fail together share one probe. Before Redis has ever answered, a wrong setting is likely, so they wait for the
    /// probe. In a later outage they must fail soon, and take the last probe's finding if this one is slow.
    /// </summary>
    private async Task<RedisLogin> ProbeAsync()
    {
        Task probe;
        lock (_gate)
        {
            if (_probe.IsCompleted)
            {
                _probe = Task.Run(async () => _lastLogin = await RedisProbe.LogInAsync(settings));
            }

            probe = _probe;
        }

        await (_hasAnswered ? probe.OrAfter(OutageProbeWait) : probe);
        return _lastLogin;
    }

    private static string Describe(Exception error, RedisLogin login) => login switch
    {
        RedisLogin.WrongPassword => "refuses the password",
        RedisLogin.FailedTls => "did not complete a TLS handshake with a trusted certificate",
        _ when error.Message.Contains("OOM ", StringComparison.Ordinal) => "is full: it uses more than its maxmemory",
        _ => error is RedisServerException ? $"refuses the command: {error.Message.TrimEnd('.')}" : "does not answer",
    };
}
