using static Islands.Coordinator.Tests.Samples;

namespace Islands.Coordinator.Tests;

public sealed class PlanReadbackTests(OpenServer open) : IClassFixture<OpenServer>
{
    [Fact]
    public async Task A_plan_or_its_routes_cut_from_a_result_can_be_evaluated_and_started_from()
    {
        Task<JsonNode> EvaluateAsync(string plan) =>
            open.Server.JsonAsync("POST /v1/evaluations", 200, $$"""{"problem": {{Cross}}, "plan": {{plan}} }""");
        JsonNode plans = (await EvaluateAsync(CrossPlan))["plans"]!;

        foreach (JsonNode part in new[] { plans, plans[0]!, plans[0]!["routes"]! })
        {
            Assert.Equal(CrossOptimum, Cost(await EvaluateAsync(part.ToJsonString())), 6);
            string id = await open.Server.StartCampaignAsync($$"""{"iterations": 1, "from": {{part.ToJsonString()}} }""");
            await open.Server.SendAsync($"GET /v1/campaigns/{id}/events", 200);
        }
    }
}
