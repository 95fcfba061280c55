namespace Islands.Routing;

/// <summary>Checks anyone's plan against every rule and works out its figures.</summary>
public static class Evaluator
{
    /// <summary>Returns the plan with its totals and broken rules, and with missing departures and loadings worked out.</summary>
    /// <exception cref="InputException">The problem is invalid, or the plan names something that the problem does not have.</exception>
    public static Plan Evaluate(Problem problem, Plan plan, EvaluationOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return Evaluate(problem, new Result { Plans = [plan] }, options, cancellation).Days.First()[0];
    }

    /// <summary>Evaluates every plan of a front or of all periods, in the order given and on the same scenarios.</summary>
    /// <exception cref="InputException">The problem is invalid, or a plan names something that the problem does not have.</exception>
    public static Result Evaluate(
        Problem problem, Result result, EvaluationOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        var job = EvaluationJob.Prepare(problem, result, options, cancellation);
        return job.Finish(job.Run(0, job.Batches, options?.Threads ?? 0, cancellation));
    }
}
