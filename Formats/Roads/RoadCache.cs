using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Keeps the legs of a fetch that broke off, so that the next try for the same places asks only for the rest.</summary>
internal sealed class RoadCache
{
    private const int HashBytes = 32;

    /// <summary>Maps change, so older legs are not mixed with new ones.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    private readonly string _folder;

    public RoadCache(string folder, Uri server, Place[] places, bool inSeconds)
    {
        string request = $"1 {server} {Numbers.Join(",", places.SelectMany(place => new[] { place.Lat!.Value, place.Lon!.Value }))}";
        request += inSeconds ? " seconds" : "";
        _folder = folder;
        FilePath = Path.Join(folder, $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(request)))[..32]}.roads");
    }

    /// <summary>In the user's cache folder.</summary>
    public static string DefaultFolder => Path.Join(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
            : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache"),
        "islands",
        "roads");

    public string FilePath { get; }

    /// <summary>What an earlier try left. Null where there is nothing, or it is too old or damaged.</summary>
    public RoadTable? Load(int size) => Quietly(() =>
    {
        DateTime oldest = DateTime.UtcNow - Lifetime;
        foreach (FileInfo file in new DirectoryInfo(_folder).GetFiles("*.roads").Where(file => file.LastWriteTimeUtc < oldest))
        {
            file.Delete();
        }

        using FileStream stream = File.OpenRead(FilePath);
        var table = new RoadTable(size);
        byte[] flags = new byte[size], stored = new byte[HashBytes];
        byte[] hash = Transfer(table, flags, stream.ReadExactly);
        stream.ReadExactly(stored);
        table.OffRoad.UnionWith(Enumerable.Range(0, size).Where(location => ((Row)flags[location]).HasFlag(Row.OffRoad)));
        table.Moved.UnionWith(Enumerable.Range(0, size).Where(location => ((Row)flags[location]).HasFlag(Row.Moved)));
        return hash.SequenceEqual(stored) ? table : null;
    });

    /// <summary>False where the file cannot be written.</summary>
    public bool Save(RoadTable table) => Quietly(() =>
    {
        Row FlagsOf(int location) =>
            (table.Distances.AsSpan(location * table.Size, table.Size).ContainsAnyExcept(double.NaN) ? Row.Stored : 0)
            | (table.OffRoad.Contains(location) ? Row.OffRoad : 0)
            | (table.Moved.Contains(location) ? Row.Moved : 0);

        Directory.CreateDirectory(_folder);
        byte[] flags = [.. Enumerable.Range(0, table.Size).Select(location => (byte)FlagsOf(location))];
        AtomicFile.Write(FilePath, stream => stream.Write(Transfer(table, flags, bytes => stream.Write(bytes))));
        return true;
    });

    public void Delete() => Quietly(() =>
    {
        File.Delete(FilePath);
        return true;
    });

    /// <summary>Reads or writes a byte of flags for each location, then both halves of each stored row. Returns their hash.</summary>
    private static byte[] Transfer(RoadTable table, byte[] flags, Action<Span<byte>> transfer)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Pass(Span<byte> bytes)
        {
            transfer(bytes);
            hash.AppendData(bytes);
        }

        Pass(flags);
        foreach (int row in Enumerable.Range(0, table.Size).Where(row => ((Row)flags[row]).HasFlag(Row.Stored)))
        {
            Pass(MemoryMarshal.AsBytes(table.Distances.AsSpan(row * table.Size, table.Size)));
            Pass(MemoryMarshal.AsBytes(table.Durations.AsSpan(row * table.Size, table.Size)));
        }

        return hash.GetHashAndReset();
    }

    /// <summary>Without its cache a fetch is only slower, so trouble with the file is no error.</summary>
    private static T? Quietly<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            return default;
        }
    }

    [Flags]
    private enum Row : byte
    {
        Stored = 1,
        OffRoad = 2,
        Moved = 4,
    }
}
