using Islands.Formats;
using Islands.Grains;

namespace Islands.Coordinator.Tests;

public sealed class SummaryTests
{
    private static readonly Problem Problem = ProblemJson.Read(System.Text.Encoding.UTF8.GetBytes(Samples.TwoWays));

    [Fact]
    public void A_front_names_its_ends_and_the_plan_nearest_to_both()
    {
        Plan[] front = [PlanOf(100, 0), PlanOf(110, 30), PlanOf(130, 45), PlanOf(190, 48), PlanOf(200, 50)];
        string text = Show(Problem with { Objectives = [Objective.Cost, Objective.OnTime] }, front);
        Assert.Matches(@"cheapest \(no. 1\) +100 ", text);
        Assert.Matches(@"most punctual \(no. 5\) +200 ", text);
        Assert.Matches(@"compromise \(no. 3\) +130 ", text);
    }

    [Fact]
    public void An_estimate_comes_with_its_error_its_tail_and_its_saving()
    {
        Plan plan =
            PlanOf(900, 1.5) with { StandardErrors = new(1.25, 0, 0, 0, 0.01), Risk = new(20_000, 1040) { SavingOverMeanPlan = 100 } };
        string text = Show(Problem, plan);
        Assert.Contains("expected cost 900 ± 1.25", text);
        Assert.Matches("95th percentile +1040", text);
        Assert.Contains("100 (10%) against planning on mean values", text);
    }

    [Theory]
    [InlineData(1, 0, true)]
    [InlineData(60, 0, true)]
    [InlineData(1, 0.3, false)]
    public void Waiting_is_shown_and_a_wage_suggested_where_there_is_none(int perMinute, double wage, bool suggested)
    {
        Problem problem = Problem with
        {
            ClockTimes = true,
            InSeconds = perMinute == 60,
            Vehicles = [Problem.Vehicles[0] with { DurationCost = wage }],
        };
        var totals = new Totals { Driving = 40 * perMinute, Working = 165 * perMinute, Waiting = 340 * perMinute };
        Plan plan = new()
        {
            Routes = [new() { Vehicle = "van", Stops = [new() { Customer = "a" }] }],
            Totals = totals with { Duration = 545 * perMinute, LongestRoute = 545 * perMinute },
        };
        string text = Show(problem, plan);
        Assert.Contains("driving 40 min, working 2 h 45, waiting 5 h 40", text);
        Assert.Matches("Longest route +9 h 05", text);
        Assert.Equal(suggested, text.Contains("durationCost", StringComparison.Ordinal));
    }

    [Fact]
    public void A_front_from_cheap_to_fair_shows_the_longest_routes()
    {
        Plan Lasting(double cost, double minutes) => PlanOf(cost, 0) with { Totals = new() { Cost = cost, LongestRoute = minutes } };
        Problem problem = Problem with { ClockTimes = true, Objectives = [Objective.Cost, Objective.LongestRoute] };
        Assert.Matches(@"fairest \(no. 2\) +130 .* 4 h 05", Show(problem, Lasting(100, 500), Lasting(130, 245)));
    }

    [Fact]
    public void Long_lists_are_cut_and_users_text_carries_no_control_codes()
    {
        Plan plan =
            PlanOf(1, 0) with { Feasible = false, Unserved = [.. Enumerable.Repeat(new Unserved("\e[2Jshop\a\u009B", "too\rheavy"), 100)] };
        string text = Show(Problem, plan);
        Assert.Contains("and 88 more", text);
        Assert.Contains("shop", text);
        Assert.DoesNotContain(text, letter => char.IsControl(letter) && letter != '\n');
    }

    [Fact]
    public async Task A_day_of_progress_fills_a_few_pages_of_log()
    {
        using StringWriter log = new() { NewLine = "\n" };
        IEnumerable<CampaignView> standings = Enumerable.Range(0, 86_400).Select(second => new CampaignView
        {
            Id = "1",
            State = CampaignPhase.Running,
            Elapsed = second,
            Islands = [new("ils", null, null, second, 0, null, 0, 0)],
        });
        CampaignView? last = await ProgressDisplay.WriteLinesAsync(standings.ToAsyncEnumerable(), new Screen(log, isTerminal: false));
        Assert.Equal(86_399, last?.Elapsed);
        Assert.InRange(log.ToString().Count(letter => letter == '\n'), 144, 200);
    }

    [Fact]
    public void Trips_shipments_divided_orders_and_alternatives_are_named()
    {
        Problem problem = ProblemJson.Read("""
            {"depots": [{"id": "yard", "x": 0, "y": 0}], "vehicles": [{"id": "van", "capacity": 8, "reloadAt": ["yard"]}],
             "customers": [{"id": "site", "x": 1, "y": 0, "demand": 11, "divisible": true},
                           {"id": "a", "x": 2, "y": 0}, {"id": "b", "x": 9, "y": 0},
                           {"id": "c", "x": 4, "y": 0}, {"id": "d", "x": 5, "y": 0},
                           {"id": "home", "x": 6, "y": 0, "priority": 1}, {"id": "shop", "x": 7, "y": 0, "priority": 2}],
             "shipments": [{"pickup": "a", "delivery": "b", "priority": 5}, {"pickup": "c", "delivery": "d", "prize": 1, "priority": 1}],
             "alternatives": [["home", "shop"]]}
            """u8.ToArray());
        Stop[] stops =
        [
            new() { Customer = "site", Quantity = [8] }, new() { Customer = "site", Quantity = [3], ReloadBefore = "yard" },
            new() { Customer = "a" }, new() { Customer = "b" }, new() { Customer = "shop" },
        ];

        Plan plan = new() { Routes = [new() { Vehicle = "van", Stops = stops }] };
        string text = Show(problem, Evaluator.Evaluate(problem, plan, null, TestContext.Current.CancellationToken));

        Assert.Matches(@"Trips +2 \(1 reload\)", text);
        Assert.Contains("1 of 2 carried, longest ride 7", text);
        Assert.Contains("12 of 14 served", text);
        Assert.Contains("site: 8 + 3", text);
        Assert.Contains("shop, instead of home", text);
        Assert.Matches(@"Not served\n +c to d: [^\n]+\n*$", text);
    }

    private static Plan PlanOf(double cost, double onTime) =>
        new() { Routes = [], Feasible = true, Totals = new() { Cost = cost, OnTime = onTime } };

    private static string Show(Problem problem, params Plan[] plans)
    {
        using StringWriter text = new() { NewLine = "\n" };
        new Summary(problem, new Screen(text, isTerminal: false)).Show(new Result { Plans = plans });
        return text.ToString();
    }
}
