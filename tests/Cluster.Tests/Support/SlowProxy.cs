using System.Net;
using System.Net.Sockets;

namespace Islands.Cluster.Tests;

/// <summary>Forwards TCP connections to a port on loopback, each after a delay.</summary>
internal sealed class SlowProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _closing = new();

    public SlowProxy(int port, TimeSpan delay)
    {
        _listener.Start();
        AcceptAsync(port, delay, _closing.Token).Ignore();
    }

    public string Address => _listener.LocalEndpoint.ToString();

    public void Dispose()
    {
        _closing.Cancel();
        _closing.Dispose();
        _listener.Dispose();
    }

    private static async Task ForwardAsync(TcpClient accepted, int port, TimeSpan delay, CancellationToken closing)
    {
        using TcpClient client = accepted, server = new();
        await Task.Delay(delay, closing);
        await server.ConnectAsync(IPAddress.Loopback, port, closing);
        NetworkStream near = client.GetStream(), far = server.GetStream();
        await Task.WhenAny(near.CopyToAsync(far, closing), far.CopyToAsync(near, closing));
    }

    private async Task AcceptAsync(int port, TimeSpan delay, CancellationToken closing)
    {
        while (true)
        {
            ForwardAsync(await _listener.AcceptTcpClientAsync(closing), port, delay, closing).Ignore();
        }
    }
}
