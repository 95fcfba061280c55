using static Islands.Routing.PlanVerifier;
using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>The hard rules on a route's breaks and rests. Breaches are added to <paramref name="faults"/>.</summary>
internal sealed class BreakRules(Problem problem, Timeline timeline, List<string> faults)
{
    /// <summary>A stint adds up pieces of legs, each of which may pass a break's start by the usual slack.</summary>
    private const double StintSlack = 10 * Slack;

    /// <summary>Words such as <c>from 12:00 to 13:00, or at 15:00</c>.</summary>
    public static string Describe(Problem problem, IEnumerable<TimeWindow> starts) => string.Join(", or ", starts.Select(window =>
        window.Ready == window.Due ? $"at {Time(problem, window.Ready)}"
        : double.IsFinite(window.Due) ? $"from {Time(problem, window.Ready)} to {Time(problem, window.Due)}"
        : $"from {Time(problem, window.Ready)} on"));

    public void Check()
    {
        PlannedBreak[] taken = [.. timeline.Breaks];
        CheckOrder(taken);
        foreach (var wanted in timeline.Vehicle.Breaks)
        {
            Check(wanted, Array.FindAll(taken, pause => pause.Id == wanted.Id));
        }

        if (timeline.Vehicle.Rest is { } rest && timeline.LongestStint > rest.AfterDriving + StintSlack)
        {
            faults.Add($"drives for {Number(timeline.LongestStint)} without a rest of {Number(rest.Duration)}, "
                + $"but rest.afterDriving is {Number(rest.AfterDriving)}");
        }
    }

    private static string Name(string id) => id == Rest.Id ? "a rest" : $"break \"{id}\"";

    private void CheckOrder(PlannedBreak[] taken)
    {
        foreach (var (index, pause) in taken.Index())
        {
            if (pause.Start < timeline.Departure - Slack)
            {
                faults.Add($"{Name(pause.Id)} starts at {At(pause.Start)}, before the departure at {At(timeline.Departure)}");
            }
            else if (index > 0 && taken[index - 1] is var last && pause.Start < last.Start + last.Length - Slack)
            {
                faults.Add($"{Name(pause.Id)} starts at {At(pause.Start)}, but {Name(last.Id)} lasts until {At(last.Start + last.Length)}");
            }
        }
    }

    private void Check(Break wanted, PlannedBreak[] taken)
    {
        var (starts, name, end) = (wanted.Starts, Name(wanted.Id), timeline.End.Times.Leave);
        if (taken.Length > 1)
        {
            faults.Add($"{name} is taken {taken.Length} times");
        }
        else if (taken is [var pause])
        {
            if (!(VisitTerms.FirstMomentIn(starts, pause.Start) <= pause.Start + Slack))
            {
                faults.Add($"{name} starts at {At(pause.Start)}, but must start {Describe(problem, starts)}");
            }
        }
        else if (wanted.Always)
        {
            faults.Add($"{name} is not taken, but every route needs it");
        }
        else if (timeline.Departure < starts[0].Ready - Slack && end > starts[^1].Due + Slack)
        {
            faults.Add($"{name} is not taken, but a route that runs from {At(timeline.Departure)} to {At(end)} must start it "
                + Describe(problem, starts));
        }
    }

    private string At(double time) => Time(problem, time);
}
