using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using OsmSharp.IO.PBF;
using ProtoBuf;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Maps;

/// <summary>
/// Streams an .osm.pbf file block by block. OsmSharp's messages are read directly: its stream of objects would make one of every
/// house, and decode the many blocks that have no railway.
/// </summary>
internal sealed class PbfFile(string path) : IMapFile
{
    // The format's own limits.
    private const int LargestHeader = 64 << 10;
    private const int LargestBlock = 32 << 20;
    private const double DegreesPerUnit = 1e-9;
    private const string Remedy = "Download the extract again.";

    private static readonly byte[] RailwayKey = Encoding.UTF8.GetBytes(Tagging.Key);

    public static bool Recognises(ReadOnlySpan<byte> start) => start.IndexOf("OSMHeader"u8) is >= 0 and < 16;

    public IEnumerable<(long Id, WayTags Tags, long[] Nodes)> RailWays() =>
        FromBlocks(bytes => bytes.AsSpan().IndexOf(RailwayKey) < 0 ? [] : WaysIn(Decoded(bytes)));

    public IEnumerable<(long Id, MapNode Node)> Nodes(Func<long, bool> isWanted) => FromBlocks(bytes => NodesIn(Decoded(bytes), isWanted));

    private static PrimitiveBlock Decoded(byte[] bytes) => Serializer.Deserialize<PrimitiveBlock>(bytes.AsSpan());

    private static IEnumerable<(long, WayTags, long[])> WaysIn(PrimitiveBlock block)
    {
        var texts = block.stringtable.s;
        var railway = (uint)texts.FindIndex(text => text.AsSpan().SequenceEqual(RailwayKey));
        foreach (var way in block.primitivegroup.SelectMany(group => group.ways).Where(way => way.keys.Contains(railway)))
        {
            if (Tagging.OfWay(Lookup(block, way.keys.Zip(way.vals, (key, value) => ((int)key, (int)value)))) is { } tags)
            {
                var id = 0L;
                yield return (way.id, tags, [.. way.refs.Select(step => id += step)]);
            }
        }
    }

    private static IEnumerable<(long, MapNode)> NodesIn(PrimitiveBlock block, Func<long, bool> isWanted)
    {
        foreach (var node in block.primitivegroup.SelectMany(group => group.nodes).Where(node => isWanted(node.id)))
        {
            yield return (node.id, Made(node.lat, node.lon, node.keys.Zip(node.vals, (key, value) => ((int)key, (int)value))));
        }

        foreach (var dense in block.primitivegroup.Select(group => group.dense).OfType<DenseNodes>())
        {
            long id = 0, latitude = 0, longitude = 0;
            var cursor = 0;
            for (var index = 0; index < dense.id.Count; index++)
            {
                id += dense.id[index];
                latitude += dense.lat[index];
                longitude += dense.lon[index];
                var firstTag = cursor;
                for (; cursor < dense.keys_vals.Count && dense.keys_vals[cursor] != 0; cursor += 2)
                {
                }

                if (isWanted(id))
                {
                    var tags = cursor == firstTag ? [] : dense.keys_vals[firstTag..cursor].Chunk(2).Select(pair => (pair[0], pair[1]));
                    yield return (id, Made(latitude, longitude, tags));
                }

                cursor++;
            }
        }

        MapNode Made(long latitude, long longitude, IEnumerable<(int, int)> tags) => new(
            DegreesPerUnit * (block.lat_offset + (block.granularity * latitude)),
            DegreesPerUnit * (block.lon_offset + (block.granularity * longitude)),
            Tagging.OfNode(Lookup(block, tags)));
    }

    private static Func<string, string?> Lookup(PrimitiveBlock block, IEnumerable<(int Key, int Value)> tags)
    {
        var texts = tags.Select(tag => (Key: Text(tag.Key), Value: Text(tag.Value))).ToList();
        return key => texts.Find(tag => tag.Key == key).Value;

        string Text(int index) => Encoding.UTF8.GetString(block.stringtable.s[index]);
    }

    private static bool IsDamage(Exception error) => error
        is ProtoException or EndOfStreamException or InvalidDataException or InvalidOperationException
        or ArgumentException or IndexOutOfRangeException or OverflowException or NullReferenceException;

    private List<T> FromBlocks<T>(Func<byte[], IEnumerable<T>> read)
    {
        try
        {
            var blocks = Partitioner.Create(Blocks(), EnumerablePartitionerOptions.NoBuffering).AsParallel();
            return [.. blocks.SelectMany(block => Guarded<List<T>>(block.Offset, () => [.. read(Unpacked(block.Blob))]))];
        }
        catch (AggregateException failure) when (failure.InnerException is BadInputException bad)
        {
            throw bad;
        }
    }

    private IEnumerable<(long Offset, Blob Blob)> Blocks()
    {
        using var file = TextFile.OpenBytes(path);
        while (file.Position < file.Length)
        {
            var offset = file.Position;
            var header = Guarded(offset, () => Message<BlobHeader>(BinaryPrimitives.ReadInt32BigEndian(Bytes(4)), LargestHeader));
            var blob = Guarded(offset, () => Message<Blob>(header.datasize, LargestBlock));
            if (header.type == "OSMData")
            {
                yield return (offset, blob);
            }
        }

        T Message<T>(int size, int largest) =>
            size > 0 && size <= largest ? Serializer.Deserialize<T>(Bytes(size).AsSpan()) : throw new InvalidDataException();

        byte[] Bytes(int count)
        {
            var bytes = new byte[count];
            file.ReadExactly(bytes);
            return bytes;
        }
    }

    private byte[] Unpacked(Blob blob)
    {
        if (blob.zlib_data is not { } packed)
        {
            const string Repack = "Pack it with zlib, as osmium cat does by default.";
            return blob.raw ?? throw new BadInputException(new(path), "the map is packed in a way that is not read", Repack);
        }

        var bytes = blob.raw_size is > 0 and <= LargestBlock ? new byte[blob.raw_size] : throw new InvalidDataException();
        using var stream = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        stream.ReadExactly(bytes);

        // Reading on to the end tests the checksum.
        return stream.ReadByte() < 0 ? bytes : throw new InvalidDataException();
    }

    private T Guarded<T>(long offset, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new BadInputException(new(path), $"the map is damaged or cut off, in the block at byte {offset}", Remedy);
        }
    }
}
