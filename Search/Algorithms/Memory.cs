using System.Text.Json.Serialization;

namespace Islands.Search.Algorithms;

/// <summary>What an algorithm remembers between rounds. Checkpoints store these names. No array is changed once it is saved.</summary>
[JsonDerivedType(typeof(AnnealerMemory), "annealer")]
[JsonDerivedType(typeof(GeneticMemory), "genetic")]
[JsonDerivedType(typeof(EvolutionMemory), "evolution")]
internal abstract record Memory;

/// <param name="Streaks">Of its <see cref="PenaltyControl"/>.</param>
/// <param name="Bank">If its last round had one.</param>
internal sealed record AnnealerMemory(ByRule Streaks, BankMemory? Bank = null) : Memory;

/// <summary>Of a <see cref="RequestBank"/>.</summary>
internal sealed record BankMemory(Relaxation Use, double[] Prices, double Damping);

/// <param name="Created">How many of the initial plans have been made.</param>
/// <param name="Stagnation">Children since <paramref name="BestPrice"/> last fell.</param>
internal sealed record GeneticMemory(
    Candidate[] Feasible, Candidate[] Infeasible, ByRule Streaks, int Created, int Stagnation, double BestPrice) : Memory;

/// <summary>Of a paper's recipe. Each of the last three is for the recipes that have such a part.</summary>
/// <param name="Parents">The archive of <c>spea</c>, or the pair that <c>ga-grasp</c> is breeding from.</param>
internal sealed record EvolutionMemory(
    Candidate[] Members, Candidate[] Offspring, Candidate? Best, int Created, int Stagnation,
    Candidate[]? Parents = null, ColonyMemory? Colony = null, TabuMemory? Tabu = null) : Memory;

internal sealed record ColonyMemory(double[] Trails, ByRule Penalties, ByRule Streaks);

/// <summary>A tabu search in mid-run.</summary>
internal sealed record TabuMemory(Candidate Current, Candidate Best, int Iteration, TabuEdge[] Edges);

/// <summary>An edge between two nodes that may not change up to an iteration.</summary>
internal readonly record struct TabuEdge(int Low, int High, int Until);
