using System.Diagnostics.Metrics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Islands.Grains;

/// <summary>
/// An immutable record on its way to or from a grain. Within a process it is passed as it is. Between processes it goes as
/// <see cref="WireJson"/>, in which a later release can add fields, and it is parsed only when it is read.
/// </summary>
[GenerateSerializer, Immutable, Alias("islands.parcel`1")]
internal sealed class Payload<T>
    where T : class
{
    [NonSerialized]
    private T? _content;

    [NonSerialized]
    private byte[]? _json;

    public Payload(T content) => _content = content;

    [Id(0)]
    public byte[] Json
    {
        get => Payload.Count(typeof(T).Name, _json ?? WireJson.Write(_content));
        set => _json = value;
    }

    public T Read() => _content ??= WireJson.Read<T>(_json!);

    /// <summary>Writes the JSON now, on this thread. Otherwise the connection does, and holds up its other messages.</summary>
    public Payload<T> Written()
    {
        _json ??= WireJson.Write(_content);
        return this;
    }
}

/// <summary>Wraps records, and counts those that leave the process.</summary>
internal static class Payload
{
    public static Payload<T> Of<T>(T content)
        where T : class => new(content);

    /// <summary>What messages and checkpoints write alike.</summary>
    public static JsonSerializerOptions JsonOptions { get; } = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(), new ByRuleConverter() },
    };

    private static readonly Meter Meter = new("Islands");
    private static readonly Counter<long> Messages =
        Meter.CreateCounter<long>("islands.messages", description: "Records sent to other processes");
    private static readonly Counter<long> Bytes =
        Meter.CreateCounter<long>("islands.message", "By", "Size of the records sent to other processes");

    internal static byte[] Count(string kind, byte[] json)
    {
        KeyValuePair<string, object?> label = new("kind", kind);
        Messages.Add(1, label);
        Bytes.Add(json.Length, label);
        return json;
    }
}
