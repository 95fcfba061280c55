using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

public sealed class VroomInputTests(OpenServer open) : IClassFixture<OpenServer>, IDisposable
{
    // Driving to job 1 first takes 30 s in all, and the steps' order 150 s.
    private const string Day = """
        {"vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "steps": [{"type": "job", "id": 2}, {"type": "job", "id": 1}]}],
         "jobs": [{"id": 1, "location_index": 1}, {"id": 2, "location_index": 2}],
         "matrices": {"car": {"durations": [[0, 10, 50], [50, 0, 10], [10, 50, 0]]}}}
        """;

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public async Task The_commands_know_it_by_its_content()
    {
        _desk.Write("day.json", Day);
        await _desk.RunAsync("convert day.json --out ours.json");

        Assert.Equal(150, Cost((await _desk.RunAsync("evaluate day.json")).Json));
        Assert.Equal(150, Cost((await _desk.RunAsync("evaluate ours.json day.json")).Json));
        Assert.Contains("PLAN: is required", (await _desk.RunAsync("evaluate ours.json", status: 2)).Error);
        Assert.Equal(30, Cost((await _desk.RunAsync("solve day.json --iterations 200")).Json));
    }

    [Fact]
    public async Task The_api_takes_it_as_a_problem()
    {
        Assert.Equal(150, Cost(await open.Server.JsonAsync("POST /v1/evaluations", 200, $$"""{"problem": {{Day}} }""")));

        string broken = Day.Replace("\"location_index\": 2", "\"location_index\": 2, \"service\": -1", StringComparison.Ordinal);
        string refusal = await open.Server.SendAsync("POST /v1/campaigns", 400, $$"""{"problem": {{broken}} }""");
        Assert.Contains("problem.jobs[1].service", refusal);
    }
}
