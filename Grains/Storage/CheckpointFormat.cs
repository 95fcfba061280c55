using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;

namespace Islands.Grains;

/// <summary>
/// The envelope of everything stored: <c>ISLANDS\n</c>, a little-endian 32-bit version, the SHA-256 of the body, and the body,
/// which is gzip.
/// </summary>
internal static class CheckpointFormat
{
    /// <summary>Raise it when a stored record changes so that the release before could misread it, and keep reading the old.</summary>
    public const int Version = 2;

    public const int VersionOffset = 8;
    private const int HashOffset = VersionOffset + sizeof(int);
    private const int BodyOffset = HashOffset + SHA256.HashSizeInBytes;

    private static ReadOnlySpan<byte> Magic => "ISLANDS\n"u8;

    public static byte[] Encode<T>(T record) => Seal(RecordJson.Write(record));

    public static T Decode<T>(RecordKey key, byte[] stored)
    {
        using MemoryStream json = new();
        uint version = Unseal(key, stored, json);
        json.Position = 0;
        try
        {
            return (version == 1 ? Format1.Read<T>(json) : RecordJson.Read<T>(json)) ?? throw Damaged(key, "it is empty");
        }
        catch (JsonException error)
        {
            throw Damaged(key, $"{error.Path} cannot be read");
        }
    }

    public static byte[] Seal(ReadOnlySpan<byte> content)
    {
        using MemoryStream buffer = new();
        buffer.Write(stackalloc byte[BodyOffset]);
        using (GZipStream body = new(buffer, CompressionLevel.Fastest, leaveOpen: true))
        {
            body.Write(content);
        }

        byte[] stored = buffer.ToArray();
        Magic.CopyTo(stored);
        BinaryPrimitives.WriteInt32LittleEndian(stored.AsSpan(VersionOffset), Version);
        SHA256.HashData(stored.AsSpan(BodyOffset), stored.AsSpan(HashOffset));
        return stored;
    }

    /// <summary>Checks the envelope, appends what it holds to <paramref name="content"/>, and returns its version.</summary>
    public static uint Unseal(RecordKey key, byte[] stored, Stream content)
    {
        if (stored.Length < HashOffset || !stored.AsSpan().StartsWith(Magic))
        {
            throw Damaged(key, "it does not start as a checkpoint does");
        }

        uint version = BinaryPrimitives.ReadUInt32LittleEndian(stored.AsSpan(VersionOffset));
        if (version > Version)
        {
            throw new CheckpointException(
                $"The checkpoint {key} has format version {version}, and this release reads up to version {Version}. " +
                "It is left as it is. Use a newer release of Islands.");
        }

        if (version == 0
            || stored.Length < BodyOffset
            || !stored.AsSpan(HashOffset..BodyOffset).SequenceEqual(SHA256.HashData(stored.AsSpan(BodyOffset))))
        {
            throw Damaged(key, "its checksum does not match");
        }

        using GZipStream body = new(new MemoryStream(stored, BodyOffset, stored.Length - BodyOffset), CompressionMode.Decompress);
        body.CopyTo(content);
        return version;
    }

    public static CheckpointException Damaged(RecordKey key, string cause) =>
        new($"The checkpoint {key} is damaged: {cause}. It is left as it is. Restore it from a backup, or delete the campaign.");
}
