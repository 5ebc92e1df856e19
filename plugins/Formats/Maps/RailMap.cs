namespace Railtakt.Formats.Maps;

/// <summary>What a way of the map is for.</summary>
internal enum Use : byte
{
    /// <summary>A track of the line itself. In a map without such tags, every track.</summary>
    Running,
    Crossover,
    Siding,
    Yard,

    /// <summary>A spur, or a works' or army's own railway.</summary>
    Private,
    Platform,
}

/// <summary>What a way's tags say.</summary>
internal readonly record struct WayTags(Use Use)
{
    /// <summary>The line speed in km/h; 0 if unknown.</summary>
    public short Speed { get; init; }

    /// <summary>More than one where a whole line is drawn as a single way.</summary>
    public byte Tracks { get; init; } = 1;

    public bool IsHighSpeed { get; init; }

    public bool IsForFreight { get; init; }

    /// <summary>Of another system than the main lines, so that it adds nothing to their tracks.</summary>
    public bool IsNarrow { get; init; }
}

internal enum Mark : byte
{
    None,

    /// <summary>Two tracks cross, and no train can change between them.</summary>
    Diamond,

    /// <summary>Where trains halt at a platform.</summary>
    Stop,
}

internal readonly record struct MapNode(double Latitude, double Longitude, Mark Mark);

/// <param name="Tags">What it is.</param>
/// <param name="Nodes">By their places in the map's list.</param>
internal sealed record MapWay(WayTags Tags, int[] Nodes);

/// <summary>A map file that can be gone through more than once.</summary>
internal interface IMapFile
{
    IEnumerable<(long Id, WayTags Tags, long[] Nodes)> RailWays();

    IEnumerable<(long Id, MapNode Node)> Nodes(Func<long, bool> isWanted);
}

/// <summary>The tracks and platforms of an OpenStreetMap extract, and nothing else of it.</summary>
internal sealed record RailMap(MapNode[] Nodes, List<MapWay> Ways)
{
    /// <summary>Ways come after their nodes, so it takes two passes to keep only the railway's.</summary>
    public static RailMap Read(IMapFile file)
    {
        var ways = file.RailWays().DistinctBy(way => way.Id).OrderBy(way => way.Id).ToList();
        var places = new Dictionary<long, int>();
        foreach (var id in ways.SelectMany(way => way.Nodes))
        {
            places.TryAdd(id, places.Count);
        }

        var nodes = new MapNode[places.Count];
        var isKnown = new bool[places.Count];
        foreach (var (id, node) in places.Count == 0 ? [] : file.Nodes(places.ContainsKey))
        {
            nodes[places[id]] = node;
            isKnown[places[id]] = Math.Abs(node.Latitude) <= 90 && Math.Abs(node.Longitude) <= 180;
        }

        var pieces =
            from way in ways
            from piece in Pieces(way.Nodes.Select(id => places[id]), isKnown)
            select new MapWay(way.Tags, piece);
        return new(nodes, [.. pieces]);
    }

    // An extract may lack the nodes beyond its border.
    private static IEnumerable<int[]> Pieces(IEnumerable<int> nodes, bool[] isKnown)
    {
        List<List<int>> pieces = [[]];
        foreach (var node in nodes)
        {
            if (!isKnown[node])
            {
                pieces.Add([]);
            }
            else if (pieces[^1] is not [.., var last] || last != node)
            {
                pieces[^1].Add(node);
            }
        }

        return pieces.Where(piece => piece.Count > 1).Select(piece => piece.ToArray());
    }
}
