using System.Net.Sockets;
using Islands.Grains;
using Islands.Routing;
using StackExchange.Redis;

namespace Islands.Silo;

/// <summary>The <c>islands-silo</c> command.</summary>
internal static class SiloProgram
{
    private const int BadUsage = 2;
    private const int Unreachable = 3;

    private static async Task<int> Main(string[] arguments)
    {
        if (arguments.Any(argument => argument is "--help" or "-h" or "-?"))
        {
            Console.WriteLine(SiloSettings.Usage);
            return 0;
        }

        if (arguments.Contains("--version"))
        {
            Console.WriteLine(typeof(SiloProgram).Assembly.GetName().Version!.ToString(3));
            return 0;
        }

        try
        {
            await SiloServer.RunAsync(SiloSettings.Parse(arguments, Environment.GetEnvironmentVariable));
            return 0;
        }
        catch (OperationCanceledException)
        {
            // Told to stop while it was still joining.
            return 0;
        }
        catch (InputException error)
        {
            return Report(error.Message, BadUsage);
        }
        catch (Exception error)
            when (error is UnreachableException or OrleansException or RedisException or IOException or SocketException or TimeoutException)
        {
            return Report(error.Message, Unreachable);
        }
    }

    private static int Report(string message, int status)
    {
        Console.Error.WriteLine($"error: {message}");
        return status;
    }
}
