using System.ComponentModel;
using System.Text.Json;

namespace Islands.Coordinator;

// What the command line sends, and what the OpenAPI document shows. The server reads these with RequestReader, for its messages.

internal sealed record CampaignBody(
    [property: Description("A problem, as in a JSON problem file or in VROOM's input.")] JsonElement Problem,
    CampaignOptionsBody? Options = null);

internal sealed record CampaignOptionsBody(
    [property: Description("Such as 60s, 10m or 12h. With neither this nor iterations, one that suits the problem.")] string? Time = null,
    [property: Description("Per island. Without a time limit, they make a campaign repeatable.")] long? Iterations = null,
    long? Seed = null,
    [property: Description("The kind of each island, such as ils or ga.")] IReadOnlyList<string>? Islands = null,
    Topology? Topology = null,
    [property: Description("Replaces the problem's objectives.")] IReadOnlyList<Objective>? Objectives = null,
    [property: Description("A result or plan to start from.")] JsonElement? From = null,
    [property: Description("Makes every customer divisible.")] bool? Divisible = null,
    [property: Description("At the server's limit of running campaigns, wait in the queue instead of getting 429.")] bool? Queue = null);

internal sealed record EvaluationBody(
    [property: Description("A problem, as in a JSON problem file or in VROOM's input.")] JsonElement Problem,
    [property: Description("A result, or one plan with its routes. Without it, the steps in VROOM's input.")] JsonElement? Plan = null,
    EvaluationOptionsBody? Options = null);

internal sealed record EvaluationOptionsBody(
    [property: Description("Days to simulate.")] long? Scenarios = null,
    long? Seed = null,
    [property: Description("Makes every customer divisible.")] bool? Divisible = null);

internal sealed record UploadBody(
    [property: Description("A problem in any format that the command line reads.")] IFormFile File,
    [property: Description("A table of vehicle types, for a spreadsheet of stops.")] IFormFile? Fleet = null,
    string? Capacity = null,
    string? Vehicles = null,
    [property: Description("FIELD=HEADER, one to a line, for columns whose headers are not understood.")] string? Column = null,
    string? Encoding = null,
    string? Rounding = null,
    string? Objectives = null,
    string? TravelCv = null,
    string? ServiceCv = null,
    string? DemandCv = null,
    string? LateCost = null,
    [property: Description("true shares a demand that no vehicle can carry whole among several visits.")] string? Divisible = null,
    [property: Description("any, deliveriesFirst or backhauls.")] string? StopOrder = null);

internal sealed record UploadAnswer(
    [property: Description("The problem as JSON, ready for POST /v1/campaigns.")] JsonElement Problem,
    [property: Description("What the reader assumed, left out or doubts.")] IReadOnlyList<string> Notices,
    Inspection Inspection);
