using System.Net.Sockets;
using System.Text;
using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

/// <summary>The commands that need no search: evaluate, inspect and convert.</summary>
public sealed class FileCommandTests : IDisposable
{
    private readonly Desk _desk = new();

    public FileCommandTests()
    {
        _desk.Write("cross.json", Cross);
        _desk.Write("plan.json", CrossPlan);
    }

    public void Dispose() => _desk.Dispose();

    [Fact]
    public async Task A_plan_that_breaks_a_rule_is_status_1_and_still_written()
    {
        Assert.Equal(CrossOptimum, Cost((await _desk.RunAsync("evaluate cross.json plan.json")).Json), 6);

        Exit exit = await _desk.RunAsync("evaluate cross.json plan.json --capacity 9 --out judged.json", status: 1);
        Assert.Contains("Broken rules", exit.Output);
        Assert.Equal(2, _desk.ReadJson("judged.json")["plans"]![0]!["violations"]!.AsArray().Count);
    }

    [Fact]
    public async Task Random_demands_that_fill_a_van_on_average_overflow_it_on_half_the_days()
    {
        Exit exit = await _desk.RunAsync("evaluate cross.json plan.json --demand-cv 0.1 --scenarios 40000 --seed 3");

        // Each of the two routes then makes a round trip of 40 from its last stop.
        Assert.InRange(Cost(exit.Json), 119, 121);
        Assert.Contains("40,000 days", exit.Error);
    }

    [Fact]
    public async Task A_flag_gives_a_sheet_its_stop_order()
    {
        _desk.Write("stops.csv", "name,type,x,y,demand,returns\nyard,depot,0,0,,\na,,1,0,2,\nb,,2,0,,3\n");
        await _desk.RunAsync("convert stops.csv --capacity 9 --stop-order backhauls --out ordered.json");
        Assert.Equal("backhauls", (string?)_desk.ReadJson("ordered.json")["stopOrder"]);
    }

    [Fact]
    public async Task Inspect_gives_figures_and_obstacles()
    {
        JsonNode roomy = (await _desk.RunAsync("inspect cross.json --vehicles 4 --json")).Json;
        Assert.Equal(0.5, (double)roomy["fillingCoefficient"]!);
        Assert.Equal(0, (double)roomy["overlapIndex"]!);
        Assert.Contains("customer e1 cannot be served", (await _desk.RunAsync("inspect cross.json --capacity 4")).Output);
    }

    [Fact]
    public async Task Inspect_shows_doubts_and_how_each_column_was_read()
    {
        _desk.Write("stops.csv", "name,type,lat,lon,Goods (t),Phone\nyard,depot,48.2,16.3,,\nshop,,48.3,16.4,0.9,555\nlost,,0,0,1,\n");
        _desk.Write("fleet.csv", "id,count,Capacity (kg)\nvan,2,1000\n");
        const string Inspect = "inspect stops.csv --fleet fleet.csv --column demand=Goods";

        Exit shown = await _desk.RunAsync(Inspect);
        Assert.Contains("Warning: \"lost\" is at 0,0", shown.Error);
        Assert.Matches(@"E  Goods \(t\) +demand +t, converted to kg\n +F  Phone +notes\n", shown.Output);

        JsonNode json = (await _desk.RunAsync($"{Inspect} --json")).Json;
        Assert.Equal(1900, (double)json["totalDemand"]![0]!);
        Assert.Contains("0,0", (string?)Assert.Single(json["warnings"]!.AsArray()));
        Assert.Equal("demand", (string?)json["columns"]![4]!["field"]);
    }

    [Fact]
    public async Task Each_bad_cell_has_a_line_of_its_own()
    {
        _desk.Write("stops.csv", "name,type,x,y,demand\nyard,depot,0,0,\na,,1,1,lots\nb,,2,2,-1\n");
        Assert.Equal(
            [
                "islands: stops.csv: row 3, column E (demand): \"lots\" is not a number",
                "islands: stops.csv: row 4, column E (demand): must not be negative, but is \"-1\"",
            ],
            (await _desk.RunAsync("inspect stops.csv --capacity 5", status: 2)).Error.Trim().Split('\n'));
    }

    [Theory]
    [InlineData("solve marked.json --iterations 50")]
    [InlineData("evaluate marked.json marked.plan.json")]
    public async Task A_plan_that_drives_a_huge_leg_is_warned_of(string command)
    {
        _desk.Write("marked.plan.json", """{"routes": [{"vehicle": "v", "stops": [{"customer": "a"}]}]}""");
        _desk.Write("marked.json", """
            {"depots": [{"id": "d"}], "vehicles": [{"id": "v", "capacity": 1}], "customers": [{"id": "a"}],
             "travel": {"distances": [[0, 3], [2147483647, 0]]}}
            """);
        Assert.Contains("Warning: The plan drives a leg that looks like \"no road\": a to d", (await _desk.RunAsync(command)).Error);
    }

    [Fact]
    public async Task Convert_keeps_what_the_flags_add()
    {
        _desk.Write("stops.csv", "name,type,x,y,due\ndepot,depot,0,0,\na,,1,1,50\nb,,2,2,");
        _desk.Write("fleet.csv", "id,capacity\nbike,3");
        await _desk.RunAsync("convert stops.csv --fleet fleet.csv --travel-cv 0.2 --service-cv 30% --late-cost 2 --out robust.json");
        JsonNode problem = _desk.ReadJson("robust.json");
        Assert.Equal("bike", (string?)problem["vehicles"]![0]!["id"]);
        Assert.Equal(0.2, (double)problem["uncertainty"]!["travel"]!["cv"]!);
        Assert.Equal(0.3, (double)problem["uncertainty"]!["service"]!["cv"]!);
        Assert.Equal([2, null], problem["customers"]!.AsArray().Select(customer => (double?)customer!["lateCost"]));
    }

    [Fact]
    public async Task Convert_saves_road_distances_for_reuse()
    {
        _desk.Write("stops.csv", "name,type,lat,lon\ndepot,depot,50.1,4.1\nshop,,50.2,4.2");
        _desk.Environment["XDG_CACHE_HOME"] = _desk.Folder;
        using Socket osrm = Server.ReservePort(out string url);
        osrm.Listen();
        Task<Exit> convert = _desk.RunAsync($"convert stops.csv --capacity 1 --osrm {url}");

        using CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
        using NetworkStream caller = new(await osrm.AcceptAsync(patience.Token), ownsSocket: true);
        using StreamReader request = new(caller);
        Assert.StartsWith("GET /table/v1/", await request.ReadLineAsync(patience.Token));
        const string Table = """{"code": "Ok", "distances": [[0, 15000], [16000, 0]], "durations": [[0, 1200], [1260, 0]]}""";
        caller.Write(
            Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: {Table.Length}\r\n\r\n{Table}"));

        JsonNode travel = (await convert).Json["travel"]!;
        Assert.Equal(16, (double)travel["distances"]![1]![0]!);
        Assert.Equal(20, (double)travel["durations"]![0]![1]!);
    }
}
