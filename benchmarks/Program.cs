using Islands.Routing;

namespace Islands.Benchmarks;

internal static class Program
{
    private static readonly (string Name, string Summary, Func<string[], int> Run)[] Benchmarks =
    [
        ("simulation", "The Monte Carlo kernel at each vector width, route pricing and reports", SimulationBenchmark.Run),
        ("gaps", "Gaps of the islands command, and of other solvers, to known solutions", GapBenchmark.Run),
        ("cooperation", "Gaps against the number of islands at fixed iterations, with a plot", CooperationBenchmark.Run),
        ("references", "The evaluated cost of each known solution", GapBenchmark.RunReferences),
        ("loading", "How many routes of known plans the packer loads, and how fast", LoadingBenchmark.Run),
        ("reading", "Time to read 100,000 stops in each format", ReadingBenchmark.Run),
        ("cluster", "Scaling, latency, traffic, faults and a soak, on real silos and Redis", ClusterBenchmark.Run),
    ];

    private static int Main(string[] args)
    {
        if (args.Length == 0 || Array.Find(Benchmarks, benchmark => benchmark.Name == args[0]).Run is not { } run)
        {
            Console.Error.WriteLine("Usage: dotnet run -c Release --project benchmarks -- BENCHMARK [ARGUMENTS]");
            foreach ((string name, string summary, _) in Benchmarks)
            {
                Console.Error.WriteLine($"  {name,-14}{summary}");
            }

            return 2;
        }

        try
        {
            return run(args[1..]);
        }
        catch (InputException error)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }
    }
}
