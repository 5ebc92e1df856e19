using System.IO.Hashing;
using System.Runtime.InteropServices;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Maps;

/// <summary>A map file, whose railway is taken out once and then kept by the file's content.</summary>
internal sealed class MapSource
{
    private const int StartLength = 4096;

    private readonly IMapFile _file;
    private readonly Lazy<string> _hash;

    private MapSource(string path, IMapFile file)
    {
        Path = path;
        _file = file;
        _hash = new(() =>
        {
            var hash = new XxHash128();
            using var content = TextFile.OpenBytes(path);
            hash.Append(new BufferedStream(content, 1 << 20));
            return Convert.ToHexStringLower(hash.GetCurrentHash());
        });
    }

    public string Path { get; }

    public string Hash => _hash.Value;

    /// <summary>Null if the file is no map.</summary>
    public static MapSource? Open(string path)
    {
        using var file = TextFile.OpenBytes(path);
        var start = new byte[StartLength];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return PbfFile.Recognises(start) ? new(path, new PbfFile(path))
            : OsmXmlFile.Recognises(start) ? new(path, new OsmXmlFile(path))
            : null;
    }

    /// <exception cref="BadInputException">It is damaged, or has no tracks.</exception>
    public RailMap Read() => MapCache.GetOrMake($"railway {Hash}", Extracted, Write, Restore);

    private static void Write(RailMap map, BinaryWriter writer)
    {
        WriteArray(map.Nodes);
        WriteArray(map.Ways.Select(way => way.Tags).ToArray());
        map.Ways.ForEach(way => WriteArray(way.Nodes));

        void WriteArray<T>(T[] items)
            where T : struct
        {
            writer.Write(items.Length);
            writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
        }
    }

    private static RailMap Restore(BinaryReader reader)
    {
        var nodes = ReadArray<MapNode>();
        return new(nodes, [.. ReadArray<WayTags>().Select(tags => new MapWay(tags, ReadArray<int>()))]);

        T[] ReadArray<T>()
            where T : struct
        {
            var items = new T[reader.ReadInt32()];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
            return items;
        }
    }

    private RailMap Extracted()
    {
        const string Remedy = "Use a whole extract, or one that keeps the ways with railway=rail and their nodes.";
        var map = RailMap.Read(_file);
        return map.Ways.Exists(way => way.Tags.Use != Use.Platform)
            ? map
            : throw new BadInputException(new(Path), "the map has no railway tracks", Remedy);
    }
}
