using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text;
using StackExchange.Redis;

namespace Islands.Silo;

/// <summary>What came of an attempt to log in to Redis.</summary>
internal enum RedisLogin
{
    NoAnswer,
    Accepted,
    WrongPassword,
    FailedTls,
}

/// <summary>
/// Logs in to Redis on a connection of its own, to learn why commands fail. The client library connects in the background, and
/// its errors name the cause only if an attempt happens to have failed before the command timed out.
/// </summary>
internal static class RedisProbe
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(30);

    public static async Task<RedisLogin> LogInAsync(ClusterSettings settings)
    {
        ConfigurationOptions options = RedisConnection.Options(settings);
        try
        {
            using Socket socket = new(SocketType.Stream, ProtocolType.Tcp);
            using CancellationTokenSource timeout = new(ConnectTimeout);
            await socket.ConnectAsync(options.EndPoints[0], timeout.Token);
            timeout.CancelAfter(ReplyTimeout);

            await using Stream stream = options.Ssl ? new SslStream(new NetworkStream(socket)) : new NetworkStream(socket);
            if (stream is SslStream tls)
            {
                SslClientAuthenticationOptions client = new()
                {
                    TargetHost = options.SslHost,
                    RemoteCertificateValidationCallback = RedisConnection.CertificateValidation(settings),
                };
                await tls.AuthenticateAsClientAsync(client, timeout.Token);
            }

            return await AuthenticateAsync(stream, options, timeout.Token);
        }
        catch (AuthenticationException)
        {
            return RedisLogin.FailedTls;
        }
        catch (Exception error) when (error is SocketException or IOException or OperationCanceledException)
        {
            return RedisLogin.NoAnswer;
        }
    }

    private static async Task<RedisLogin> AuthenticateAsync(Stream stream, ConfigurationOptions options, CancellationToken cancel)
    {
        using StreamReader replies = new(stream, leaveOpen: true);
        string[] login = options.User is { } user ? ["AUTH", user, options.Password ?? ""] : ["AUTH", options.Password ?? ""];
        if (options.Password is not null && IsError(await SendAsync(login), "WRONGPASS"))
        {
            return RedisLogin.WrongPassword;
        }

        string? reply = await SendAsync("PING");
        return reply == "+PONG" ? RedisLogin.Accepted : IsError(reply, "NOAUTH") ? RedisLogin.WrongPassword : RedisLogin.NoAnswer;

        // A command is a RESP array of bulk strings, and these two get a reply of one line.
        async Task<string?> SendAsync(params string[] command)
        {
            IEnumerable<string> parts = command.Select(part => $"${Encoding.UTF8.GetByteCount(part)}\r\n{part}\r\n");
            await stream.WriteAsync(Encoding.UTF8.GetBytes($"*{command.Length}\r\n{string.Concat(parts)}"), cancel);
            return await replies.ReadLineAsync(cancel);
        }
    }

    private static bool IsError(string? reply, string code) => reply?.StartsWith($"-{code}", StringComparison.Ordinal) == true;
}
