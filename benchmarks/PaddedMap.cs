using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace Railtakt.Benchmarks;

/// <summary>Makes a railway map as large as a country's whole extract, with the same random roads over and over.</summary>
internal static class PaddedMap
{
    private const int Roads = 16_000;
    private const int NodesPerRoad = 7;
    private const long FirstId = 20_000_000_000;

    public static string Write(string railway, string path, long bytes)
    {
        using var roads = new MemoryStream();
        var target = new PBFOsmStreamTarget(roads, compress: true);
        target.RegisterSource(Items(new(1)).Select(Stamped));
        target.Pull();

        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? "");
        using var file = File.Create(path);
        file.Write(File.ReadAllBytes(railway));
        for (var block = roads.ToArray(); file.Length < bytes;)
        {
            file.Write(block);
        }

        return path;
    }

    private static IEnumerable<OsmGeo> Items(Random random)
    {
        for (var node = 0; node < Roads * NodesPerRoad; node++)
        {
            var latitude = 52 + (random.NextDouble() / 10);
            yield return new Node { Id = FirstId + node, Latitude = latitude, Longitude = 5 + (random.NextDouble() / 10) };
        }

        for (var road = 0; road < Roads; road++)
        {
            // As in real extracts, hardly a block of ways is without some railway.
            var kind = road % 1000 == 0 ? new Tag("railway", "abandoned") : new Tag("highway", "residential");
            var tags = new TagsCollection(kind, new Tag("name", $"{road}"));
            var nodes = Enumerable.Range(road * NodesPerRoad, NodesPerRoad).Select(node => FirstId + node);
            yield return new Way { Id = FirstId + road, Nodes = [.. nodes], Tags = tags };
        }
    }

    private static OsmGeo Stamped(OsmGeo item)
    {
        item.Version = 1;
        item.ChangeSetId = item.UserId = 1;
        item.TimeStamp = DateTime.UnixEpoch;
        item.UserName = "";
        return item;
    }
}
