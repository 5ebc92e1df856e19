using System.IO.Hashing;
using System.Text;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Maps;

/// <summary>What was worked out from maps, on disk. A cache that cannot be read or written only costs the time to do it again.</summary>
internal static class MapCache
{
    private const int ChecksumLength = 16;

    /// <param name="key">Everything that the value depends on, but for this code.</param>
    /// <param name="make">Works it out.</param>
    /// <param name="write">Stores it.</param>
    /// <param name="restore">Reads what was stored.</param>
    public static T GetOrMake<T>(string key, Func<T> make, Action<T, BinaryWriter> write, Func<BinaryReader, T> restore)
    {
        var name = XxHash128.Hash(Encoding.UTF8.GetBytes($"{typeof(MapCache).Module.ModuleVersionId} {key}"));
        var file = Path.Combine(CacheFolder.For("maps"), Convert.ToHexStringLower(name));
        if (Stored(file) is { } stored)
        {
            using var reader = new BinaryReader(stored);
            return restore(reader);
        }

        var value = make();
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        write(value, writer);
        writer.Write(XxHash128.Hash(content.GetBuffer().AsSpan(0, (int)content.Length)));
        CacheFolder.Store(file, content.GetBuffer().AsSpan(0, (int)content.Length));
        return value;
    }

    private static MemoryStream? Stored(string file)
    {
        try
        {
            var bytes = File.Exists(file) ? File.ReadAllBytes(file) : [];
            var length = bytes.Length - ChecksumLength;
            return length > 0 && bytes.AsSpan(length).SequenceEqual(XxHash128.Hash(bytes.AsSpan(0, length))) ? new(bytes, 0, length) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
