using System.Globalization;
using System.Text.RegularExpressions;
using static Islands.Browser.Tests.DashboardActions;

namespace Islands.Browser.Tests;

public sealed partial class DashboardTests(Chromium chromium, Server server) : IClassFixture<Server>
{
    [Fact]
    public async Task The_city_is_uploaded_watched_stopped_resumed_and_downloaded()
    {
        await using Tab tab = await chromium.OpenDashboardAsync(server);
        await tab.Field("Stops or problem").SetInputFilesAsync(CityFile("stops.csv"));
        await tab.Field("Fleet").SetInputFilesAsync(CityFile("fleet.csv"));
        await tab.StartAsync("10m");

        await Expect(tab.Figure("Stops served")).ToHaveTextAsync("60");
        await Expect(tab["#progress canvas"]).ToBeVisibleAsync();
        await Expect(tab["#improvements tbody tr"].First).ToContainTextAsync("A first plan");
        await Expect(tab["#islands .note"]).ToContainTextAsync(SomePlansSent());
        await Expect(tab["#standing"]).Not.ToHaveTextAsync(await tab["#standing"].TextContentAsync());
        await tab.SwitchAsync("Stop", "stopped");
        await tab.SwitchAsync("Resume", "running");
        await Expect(tab["#standing"]).Not.ToHaveTextAsync(await tab["#standing"].TextContentAsync());
        await tab.SwitchAsync("Stop", "stopped");

        Problem city = ProblemFile.Load(CityFile("stops.csv"), new() { FleetPath = CityFile("fleet.csv") });
        Result result = Evaluator.Evaluate(
            city, ResultFile.Load(await tab.DownloadAsync("json"), city), null, TestContext.Current.CancellationToken);
        string cost = result.Cost.ToString("N2", CultureInfo.InvariantCulture);
        Assert.True(result.Feasible);
        await Expect(tab.Figure("Cost")).ToHaveTextAsync(cost);
        Assert.Contains("Canal Side Café", File.ReadAllText(await tab.DownloadAsync("csv")), StringComparison.Ordinal);
        string report = await tab.DownloadAsync("html");
        tab.AssertQuiet(server.Url);

        // The dashboard goes on polling, so the report's requests are counted in a tab of its own.
        await using Tab offline = await chromium.OpenTabAsync();
        await offline.Page.GotoAsync(new Uri(report).AbsoluteUri);
        await Expect(offline.Figure("Cost")).ToHaveTextAsync(cost);
        offline.AssertQuiet();
    }

