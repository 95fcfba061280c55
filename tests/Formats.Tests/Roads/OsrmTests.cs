using System.Diagnostics;

namespace Islands.Formats.Tests;

public sealed class OsrmTests : IDisposable
{
    private readonly List<string> _notices = [];
    private readonly DirectoryInfo _cache = Directory.CreateTempSubdirectory("islands-");

    public void Dispose() => _cache.Delete(recursive: true);

    [Theory]
    [InlineData(100, 101)]
    [InlineData(7, 30)]
    [InlineData(1, 3)]
    public async Task Blocks_shrink_to_the_servers_limit_and_give_kilometres_and_minutes(int limit, int locations)
    {
        await using var server = new OsrmStandIn { MaxTableSize = limit };
        Problem problem = await AskAsync(server, Line(new double[locations - 1]));

        foreach ((int from, int to) in Enumerable.Range(0, locations * locations).Select(cell => Math.DivRem(cell, locations)))
        {
            Assert.Equal(OsrmStandIn.Metres(from, to) / 1000, problem.Travel.Distances[from, to], 9);
            Assert.Equal(OsrmStandIn.Metres(from, to) / 600, problem.Travel.Durations[from, to], 9);
        }

        Assert.Empty(_notices);
        Leaves.AssertSame(problem, Samples.Read(Samples.JsonOf(problem)));
    }

    [Fact]
    public async Task Unreachable_stops_are_named_and_have_no_road()
    {
        await using var server = new OsrmStandIn();
        Problem problem = await AskAsync(server, Line(0, 1, 0, 2, 0));

        Assert.Equal(["Unreachable, with no road to and from a depot: \"c2\", \"c4\"."], _notices);
        Assert.Equal(
            [0, 1, double.PositiveInfinity, 3, double.PositiveInfinity, 5],
            Enumerable.Range(0, 6).Select(to => problem.Travel.Distances[0, to]));
    }

    [Fact]
    public async Task Passing_failures_are_retried()
    {
        await using var server = new OsrmStandIn();
        server.Troubles.Enqueue((503, ""));
        server.Troubles.Enqueue((429, ""));

        Assert.Equal(1, (await AskAsync(server, Line(0))).Travel.Distances[0, 1]);
        Assert.Equal(3, server.Requests.Count);
    }

    [Theory]
    [InlineData(500, "", 5, "failed 5 times: status 500")]
    [InlineData(200, "<html>", 1, "is not an OSRM table")]
    [InlineData(200, """{"code": "Ok", "durations": [[0]], "distances": [[0]]}""", 1, "is not an OSRM table")]
    [InlineData(400, """{"code": "InvalidValue", "message": "no"}""", 1, "--osrm: the server refused the request: InvalidValue no")]
    public async Task Lasting_failures_are_reported(int status, string body, int requests, string expected)
    {
        await using var server = new OsrmStandIn();
        Enumerable.Repeat((status, body), 9).ToList().ForEach(server.Troubles.Enqueue);

        Assert.Contains(expected, (await Record.ExceptionAsync(() => AskAsync(server, Line(0)))).Message);
        Assert.Equal(requests, server.Requests.Count);
    }

