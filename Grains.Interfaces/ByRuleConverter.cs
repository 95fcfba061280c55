using System.Text.Json;
using System.Text.Json.Serialization;
using Islands.Search.Rules;

namespace Islands.Grains;

/// <summary>Writes violations and penalties as an object with a field for each rule that is not 0, so that rules can be added.</summary>
internal sealed class ByRuleConverter : JsonConverter<ByRule>
{
    public override ByRule Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ByRule numbers = default;
        foreach ((Rule rule, double number) in JsonSerializer.Deserialize<Dictionary<Rule, double>>(ref reader, options) ?? [])
        {
            numbers[rule] = number;
        }

        return numbers;
    }

    public override void Write(Utf8JsonWriter writer, ByRule value, JsonSerializerOptions options) => JsonSerializer.Serialize(
        writer, ByRule.Rules.Where(rule => value[rule] != 0).ToDictionary(rule => rule, rule => value[rule]), options);
}
