namespace Islands.Grains;

/// <summary>Stands for the silo that hosts it. Callers key it by the silo that they place it on.</summary>
[Alias("islands.silo")]
internal interface ISiloGrain : IGrainWithStringKey
{
    [Alias("describe")]
    Task<SiloLoad> Describe(string campaign);

    /// <summary>Every active silo that answers.</summary>
    [Alias("survey")]
    Task<SiloLoad[]> Survey();

    /// <summary>Passes orders on to islands that belong on <paramref name="home"/>. Says where each lives, if it has answered.</summary>
    [Alias("deliver")]
    Task<SiloAddress?[]> Deliver(SiloAddress home, RoundId round, Payload<OrderBatch> batch);
}

/// <summary>A silo's search threads, and the islands that it hosts for campaigns other than the one asked about.</summary>
[GenerateSerializer, Immutable, Alias("islands.silo-load")]
internal sealed record SiloLoad([property: Id(0)] SiloAddress Address, [property: Id(1)] int Threads, [property: Id(2)] int OtherIslands);
