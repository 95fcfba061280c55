using Islands.Formats;
using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>The solution that lies beside an instance, and gaps to it.</summary>
internal static class KnownSolutions
{
    /// <summary>Equal costs added in another order differ in their last bits, which must not show as -0.00.</summary>
    public static double? Gap(double? cost, double? known) =>
        known > 0 && 100 * (cost - known) / known is { } gap ? (Math.Abs(gap) < 1e-9 ? 0 : gap) : null;

    public static string NameOf(string instance) => Path.GetFileNameWithoutExtension(instance);

    public static string? SolutionOf(string instance) =>
        Array.Find([Path.ChangeExtension(instance, ".sol"), Path.ChangeExtension(instance, ".plan.json")], File.Exists);

    /// <summary>The routes are evaluated, because some sets scale their stated costs by powers of ten.</summary>
    public static Result? Known(string instance, Problem problem) =>
        SolutionOf(instance) is { } path ? Evaluator.Evaluate(problem, ResultFile.Load(path, problem)) : null;
}
