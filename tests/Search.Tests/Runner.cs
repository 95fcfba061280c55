using System.Text.Json;
using System.Text.Json.Serialization;
using Islands.Grains;

namespace Islands.Search.Tests;

/// <summary>Problems made up in code, and ways to solve them.</summary>
internal static class Runner
{
    private static readonly JsonSerializerOptions Json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static Problem Scatter(int customers, double capacity = 50, ulong seed = 1)
    {
        var rng = new Rng(seed);
        return new Problem
        {
            Depots = [new Depot { Id = "depot", X = 500, Y = 500 }],
            Vehicles = [new Vehicle { Id = "van", Capacity = [capacity] }],
            Customers = [.. Enumerable.Range(0, customers)
                .Select(i => new Customer { Id = $"c{i}", X = rng.Next(1000), Y = rng.Next(1000), Demand = [1 + rng.Next(9)] })],
        };
    }

    public static Task<Result> Solve(Problem problem, SolveOptions options, Action<SolveProgress> hear = null) =>
        Solver.SolveAsync(problem, options, hear is null ? null : new Listener(hear), TestContext.Current.CancellationToken);

    public static string Describe(Result result) => JsonSerializer.Serialize(result, Json);

    /// <summary>As after a restart.</summary>
    public static T Reloaded<T>(T state) => CheckpointFormat.Decode<T>(RecordKey.Registry, CheckpointFormat.Encode(state));

    /// <summary>As another silo receives it.</summary>
    public static T Sent<T>(T message) => WireJson.Read<T>(WireJson.Write(message));

    /// <summary>A whole campaign, one island after another.</summary>
    public static CampaignState Run(SearchProblem problem, SolveOptions options, CampaignState state = null)
    {
        var campaign = new Campaign(problem, Campaign.Resolve(problem.Problem, options), state);
        Island[] islands = [.. campaign.Islands.Select(spec => new Island(problem, spec))];
        while (!campaign.IsFinished(TimeSpan.Zero))
        {
            campaign.Merge([.. campaign.NextRound(TimeSpan.Zero).Select(work => Work(islands[work.Island], work))], TimeSpan.Zero);
        }

        return campaign.Save();
    }

    public static IslandReport Work(Island island, Assignment assignment)
    {
        island.Begin(assignment);
        while (island.Advance(TimeSpan.FromMilliseconds(1), CancellationToken.None))
        {
        }

        return island.Report();
    }
}
