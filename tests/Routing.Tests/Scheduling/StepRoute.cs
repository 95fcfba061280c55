using Islands.Routing.Scheduling;

namespace Islands.Routing.Tests;

/// <summary>A route as the scheduler is given it, which the verifier's clock can drive with any departure and breaks.</summary>
internal sealed class StepRoute
{
    private const double Slack = PlanVerifier.Slack;

    private readonly ScheduleStep[] _steps;
    private readonly VisitTerms[] _visits;

    public StepRoute(Vehicle vehicle, ScheduleStep[] steps, double closes, double release = 0, Func<Problem, Problem>? change = null)
    {
        var problem = new Problem
        {
            Depots = [new Depot { Id = "depot", X = 0, Y = 0, Window = new TimeWindow(0, closes) }],
            Vehicles = [vehicle],
            Customers = [],
        };
        problem = change?.Invoke(problem) ?? problem;
        (_steps, Terms, Scheduler) = (steps, new DriverTerms(problem, vehicle), new Scheduler(problem));
        _visits = [.. steps.Select(step => new Customer { Id = "", Windows = step.Windows ?? [new(step.Ready, step.Due)] })
            .Select(customer => new VisitTerms(customer))];
        steps.CopyTo(Scheduler.Begin(steps.Length - 1, release));
    }

    public Scheduler Scheduler { get; }

    public DriverTerms Terms { get; }

    public static ScheduleStep Stop(double driving, double work, double ready = 0, double due = double.PositiveInfinity) =>
        new() { Driving = driving, Work = work, Ready = ready, Due = due, IsHard = true };

    public (Schedule Schedule, RouteBreak[] Breaks) Best(bool forPrice = false)
    {
        Schedule schedule = Scheduler.Best(Terms, forPrice);
        return (schedule, Scheduler.Breaks(Scheduler.At(Terms, schedule.Departure)));
    }

    /// <summary>The cost of time and lateness, which is infinite if a rule is broken, and the route's end.</summary>
    public (double Cost, double End) Drive(double departure, RouteBreak[] breaks)
    {
        Vehicle vehicle = Terms.Vehicle;
        PlannedBreak[] planned = [.. breaks.OrderBy(pause => pause.Start).Select(Plan)];
        var clock = new RouteClock(departure, planned);
        Span<double> leaves = stackalloc double[_steps.Length];
        (double cost, bool keeps) = (0, true);
        for (int index = 0; index < _steps.Length - 1; index++)
        {
            ScheduleStep step = _steps[index];
            clock.Drive(step.Driving, step.Speeds);
            clock.WaitFor(_visits[index], step.Work);
            keeps &= !step.IsHard || clock.Now <= step.Due + Slack;
            keeps &= step.RideSteps == 0 || clock.Now - leaves[index - step.RideSteps] <= step.MaxRide + Slack;
            cost += step.LateCost * Math.Max(0, clock.Now - step.Due);
            clock.Work(step.Work);
            leaves[index] = clock.Now;
        }

        clock.Drive(_steps[^1].Driving, _steps[^1].Speeds);
        clock.Finish();
        double end = clock.Now;
        keeps &= end <= Terms.Closes + Slack && end - departure <= Terms.MaxDuration + Slack;
        keeps &= clock.LongestStint <= Terms.MaxStint + Slack && KeepsBreaks(planned, departure, end);
        return (keeps ? cost + (vehicle.DurationCost * (end - departure)) : double.PositiveInfinity, end);
    }

    private PlannedBreak Plan(RouteBreak pause) => Array.Find(Terms.Breaks, terms => terms.Id == pause.Id) is { } found
        ? new(pause.Id, pause.Start, found.Duration, found.IsRest)
        : new(pause.Id, pause.Start, Terms.RestLength, IsRest: true);

    private bool KeepsBreaks(PlannedBreak[] planned, double departure, double end) =>
        planned.Select((pause, at) => pause.Start + Slack >= (at == 0 ? departure : planned[at - 1].End)).All(inTurn => inTurn)
        && Terms.Breaks.All(terms => Array.FindIndex(planned, pause => pause.Id == terms.Id) is >= 0 and var at
            ? terms.Windows.Any(window => planned[at].Start >= window.Ready - Slack && planned[at].Start <= window.Due + Slack)
            : !terms.Always && (departure >= terms.Ready - Slack || end <= terms.Due + Slack));
}