    [Fact]
    public async Task Technicians_get_a_front_from_cheap_to_fair_with_their_shifts_and_lunch()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "field-service");
        await using Tab tab = await chromium.OpenDashboardAsync(server);
        await tab.Field("Stops or problem").SetInputFilesAsync(Path.Combine(folder, "jobs.csv"));
        await tab.Field("Fleet").SetInputFilesAsync(Path.Combine(folder, "technicians.csv"));
        await tab["summary:text('More settings')"].ClickAsync();
        await tab.Field("Objectives").FillAsync("cost,longestRoute");
        await tab.StartAsync("10m");

        await Expect(tab.Figure("Stops served")).ToHaveTextAsync("20");
        await tab.SwitchAsync("Stop", "stopped");

        await Expect(tab["#front output"]).ToContainTextAsync("Longest route");
        await Expect(tab["#costs"]).ToContainTextAsync("Time on duty");
        string[] series = await tab.TimelineAsync();
        Assert.Contains(series, bars => bars.StartsWith("Break ", StringComparison.Ordinal));
        Assert.Contains(series, bars => bars.StartsWith("Shift ", StringComparison.Ordinal));
        tab.AssertQuiet(server.Url);
    }

    [Fact]
    public async Task A_point_of_a_live_front_shows_its_plan_at_phone_width()
    {
        await using Tab tab = await chromium.OpenDashboardAsync(server, width: 360);
        await tab.ChooseAsync(Samples.TwoStops() with { Objectives = [Objective.Cost, Objective.Lateness] });
        await tab.AssertFitsWidthAsync();
        await tab.StartAsync("10m");

        await Expect(tab["#front output"]).ToHaveTextAsync("Plan 1 of 2: Cost 170, Lateness 60");
        await tab.ClickPointAsync("#front", 1);
        await Expect(tab.Figure("Cost")).ToHaveTextAsync("220");
        await tab.SwitchAsync("Stop", "stopped");

        await Expect(tab["#routes tbody tr"]).ToHaveCountAsync(2);
        await tab.AssertFitsWidthAsync();
        tab.AssertQuiet(server.Url);
    }

    [Fact]
    public async Task A_dropped_sheet_with_a_customer_named_script_runs_to_the_end_is_listed_and_deleted()
    {
        await using Tab tab = await chromium.OpenDashboardAsync(server);
        await tab.DropAsync("dropped.csv", "name,type,x,y,demand,<i>colour\nyard,depot,0,0,,\n<script>,stop,3,4,1,red\n");
        await tab.Field("Capacity").FillAsync("5");
        await tab.StartAsync("1s");

        await Expect(tab["#state"]).ToHaveTextAsync("finished");
        await Expect(tab["#stops .name"]).ToHaveTextAsync(["<script>"]);
        await Expect(tab["#stops"]).ToContainTextAsync("<i>colour: red");
        await Expect(tab["#notices"]).ToContainTextAsync("<i>colour");
        await Expect(tab.Figure("Cost")).ToHaveTextAsync("10");

        await tab.Page.GetByText("All campaigns").ClickAsync();
        ILocator row = tab["#campaigns tr:has-text('dropped')"];
        await Expect(row).ToContainTextAsync("finished");
        await row.GetByRole(AriaRole.Link).ClickAsync();
        await Expect(tab.Figure("Cost")).ToHaveTextAsync("10");
        await Expect(tab["#progress canvas"]).ToBeVisibleAsync();

        tab.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await tab.Button("Delete").ClickAsync();
        await Expect(tab["#campaigns :is(table, .note):visible"]).ToBeVisibleAsync();
        await Expect(row).ToHaveCountAsync(0);
        tab.AssertQuiet(server.Url);
    }

    [Fact]
    public async Task A_bad_cell_is_named_and_the_form_keeps_what_was_entered()
    {
        await using Tab tab = await chromium.OpenDashboardAsync(server);
        await tab.DropAsync("typo.csv", "name,type,x,y,demand\nyard,depot,0,0,\nshop,stop,3,4,lots\nbar,stop,5,6,few\n");
        await tab.Field("Capacity").FillAsync("5");
        await tab.StartAsync("1s");

        await Expect(tab["#start .error"]).ToContainTextAsync("lots");
        await Expect(tab["#start .error"]).ToContainTextAsync("row 3");
        await Expect(tab["#start .error"]).ToContainTextAsync("row 4");
        await Expect(tab[".file-name"].First).ToHaveTextAsync("typo.csv");
        await Expect(tab.Button("Start")).ToBeEnabledAsync();
    }

    [Fact]
    public async Task Doubts_are_shown_before_the_search_and_a_column_can_be_settled()
    {
        await using Tab tab = await chromium.OpenDashboardAsync(server, width: 360);
        await tab.DropAsync("doubt.csv", "name,type,lat,lon,Dock\nyard,depot,48.2,16.3,\nshop,,48.3,16.4,08:00\nlost,,0,0,\n");
        await tab.StartAsync("1s");
        await Expect(tab["#start .error"]).ToContainTextAsync("the stops need a fleet: give a capacity, a fleet file, or a second sheet");
        await tab.Field("Capacity").FillAsync("5");
        await tab.StartAsync("1s");

        await Expect(tab["#review .warning"]).ToContainTextAsync(["add \"ready=Dock\" to the column settings", "\"lost\" is at 0,0"]);
        await tab.AssertFitsWidthAsync();
        await tab.Page.GetByText("More settings").ClickAsync();
        await tab.Field("Column settings, one to a line").FillAsync("ready=Dock");
        await tab.StartAsync("1s");
        await Expect(tab["#review .warning"]).ToHaveCountAsync(1);
        await Expect(tab["#review tr:has-text('Dock')"]).ToContainTextAsync("ready (clock times)");

        await tab.Button("Start anyway").ClickAsync();
        await Expect(tab["#state"]).ToHaveTextAsync("finished");
        await Expect(tab["#notices .warning"]).ToContainTextAsync("0,0");
    }

    [Fact]
    public async Task An_unknown_campaign_is_explained_and_the_page_allows_only_its_own_scripts()
    {
        await using Tab tab = await chromium.OpenTabAsync();
        IResponse page = await tab.Page.GotoAsync($"{server.Url}/#missing");

        await Expect(tab[".error:visible"]).ToContainTextAsync("no such campaign");
        string policy = await page.HeaderValueAsync("Content-Security-Policy");
        Assert.StartsWith("default-src 'none'; script-src 'self' 'sha256-", policy, StringComparison.Ordinal);
        Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
    }

    [GeneratedRegex("[1-9][0-9,]* plans? sent")]
    private static partial Regex SomePlansSent();
}
