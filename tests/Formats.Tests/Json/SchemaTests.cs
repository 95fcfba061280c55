using System.Text.Json;
using Json.Schema;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class SchemaTests
{
    private static readonly JsonSchema Problems = JsonSchema.FromText(SchemaText("problem"));
    private static readonly JsonSchema Results = JsonSchema.FromText(SchemaText("result"));

    [Fact]
    public void Examples_follow_the_schemas()
    {
        string[] files = Directory.GetFiles(PathOf(""), "*.json", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(Accepts(file.Contains(".plan.") ? Results : Problems, File.ReadAllText(file))));
    }

    [Fact]
    public void What_is_written_follows_the_schemas()
    {
        Assert.True(Accepts(Problems, Full.ProblemText));
        Assert.True(Accepts(Problems, JsonOf(Load("formats/corners.vrp"))));
        Assert.True(Accepts(Results, Written(new Result { Plans = [Full.Plan] }, null, ".json")));
        Assert.True(Accepts(Results, Written(new Result { Periods = [new("Mon", [Full.Plan])] }, null, ".json")));
    }

    [Theory]
    [InlineData("\"demand\": 9", "\"demnad\": 9")]
    [InlineData("\"demand\": 9", "\"demand\": -9")]
    [InlineData("[330, 390]", "[\"half past five\", 390]")]
    [InlineData("\"name\": \"bakery\"", "\"travel\": {\"profiles\": {\"bike\": {\"sped\": 1}}}")]
    [InlineData("\"capacity\": 30, ", "")]
    [InlineData("\"x\": 12, ", "")]
    public void The_schema_refuses_what_the_reader_does(string passage, string replacement)
    {
        string text = Edited("bakery.json", passage, replacement);
        Assert.NotEmpty(Refusal(text));
        Assert.False(Accepts(Problems, text));
    }

    [Fact]
    public void The_schema_and_the_reader_know_the_same_fields()
    {
        using var schema = JsonDocument.Parse(SchemaText("problem"));
        static IEnumerable<string> Fields(JsonElement shape) =>
            shape.GetProperty("properties").EnumerateObject().Select(field => field.Name).Order();
        JsonElement shapes = schema.RootElement.GetProperty("$defs");

        Assert.Equal(ProblemJsonReader.ProblemFields.Order(), Fields(schema.RootElement));
        Assert.Equal(ProblemJsonReader.DepotFields.Order(), Fields(shapes.GetProperty("depot")));
        Assert.Equal(ProblemJsonReader.CustomerFields.Order(), Fields(shapes.GetProperty("customer")));
        Assert.Equal(ProblemJsonReader.ShipmentFields.Order(), Fields(shapes.GetProperty("shipment")));
        Assert.Equal(VehicleJson.Fields.Order(), Fields(shapes.GetProperty("vehicle")));
        Assert.Equal(TravelJson.ProfileFields.Order(), Fields(shapes.GetProperty("roads")));
    }

    private static string SchemaText(string name) => File.ReadAllText(Path.Combine(Root, "schema", $"{name}.schema.json"));

    private static bool Accepts(JsonSchema schema, string text)
    {
        using var document = JsonDocument.Parse(text);
        return schema.Evaluate(document.RootElement).IsValid;
    }
}
