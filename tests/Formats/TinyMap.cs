using System.Globalization;
using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;
using Railtakt.Core.Tracks;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Tests.Formats;

/// <summary>A feed with a map. Places are kilometres east and north, and ways that share a place are joined there.</summary>
internal sealed class TinyMap : IDisposable
{
    private readonly OrderedDictionary<string, Node> _nodes = [];
    private readonly List<OsmSharp.Way> _ways = [];

    public TinyFeed Feed { get; } = new();

    public void Dispose() => Feed.Dispose();

    public static (double Latitude, double Longitude) Degrees(string place)
    {
        var km = place.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToList();
        return (50 + (km[1] / Crow.KmPerDegree), 8 + (km[0] / Crow.KmPerDegree / Math.Cos(double.DegreesToRadians(50))));
    }

    /// <summary>Each like <c>A 0 0</c>.</summary>
    public void Stations(params IEnumerable<string> stations) => Feed.Write(
        "stops",
        [
            "stop_id,stop_name,stop_lat,stop_lon",
            .. from station in stations.Select(text => text.Split(' ', 2))
               let place = Degrees(station[1])
               select FormattableString.Invariant($"{station[0]},{station[0]},{place.Latitude},{place.Longitude}"),
        ]);

    /// <summary>Such as <c>0 0, 10 0</c> with <c>service=siding</c>. It is a railway unless the tags say otherwise.</summary>
    public void Way(string places, params string[] tags) => _ways.Add(new()
    {
        Id = _ways.Count + 1,
        Nodes = [.. places.Split(", ").Select(place => NodeAt(place).Id.GetValueOrDefault())],
        Tags = Tags(["railway=rail", .. tags]),
    });

    public void Tag(string place, params string[] tags) => NodeAt(place).Tags = Tags(tags);

    /// <summary>Writes it with OsmSharp, in the form that the name says.</summary>
    public string Save(string name)
    {
        using var file = File.Create(Feed.Files[name]);
        OsmStreamTarget target = name.EndsWith(".pbf", StringComparison.Ordinal)
            ? new PBFOsmStreamTarget(file, compress: true)
            : new XmlOsmStreamTarget(file);
        List<OsmGeo> all = [.. _nodes.Values, .. _ways];
        foreach (var item in all)
        {
            item.Version = 1;
            item.ChangeSetId = item.UserId = 1;
            item.TimeStamp = DateTime.UnixEpoch;
            item.UserName = "";
        }

        target.RegisterSource(all);
        target.Pull();
        return Feed.Files[name];
    }

    public Scenario Load(string options = "", string name = "map.osm", string more = "")
    {
        Save(name);
        return Feed.Load($"network: {{ path: feed, days: 2026-03-10, tracks: {name}{options} }}\n{more}");
    }

    private static TagsCollection Tags(string[] tags) =>
        new(tags.Select(tag => tag.Split('=')).Reverse().DistinctBy(tag => tag[0]).Select(tag => new Tag(tag[0], tag[1])));

    private Node NodeAt(string place)
    {
        var (latitude, longitude) = Degrees(place);
        _nodes.TryAdd(place, new() { Id = _nodes.Count + 1, Latitude = latitude, Longitude = longitude });
        return _nodes[place];
    }
}

internal static class TrackText
{
    /// <summary>Each train's points, with a tilde where it passes.</summary>
    public static string[] Ways(this Plan plan) =>
        [.. plan.Trains.Select(train => string.Join(", ", train.Calls.Select(call => $"{(call.Stops ? "" : "~")}{call.Point}")))];

    public static Section Between(this Plan plan, string one, string other) => plan.Infrastructure[new SectionId(one, other)];

    /// <summary>The trains in doubt, and whether each is taken to meet the works.</summary>
    public static string[] Doubts(this Scenario scenario) =>
    [
        .. from table in scenario.Tables
           where table.Name == "doubtful-trains"
           from row in table.Rows
           select $"{row[0].Split('@')[0]} {row[table.Header.IndexOf("meets")]}",
    ];
}
