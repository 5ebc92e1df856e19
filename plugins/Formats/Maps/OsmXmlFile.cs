using System.Globalization;
using System.Xml;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Maps;

/// <summary>Streams an .osm file.</summary>
internal sealed class OsmXmlFile(string path) : IMapFile
{
    private const string Remedy = "Download or export the map again.";

    // Overpass can give the places with the ways, and no nodes.
    private readonly Dictionary<long, MapNode> _inline = [];

    public static bool Recognises(ReadOnlySpan<byte> start) => start.IndexOf("<osm"u8) >= 0;

    public IEnumerable<(long Id, WayTags Tags, long[] Nodes)> RailWays()
    {
        var ways = new List<(long, WayTags, long[])>();
        ForEach("way", reader =>
        {
            var id = Id(reader, "id");
            var (tags, nodes) = Content(reader);
            if (Tagging.OfWay(tags.GetValueOrDefault) is { } known)
            {
                ways.Add((id, known, [.. nodes.Select(node => node.Id)]));
                nodes.FindAll(node => node.Place is not null).ForEach(node => _inline[node.Id] = node.Place.GetValueOrDefault());
            }
        });
        return ways;
    }

    public IEnumerable<(long Id, MapNode Node)> Nodes(Func<long, bool> isWanted)
    {
        List<(long, MapNode)> nodes = [.. _inline.Where(node => isWanted(node.Key)).Select(node => (node.Key, node.Value))];
        ForEach("node", reader =>
        {
            var id = Id(reader, "id");
            if (isWanted(id))
            {
                var place = Place(reader);
                nodes.Add((id, place with { Mark = Tagging.OfNode(Content(reader).Tags.GetValueOrDefault) }));
            }
        });
        return nodes;
    }

    private SourceLocation LocationOf(XmlReader reader) => new(path, ((IXmlLineInfo)reader).LineNumber);

    private MapNode Place(XmlReader reader) =>
        new(Number<double>(reader, "lat", NumberStyles.Float), Number<double>(reader, "lon", NumberStyles.Float), Mark.None);

    private long Id(XmlReader reader, string name) => Number<long>(reader, name, NumberStyles.Integer);

    private T Number<T>(XmlReader reader, string name, NumberStyles styles)
        where T : struct, System.Numerics.INumberBase<T> =>
        T.TryParse(reader.GetAttribute(name), styles, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new BadInputException(LocationOf(reader), $"this <{reader.Name}> has no valid {name}", Remedy);

    private (Dictionary<string, string> Tags, List<(long Id, MapNode? Place)> Nodes) Content(XmlReader reader)
    {
        var tags = new Dictionary<string, string>();
        var nodes = new List<(long, MapNode?)>();
        var depth = reader.Depth;
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read(); isOpen = reader.Depth > depth)
        {
            if (reader is { NodeType: XmlNodeType.Element, Name: "nd" })
            {
                nodes.Add((Id(reader, "ref"), reader.GetAttribute("lat") is null ? null : Place(reader)));
            }
            else if (reader is { NodeType: XmlNodeType.Element, Name: "tag" } && reader.GetAttribute("k") is { } key)
            {
                tags[key] = reader.GetAttribute("v") ?? "";
            }
        }

        return (tags, nodes);
    }

    private void ForEach(string element, Action<XmlReader> read)
    {
        using var file = TextFile.OpenBytes(path);
        try
        {
            using var reader = XmlReader.Create(file, new() { IgnoreWhitespace = true, DtdProcessing = DtdProcessing.Ignore });
            while (reader.ReadToFollowing(element))
            {
                // An editor keeps what has been deleted in it.
                if (reader.GetAttribute("action") != "delete" && reader.GetAttribute("visible") != "false")
                {
                    read(reader);
                }
            }
        }
        catch (XmlException error)
        {
            throw new BadInputException(new(path, error.LineNumber), "the map is damaged or cut off", Remedy);
        }
    }
}
