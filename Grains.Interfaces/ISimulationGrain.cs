using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using Islands.Formats;
using Islands.Routing;
using Islands.Routing.Simulation;

namespace Islands.Grains;

/// <summary>One silo's share of a Monte Carlo evaluation. It stores nothing: the caller runs lost batches again.</summary>
[Alias("islands.simulation")]
internal interface ISimulationGrain : IGrainWithStringKey
{
    /// <summary>Starts preparing, unless it has.</summary>
    [Alias("prepare")]
    Task Prepare(Payload<SimulationOrder> order);

    /// <summary>Simulates a run of batches on one search thread. Null if the grain has lost its preparation.</summary>
    [Alias("run")]
    Task<Payload<SimulationSums>?> Run(long firstBatch, long batches);

    [Alias("release")]
    Task Release();
}

/// <summary>An evaluation, whose plans have their departures and loadings worked out.</summary>
internal sealed record SimulationOrder(
    [property: JsonConverter(typeof(PackedProblemConverter))] Problem Problem,
    Result Plans,
    long Scenarios,
    long Seed);

/// <summary>Sends a problem as its JSON file, compressed.</summary>
internal sealed class PackedProblemConverter : JsonConverter<Problem>
{
    public override Problem Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using GZipStream packed = new(new MemoryStream(reader.GetBytesFromBase64()), CompressionMode.Decompress);
        using MemoryStream json = new();
        packed.CopyTo(json);
        return ProblemJson.Read(json.GetBuffer().AsMemory(0, (int)json.Length));
    }

    public override void Write(Utf8JsonWriter writer, Problem value, JsonSerializerOptions options)
    {
        using MemoryStream buffer = new();
        using (GZipStream packed = new(buffer, CompressionLevel.Fastest, leaveOpen: true))
        {
            ProblemJson.Write(value, packed);
        }

        writer.WriteBase64StringValue(buffer.GetBuffer().AsSpan(0, (int)buffer.Length));
    }
}
