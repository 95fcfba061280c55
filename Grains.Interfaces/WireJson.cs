using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Islands.Routing.Loading;
using Islands.Search.Routes;
using Islands.Search.Solutions;

namespace Islands.Grains;

/// <summary>
/// The JSON of messages. A plan, a front or a pool that a message holds many times is written once, and then by its number.
/// A route's stops are copied as a block of bytes.
/// </summary>
internal static class WireJson
{
    private static readonly JsonSerializerOptions Options = new(Payload.JsonOptions)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters =
        {
            new RouteConverter(), new SharedConverter<StoredRoute>(), new SharedConverter<Candidate>(), new SharedConverter<PooledRoute>(),
        },
    };

    // The arrays of the call in progress, numbered in the order in which they end.
    [ThreadStatic]
    private static Dictionary<object, int>? _written;

    [ThreadStatic]
    private static List<object>? _read;

    public static byte[] Write<T>(T record)
    {
        try
        {
            _written = [];
            return JsonSerializer.SerializeToUtf8Bytes(record, Options);
        }
        finally
        {
            _written = null;
        }
    }

    public static T Read<T>(byte[] json)
    {
        try
        {
            _read = [];
            return JsonSerializer.Deserialize<T>(json, Options)!;
        }
        finally
        {
            _read = null;
        }
    }

    private sealed class SharedConverter<T> : JsonConverter<T[]>
    {
        public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType == JsonTokenType.Number)
            {
                return (T[])_read![reader.GetInt32()];
            }

            var converter = (JsonConverter<T>)options.GetConverter(typeof(T));
            List<T> items = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                items.Add(reader.TokenType == JsonTokenType.Null ? default! : converter.Read(ref reader, typeof(T), options)!);
            }

            _read!.Add(items.ToArray());
            return (T[])_read[^1];
        }

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
        {
            if (_written!.TryGetValue(value, out int number))
            {
                writer.WriteNumberValue(number);
                return;
            }

            var converter = (JsonConverter<T>)options.GetConverter(typeof(T));
            writer.WriteStartArray();
            Array.ForEach(value, item => converter.Write(writer, item, options));
            writer.WriteEndArray();
            _written[value] = _written.Count;
        }
    }

    /// <summary>Its multiplier, the one for returns or NaN, its type and its stops, in base64; in a list with any loading.</summary>
    private sealed class RouteConverter : JsonConverter<StoredRoute>
    {
        public override StoredRoute Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            bool isLoaded = reader.TokenType == JsonTokenType.StartArray && reader.Read();
            ReadOnlySpan<int> words = MemoryMarshal.Cast<byte, int>(reader.GetBytesFromBase64());
            ReadOnlySpan<float> multipliers = MemoryMarshal.Cast<int, float>(words);
            StoredRoute route = new(words[2], [.. words[3..]], null, multipliers[0], float.IsNaN(multipliers[1]) ? null : multipliers[1]);
            if (isLoaded && reader.Read())
            {
                route = route with { Loading = JsonSerializer.Deserialize<PlacedItem[]>(ref reader, options) };
                reader.Read();
            }

            return route;
        }

        public override void Write(Utf8JsonWriter writer, StoredRoute value, JsonSerializerOptions options)
        {
            ReadOnlySpan<float> multipliers = [value.Multiplier, value.ReturnsMultiplier ?? float.NaN];
            ReadOnlySpan<int> words = [.. MemoryMarshal.Cast<float, int>(multipliers), value.Type, .. value.Stops];
            if (value.Loading is null)
            {
                writer.WriteBase64StringValue(MemoryMarshal.AsBytes(words));
                return;
            }

            writer.WriteStartArray();
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(words));
            JsonSerializer.Serialize(writer, value.Loading, options);
            writer.WriteEndArray();
        }
    }
}
