using System.Text.Json;
using System.Text.Json.Serialization;
using Islands.Search.Routes;

namespace Islands.Grains;

/// <summary>
/// A record's JSON from format 2 on: <c>{"Plans": [...], "Record": {...}}</c>. Each distinct list of routes stands once in
/// <c>Plans</c>, and the record holds its index.
/// </summary>
internal static class RecordJson
{
    private static readonly JsonSerializerOptions Whole = new(Payload.JsonOptions)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private static readonly JsonSerializerOptions ByIndex = new(Whole) { Converters = { new PlanIndexConverter() } };

    // The table of the call in progress. Options with a converter of their own for each call would be analysed anew each time.
    [ThreadStatic]
    private static Dictionary<StoredRoute[], int>? _written;

    [ThreadStatic]
    private static StoredRoute[][]? _read;

    public static byte[] Write<T>(T record)
    {
        try
        {
            _written = new(new SameRoutes());
            JsonElement indexed = JsonSerializer.SerializeToElement(record, ByIndex);
            StoredRoute[][] plans = [.. _written.OrderBy(plan => plan.Value).Select(plan => plan.Key)];
            return JsonSerializer.SerializeToUtf8Bytes(new Body(plans, indexed), Whole);
        }
        finally
        {
            _written = null;
        }
    }

    /// <exception cref="JsonException">The text is not such a record.</exception>
    public static T? Read<T>(Stream json)
    {
        try
        {
            Body? body = JsonSerializer.Deserialize<Body>(json, Whole);
            _read = body?.Plans;
            return body is { Record.ValueKind: not JsonValueKind.Undefined } ? body.Record.Deserialize<T>(ByIndex) : default;
        }
        finally
        {
            _read = null;
        }
    }

    private sealed record Body(StoredRoute[][]? Plans, JsonElement Record);

    private sealed class PlanIndexConverter : JsonConverter<StoredRoute[]>
    {
        public override StoredRoute[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            _read?.ElementAtOrDefault(reader.GetInt32()) ?? throw new JsonException();

        public override void Write(Utf8JsonWriter writer, StoredRoute[] value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(_written!.TryAdd(value, _written.Count) ? _written.Count - 1 : _written[value]);
    }

    /// <summary>By content, since a plan that has come from two silos is two objects.</summary>
    private sealed class SameRoutes : IEqualityComparer<StoredRoute[]>
    {
        public bool Equals(StoredRoute[]? x, StoredRoute[]? y) => x == y || (x!.Length == y!.Length && x.Zip(y).All(pair =>
            (pair.First.Type, pair.First.Multiplier) == (pair.Second.Type, pair.Second.Multiplier)
            && pair.First.Stops.SequenceEqual(pair.Second.Stops)
            && (pair.First.Loading is null) == (pair.Second.Loading is null)
            && (pair.First.Loading ?? []).SequenceEqual(pair.Second.Loading ?? [])));

        public int GetHashCode(StoredRoute[] plan) =>
            plan.Aggregate(0, (hash, route) => HashCode.Combine(hash, route.Stops.Length, route.Stops.FirstOrDefault()));
    }
}
