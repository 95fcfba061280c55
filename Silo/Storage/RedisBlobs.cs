using Islands.Grains;
using StackExchange.Redis;

namespace Islands.Silo;

/// <summary>
/// One Redis hash per campaign, with two fields per record: its content and its tag. Unlike Orleans's grain storage, a client can
/// use it too, and a write that timed out can be repeated.
/// </summary>
internal sealed class RedisBlobs(ClusterSettings settings) : IBlobStore, IDisposable
{
    private const string WriteScript = """
        local tag = redis.call('HGET', KEYS[1], ARGV[2])
        if (tag or '') ~= ARGV[3] and not (tag and string.sub(tag, 1, #ARGV[4]) == ARGV[4]) then return 0 end
        redis.call('HSET', KEYS[1], ARGV[1], ARGV[6], ARGV[2], ARGV[5])
        return 1
        """;

    private readonly Task<ConnectionMultiplexer> _connection = ConnectionMultiplexer.ConnectAsync(RedisConnection.Options(settings));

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

    /// <summary>A read, which unlike PING also fails while Redis is loading its file.</summary>
    public Task PingAsync() => UseAsync(redis => redis.KeyExistsAsync(Hash(RecordKey.Registry.Campaign)));

    public void Dispose() => _connection.ContinueWith(opened => opened.Result.Dispose(), TaskScheduler.Default).Ignore();

    private static string TagField(RecordKey key) => $"{key.Name}.tag";

    private RedisKey Hash(string campaign) => $"{settings.Name}/campaigns/{campaign}";

    private async Task<T> UseAsync<T>(Func<IDatabase, Task<T>> command)
    {
        try
        {
            return await command((await _connection).GetDatabase());
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            throw new UnreachableException(
                $"Redis at {EndPointCollection.ToString(RedisConnection.Options(settings).EndPoints[0])} {Describe(error)}.");
        }
    }

    private static string Describe(Exception error)
    {
        string details = error.ToString();
        bool Mentions(params string[] signs) => signs.Any(sign => details.Contains(sign, StringComparison.Ordinal));
        return Mentions("NOAUTH", "WRONGPASS") ? "refuses the password"
            : Mentions(nameof(System.Security.Authentication.AuthenticationException))
                ? "did not complete a TLS handshake with a trusted certificate"
            : Mentions(nameof(ConnectionFailureType.AuthenticationFailure)) ? "refuses the password or the certificate"
            : error is RedisServerException ? $"refuses the command: {error.Message.TrimEnd('.')}"
            : "does not answer";
    }
}
