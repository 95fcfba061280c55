using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public async Task In_a_pipe_the_result_has_standard_output_to_itself()
    {
        _desk.Write("cross.json", Cross);
        Exit exit = await _desk.RunAsync("solve cross.json --time 1s --seed 5");
        Assert.True((bool)exit.Json["plans"]![0]!["feasible"]!);
        Assert.Equal(5, (int)exit.Json["seed"]!);
        Assert.Contains("rounding none", exit.Error);
        Assert.Contains("Searching for 1s on ", exit.Error);
        Assert.Contains("Feasible plan: cost ", exit.Error);
        Assert.DoesNotContain('\e', exit.Error);
    }

    [Fact]
    public async Task A_limit_that_is_over_before_the_search_starts_gives_a_whole_first_plan_and_says_so()
    {
        _desk.CopyExamples();
        Exit exit = await _desk.RunAsync("solve examples/city/stops.csv --fleet examples/city/fleet.csv --time 1ms");
        Assert.True((bool)exit.Json["plans"]![0]!["feasible"]!);
        Assert.Contains("Building the first plan overran the time limit", exit.Error);
    }

    [Fact]
    public async Task A_sheet_with_a_capacity_is_solved_into_every_format()
    {
        _desk.Write("stops.csv", CrossSheet);
        Exit exit = await _desk.RunAsync(
            $"solve stops.csv --capacity 10 --vehicles 2 {Briefly} --out p.json --out p.sol --out p.csv --out p.xlsx --out p.geojson "
            + "--report p.html --tiles https://tiles.example/{z}/{x}/{y}.png");
        Assert.Equal(CrossOptimum, Cost(_desk.ReadJson("p.json")), 6);
        Assert.Contains("Feasible plan: cost 80", exit.Output);
        Assert.Contains("colour", exit.Error);
        Assert.Contains("Cost 80", _desk.Read("p.sol"));
        Assert.Contains("n2", _desk.Read("p.csv"));
        Assert.StartsWith("PK", _desk.Read("p.xlsx"));
        Assert.Equal("FeatureCollection", (string?)_desk.ReadJson("p.geojson")["type"]);
        Assert.Contains("tiles.example", _desk.Read("p.html"));
    }

    [Fact]
    public async Task An_impossible_stop_is_named_before_the_search_and_the_rest_is_planned()
    {
        _desk.Write("heavy.json",
            Cross.Replace("""{"id": "n2", "x": 0, "y": 20, "demand": 5}""", """{"id": "\u001b[2Jn2", "x": 0, "y": 20, "demand": 11}"""));
        Exit exit = await _desk.RunAsync($"solve heavy.json {Briefly}", status: 1);
        Assert.Matches("(?s)Obstacle: customer .*n2 cannot be served.*Searching for", exit.Error);
        Assert.DoesNotContain('\e', exit.Error + exit.Output);
        JsonNode plan = exit.Json["plans"]![0]!;
        Assert.Contains("capacity", (string?)Assert.Single(plan["unserved"]!.AsArray())!["reason"]);
        Assert.Equal(3, plan["routes"]!.AsArray().Sum(route => route!["stops"]!.AsArray().Count));
    }

    [Fact]
    public async Task Flags_alone_give_a_front_under_uncertainty()
    {
        _desk.Write("two.json", TwoWays);
        Exit exit = await _desk.RunAsync(
            "solve two.json --objectives cost,onTime --travel-cv 10% --late-cost 0.5 --iterations 200 --out front.json");
        JsonArray front = _desk.ReadJson("front.json")["plans"]!.AsArray();
        Assert.Equal([1, 2], front.Select(plan => (int)plan!["totals"]!["vehicles"]!));
        Assert.Matches(@"cheapest \(no. 1\) +14[45][.0-9]* ± ", exit.Output);
        Assert.Matches(@"most punctual \(no. 2\) +240 ", exit.Output);
        Assert.Contains("95th percentile", exit.Output);
    }

    [Fact]
    public async Task Fixed_iterations_give_the_same_plans_on_any_number_of_threads_and_a_start_is_never_lost()
    {
        _desk.Write("many.json", Scattered(80));
        Exit one = await _desk.RunAsync("solve many.json --iterations 2000 --islands ils,ils,ils --threads 1");
        Exit two = await _desk.RunAsync("solve many.json --iterations 2000 --islands ils,ils,ils --threads 2");
        Assert.Equal(one.Output, two.Output);

        _desk.Write("start.json", one.Output);
        Exit again = await _desk.RunAsync("solve many.json --iterations 1 --islands ils --seed 9 --from start.json");
        Assert.InRange(Cost(again.Json), 0, Cost(one.Json) + 1e-6);
    }

    [Fact]
    public async Task A_sweep_pairs_each_capacity_with_its_fixed_cost()
    {
        _desk.Write("stops.csv", CrossSheet);
        Exit exit =
            await _desk.RunAsync($"sweep stops.csv --capacity 4,5,10 --fixed-cost 1,2,30 {Briefly} --out sweep.csv --report sweep.html");
        string[][] rows = [.. _desk.Read("sweep.csv").TrimEnd().Split('\n').Select(row => row.Split(','))];
        IEnumerable<string> Column(string name) => rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)]);
        Assert.Equal(["false", "true", "true"], Column("feasible"));
        Assert.Equal(["128", "140"], Column("cost").Skip(1));
        Assert.Matches(@"10 +30 +140.00 +2 ", exit.Output);
        Assert.Contains("<html", _desk.Read("sweep.html"));
    }
}
