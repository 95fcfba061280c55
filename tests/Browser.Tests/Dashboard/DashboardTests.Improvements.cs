using System.Text;

namespace Islands.Browser.Tests;

// The API's answers are made up here, since a real search does not repeat its times.
public sealed partial class DashboardTests
{
    [Fact]
    public async Task New_best_plans_are_marked_by_source_in_the_chosen_period_and_a_team_has_one_line()
    {
        await using Tab tab = await OpenFinishedAsync(
            totals: """
                [{"source": "construction", "plans": 2, "saving": 0}, {"source": "parts", "plans": 2, "saving": 30.5},
                 {"source": "<b>new", "plans": 1, "saving": 10}]
                """,
            plans: """
                [{"seconds": 1, "period": "mon", "source": "construction", "cost": 200},
                 {"seconds": 1, "period": "tue", "source": "construction", "cost": 90},
                 {"seconds": 2, "period": "mon", "source": "parts", "cost": 169.5},
                 {"seconds": 3, "period": "mon", "source": "parts", "cost": 169.5},
                 {"seconds": 4, "period": "tue", "source": "<b>new", "cost": 80}]
                """);

        await Expect(tab["#improvements tbody tr"]).ToHaveTextAsync(
            ["ConstructionA first plan, built from nothing20.00", "PartsIslands improved a part of the plan each230.50", "<b>new110.00"]);
        Assert.Equal(
            ["Best cost: 200 169.5 169.5 169.5", "Construction: 200", "Construction: Construction", "Parts: 169.5", "Parts: Parts Parts"],
            await tab.SeriesAsync("#improvements"));
        await tab.Field("Period of the chart").SelectOptionAsync("tue");
        await tab.Button("Later half").ClickAsync();
        Assert.Equal(["Best cost: 80 80", "<b>new: 80", "<b>new: <b>new"], await tab.SeriesAsync("#improvements"));

        await Expect(tab["#progress canvas"]).ToBeVisibleAsync();
        Assert.Equal(["1–2 · ils: 200 200", "3 · ils: 90 90"], await tab.SeriesAsync("#progress"));
        await tab.AssertFitsWidthAsync();
        tab.AssertQuiet(server.Url);
    }

    [Fact]
    public async Task A_campaign_without_a_record_of_its_best_plans_says_so()
    {
        await using Tab tab = await OpenFinishedAsync(totals: "[]", plans: "[]");

        await Expect(tab["#improvements"]).ToContainTextAsync("None is on record");
        await Expect(tab["#improvements :is(canvas, table):visible"]).ToHaveCountAsync(0);
        tab.AssertQuiet(server.Url);
    }

    private async Task<Tab> OpenFinishedAsync(string totals, string plans)
    {
        static string Island(string period) =>
            $$"""{"kind": "ils", "period": "{{period}}", "iterations": 9, "migrantsSent": 0, "migrantsAccepted": 0}""";
        using MemoryStream problem = new();
        ProblemJson.Write(Samples.TwoStops(), problem);
        Dictionary<string, string> answers = new()
        {
            ["events"] = $$"""
                data: {"id": "done", "state": "finished", "topology": "ring", "elapsed": 5, "fraction": 1, "resultVersion": 4, "front": [],
                  "islands": [{{Island("mon")}}, {{Island("mon")}}, {{Island("tue")}}], "improvements": {{totals}} }
                """.ReplaceLineEndings("") + "\n\n",
            ["improvements"] = plans,
            ["trace"] = """
                [{"seconds": 1, "island": 0, "kind": "ils", "cost": 200}, {"seconds": 1, "island": 1, "kind": "ils", "cost": 200},
                 {"seconds": 1, "island": 2, "kind": "ils", "cost": 90}]
                """,
            ["problem"] = Encoding.UTF8.GetString(problem.ToArray()),
            ["result"] = """{"plans": []}""",
        };
        Tab tab = await chromium.OpenTabAsync(width: 360);
        await tab.Page.RouteAsync(
            "**/v1/campaigns/done/*", route => route.FulfillAsync(new() { Body = answers[new Uri(route.Request.Url).Segments[^1]] }));
        await tab.Page.GotoAsync($"{server.Url}/#done");
        return tab;
    }
}