    [Fact]
    public async Task A_problem_on_a_plane_is_refused_without_a_request()
    {
        await using var server = new OsrmStandIn();

        Assert.Contains(
            "needs lat and lon", (await Assert.ThrowsAsync<InputException>(() => AskAsync(server, Samples.Load("bakery.json")))).Message);
        Assert.Empty(server.Requests);
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 4)]
    public async Task Blocks_fetched_before_a_failure_are_not_asked_for_again_unless_their_file_is_damaged(bool damage, int requests)
    {
        await using var server = new OsrmStandIn { FailsAfter = 2 };
        Problem line = Line(new double[149]);
        await Assert.ThrowsAsync<HttpRequestException>(() => AskAsync(server, line));
        Assert.StartsWith("The 15000 of 22500 road distances fetched so far are kept in", Assert.Single(_notices));
        if (damage)
        {
            using FileStream file = Assert.Single(_cache.GetFiles()).OpenWrite();
            file.Position = 1000;
            file.Write("damage"u8);
        }

        server.FailsAfter = int.MaxValue;
        server.Requests.Clear();
        Problem resumed = await AskAsync(server, line);

        Assert.Equal(requests, server.Requests.Count);
        Assert.Empty(_cache.GetFiles());
        Leaves.AssertSame(await AskAsync(server, line), resumed);
    }

    [Fact]
    public async Task Blocks_kept_for_other_places_are_not_used()
    {
        await using var server = new OsrmStandIn { FailsAfter = 2 };
        await Assert.ThrowsAsync<HttpRequestException>(() => AskAsync(server, Line(new double[149])));
        server.FailsAfter = int.MaxValue;

        Assert.Equal(double.PositiveInfinity, (await AskAsync(server, Line([1, .. new double[148]]))).Travel.Distances[0, 1]);
    }

    // A busy machine can only lengthen the gaps.
    [Fact]
    public async Task Requests_and_their_retries_keep_the_interval()
    {
        await using var server = new OsrmStandIn { MaxTableSize = 1 };
        server.Troubles.Enqueue((503, ""));
        TimeSpan interval = TimeSpan.FromMilliseconds(50);
        await AskAsync(server, Line(0), interval);

        Assert.Equal(6, server.Arrivals.Count);
        Assert.All(server.Arrivals.Zip(server.Arrivals.Skip(1), Stopwatch.GetElapsedTime), gap => Assert.True(gap >= interval, $"{gap}"));
    }

    [Theory]
    [InlineData("https://router.project-osrm.org", 1)]
    [InlineData("https://routing.openstreetmap.de/routed-car", 1)]
    [InlineData("http://localhost:5000", 0)]
    [InlineData("https://osrm.example.org", 0)]
    public void Only_the_public_demo_server_has_an_interval(string address, int seconds) =>
        Assert.Equal(TimeSpan.FromSeconds(seconds), OsrmClient.IntervalFor(new Uri(address)));

    [Fact]
    public async Task A_stop_that_was_moved_to_another_road_network_is_named()
    {
        await using var server = new OsrmStandIn();
        server.Troubles.Enqueue((200, """
            {"code": "Ok", "distances": [[0, 9], [9, 0]], "durations": [[0, 1], [1, 0]],
                "destinations": [{"distance": 3}, {"distance": 7400}]}
            """));
        await AskAsync(server, Line(0));

        Assert.Matches("^Moved more than 1 km .*: \"c1\"", Assert.Single(_notices));
    }

    [Fact]
    public async Task Each_profile_has_its_own_server_and_a_failure_of_one_loses_nothing_of_the_other()
    {
        await using OsrmStandIn cars = new(), bikes = new() { FailsAfter = 0 };
        using OsrmClient car = new(cars.Address, TimeSpan.Zero, default), bike = new(bikes.Address, TimeSpan.Zero, default);
        Problem mixed = WithBikes(Line(0));
        await Assert.ThrowsAsync<HttpRequestException>(() => AskAsync(mixed, new() { [""] = car, ["bike"] = bike }));

        bikes.Troubles.Enqueue((200, """{"code": "Ok", "distances": [[0, 800], [800, 0]], "durations": [[0, 240], [240, 0]]}"""));
        var roads = new Network(await AskAsync(mixed, new() { [""] = car, ["bike"] = bike }));

        Assert.Equal([new(1, 100 / 60.0, true), new(0.8, 4, true)], mixed.Vehicles.Select(type => roads.Of(type).Leg(0, 1)));
        Assert.Single(cars.Requests);
        Assert.Empty(_cache.GetFiles());
    }

    [Fact]
    public async Task A_profile_without_a_server_is_named_and_an_unknown_one_refused()
    {
        await using var server = new OsrmStandIn();
        using var client = new OsrmClient(server.Address, TimeSpan.Zero, default);
        var error = await Assert.ThrowsAsync<InputException>(() => AskAsync(WithBikes(Line(0)), new() { ["foot"] = client }));
        await AskAsync(server, WithBikes(Line(0)));

        Assert.Equal("--osrm: unknown profile \"foot\"; the profiles are \"bike\"", error.Message);
        Assert.Contains("--osrm bike=URL", Assert.Single(_notices));
    }

    [Fact]
    public async Task Places_keep_their_rows_where_tolls_use_them()
    {
        await using var server = new OsrmStandIn();
        Problem line = Line(0, 0);
        Problem problem = await AskAsync(server, line with
        {
            Customers = [line.Customers[0] with { Location = 3 }, line.Customers[1] with { Location = 1 }],
            Travel = new() { Tolls = new(4, [.. Enumerable.Range(0, 16).Select(cell => (double)cell)]) },
        });
        var roads = new Network(Samples.Read(Samples.JsonOf(problem)));

        Assert.Equal((1, 2, 1.5, 3), (roads.Distance(0, 1), roads.Distance(0, 2), roads.Distance(2, 1), roads.Toll(0, 1)));
    }

    [Fact]
    public async Task Jobs_of_VROOM_get_seconds_and_those_at_one_point_stay_one_place()
    {
        await using var server = new OsrmStandIn();
        Problem problem = await AskAsync(server, Samples.Read("""
            {"vehicles": [{"id": 1, "start": [0, 0]}], "jobs": [{"id": 1, "location": [2, 0], "setup": 9}, {"id": 2, "location": [2, 0]}]}
            """));
        var roads = new Network(Samples.Read(Samples.JsonOf(problem)));

        Assert.Equal((2, 200, true), (problem.Travel.Durations.Size, roads.Duration(0, 2), roads.SamePlace(1, 2)));
        Assert.Empty(_notices);
    }

    private static Problem WithBikes(Problem problem) => problem with
    {
        Vehicles = [.. problem.Vehicles, new Vehicle { Id = "b", Capacity = [1], Profile = "bike" }],
        Travel = new() { Profiles = new Dictionary<string, TravelProfile> { ["bike"] = new() } },
    };

    private static Problem Line(params double[] latitudes) => new()
    {
        Name = "line",
        Depots = [new Depot { Id = "d", Lat = 0, Lon = 0 }],
        Vehicles = [new Vehicle { Id = "v", Capacity = [1] }],
        Customers = [.. latitudes.Select((lat, index) => new Customer { Id = $"c{index + 1}", Lat = lat, Lon = index + 1 })],
    };

    private async Task<Problem> AskAsync(OsrmStandIn server, Problem problem, TimeSpan interval = default)
    {
        using var client = new OsrmClient(server.Address, TimeSpan.Zero, interval);
        return await AskAsync(problem, new() { [""] = client });
    }

    private Task<Problem> AskAsync(Problem problem, Dictionary<string, OsrmClient> clients) =>
        RoadMatrices.AddAsync(problem, clients, _cache.FullName, _notices.Add, TestContext.Current.CancellationToken);
}
