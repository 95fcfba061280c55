using System.Net.Sockets;
using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

public sealed class BadInputTests : IDisposable
{
    private readonly Desk _desk = new();

    public BadInputTests()
    {
        _desk.Write("cross.json", Cross);
        _desk.Write("cut.json", Cross[..150]);
        _desk.Write("negative.json", Cross.Replace("\"demand\": 5}]", "\"demand\": -5}]"));
        _desk.Write("stranger.json", CrossPlan.Replace("e2", "e9"));
    }

    public void Dispose() => _desk.Dispose();

    // An hour's limit would show a refusal that came only after the search.
    [Theory]
    [InlineData("slove cross.json", "did you mean 'solve'")]
    [InlineData("solve", "'PROBLEM' missing")]
    [InlineData("solve cross.json --tme 3s", "did you mean '--time'")]
    [InlineData("solve cross.json --time soon", "--time: 'soon'")]
    [InlineData("solve cross.json --threads 0", "--threads: '0'")]
    [InlineData("solve cross.json --islands ils,magic", "magic")]
    [InlineData("solve cross.json --travel-cv -1", "--travel-cv: '-1'")]
    [InlineData("solve cross.json --column ready", "--column: 'ready' must be a field and a header")]
    [InlineData("solve cross.json --column ready=From", "--column: applies to spreadsheets")]
    [InlineData("solve absent.json", "absent.json: no such file")]
    [InlineData("solve cut.json", "cut.json: line 2")]
    [InlineData("solve negative.json", "customers[3].demand")]
    [InlineData("solve cross.json --time 1h --out nowhere/plan.json", "nowhere/plan.json: cannot be written")]
    [InlineData("solve cross.json --time 1h --out plan.docx", "plan.docx: a result is written as")]
    [InlineData("solve cross.json --time 1h --out cross.json", "would be lost")]
    [InlineData("solve cross.json --time 1h --report plan.html --tiles nonsense", "--tiles")]
    [InlineData("solve cross.json --time 1h --from stranger.json", "e9")]
    [InlineData("evaluate cross.json stranger.json", "stranger.json: ")]
    [InlineData("convert cross.json --out cross.docx", ".json or .vrp")]
    [InlineData("sweep cross.json", "--capacity, --fixed-cost or --relax-windows")]
    [InlineData("resume --state nowhere", "nowhere: holds no run")]
    [InlineData("status", "--cluster: is needed")]
    public async Task Bad_input_is_refused_by_place_and_cause_and_changes_nothing(string arguments, string message)
    {
        Exit exit = await _desk.RunAsync(arguments, status: 2);
        Assert.Contains(message, exit.Error);
        Assert.Empty(exit.Output);
        Assert.Equal(4, Directory.GetFileSystemEntries(_desk.Folder).Length);
        Assert.Equal(Cross, _desk.Read("cross.json"));
    }

    [Theory]
    [InlineData("solve cross.json")]
    [InlineData("status")]
    public async Task A_server_that_is_not_there_is_status_3(string arguments)
    {
        using Socket closed = Server.ReservePort(out string url);
        Assert.Contains($"cannot reach {url}", (await _desk.RunAsync($"{arguments} --cluster {url}", status: 3)).Error);
    }
}
