using Islands.Formats;

namespace Islands.Search.Tests.Recipes;

/// <summary>The papers' problems, and the kinds that stand for their methods.</summary>
internal static class Studies
{
    public static string[] Kinds { get; } = ["aco", "spea", "tabu", "ga-aco", "ga-ils", "ga-rlsh", "ga-tabu", "ga-grasp"];

    public static Problem Load(string name, int mostCustomers = int.MaxValue)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Islands.sln")))
        {
            folder = folder.Parent;
        }

        Problem problem = ProblemFile.Load(Path.Join(folder.FullName, "examples", "studies", name + ".json"));
        return problem with { Customers = [.. problem.Customers.Take(mostCustomers)] };
    }

    public static Task<Result> Solve(Problem problem, string kind, long iterations) =>
        Solver.SolveAsync(problem, new SolveOptions { Islands = [kind], Iterations = iterations, Threads = 1 },
            null, TestContext.Current.CancellationToken);

    /// <summary>A plan that is only its routes and its cost.</summary>
    public static Candidate Plan(double cost, params int[][] routes) =>
        new([.. routes.Select(stops => new StoredRoute(0, stops))], default(Figures) with { Operating = cost }, default, 0, 0);
}
