using System.Numerics;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Maps;

/// <summary>What a map shows of a station.</summary>
internal sealed class StationLayout
{
    private const float PlatformsWithin = 300;
    private const float CrossoverWithin = 1500;
    private const float SidingsWithin = 1200;
    private const float ShortestSiding = 120;

    // From the middle of a track to a platform's outline, and to a platform that is drawn as a line.
    private const float ToEdge = 3.5f;
    private const float ToMiddle = 7.5f;

    private readonly TrackGraph _graph;
    private readonly List<CrossSection> _sections;
    private readonly List<Spot> _used;

    /// <param name="graph">The map.</param>
    /// <param name="used">Where the ways of its trains begin and end.</param>
    public StationLayout(TrackGraph graph, IEnumerable<Spot> used)
    {
        _graph = graph;
        _used = [.. used.DistinctBy(spot => (spot.Track, (int)(spot.Metres / Sample.Spacing)))];
        _sections = _used.ConvertAll(spot => new CrossSection(graph, spot));
    }

    /// <summary>Whether trains can pass each other there.</summary>
    public bool HasSeveralTracks => _sections.Exists(section => section.Tracks > 1 || section.Usable.Count > 1);

    /// <summary>Whether a train that has come on one track can leave on the other.</summary>
    public bool HasCrossover => _sections.Exists(section => section.HasCrossoverWithin(CrossoverWithin));

    public bool HasSiding => _used.Exists(spot =>
        _graph.Reach(spot, SidingsWithin).SelectMany(reached => _graph.Leaving(reached.Node)).Any(IsSiding));

    /// <summary>Whether it has a loop beside its running tracks, of which its line has so many.</summary>
    public bool HasTrackBeside(int lineTracks) =>
        _sections.Exists(section => section.Usable.Count > Math.Min(section.Running.Count, lineTracks));

    /// <summary>The tracks beside a platform or with a stop position; where none is mapped, all across the station.</summary>
    /// <param name="place">That of the station.</param>
    /// <param name="isOwn">Whether a place belongs to no other station.</param>
    public int PlatformTracks(Vector2 place, Func<Vector2, bool> isOwn)
    {
        var atPlatforms = _graph.PlatformsNear(place, PlatformsWithin).SelectMany(TracksBeside)
            .Concat(_graph.StopsNear(place, PlatformsWithin));
        var mapped = Distinct(atPlatforms.Where(spot => isOwn(_graph.SampleAt(spot).At)).OrderBy(spot => (spot.Track, spot.Metres)));
        if (mapped.Count > 0)
        {
            return mapped.Count;
        }

        var across = Distinct(_sections.SelectMany(section => section.Usable));
        return Math.Max(across.Count, _sections.Max(section => section.Tracks));
    }

    private IEnumerable<Spot> TracksBeside(Polyline platform)
    {
        var middle = (platform.Corners.Aggregate(Vector2.Min) + platform.Corners.Aggregate(Vector2.Max)) / 2;
        var reach = platform.Corners[0] == platform.Corners[^1] ? ToEdge : ToMiddle;
        var nearest = _graph.Near(platform.At(platform.Nearest(middle).Metres), 2 * ToMiddle);
        return
            from track in nearest.Take(1).SelectMany(found => CrossSection.Crossed(_graph, found.Spot))
            where platform.Nearest(_graph.SampleAt(track.Spot).At).Distance <= reach && _graph.Tracks[track.Spot.Track].Tags.Use <= Use.Yard
            select track.Spot;
    }

    // Two spots are on one track if the rails between them are as good as straight.
    private List<Spot> Distinct(IEnumerable<Spot> spots)
    {
        List<Spot> tracks = [];
        foreach (var spot in spots)
        {
            tracks.AddRange(tracks.Exists(other => IsSameTrack(spot, other)) ? [] : [spot]);
        }

        return tracks;

        bool IsSameTrack(Spot one, Spot other) => one.Track == other.Track
            || _graph.AreJoined(one, other, 1.05f * Vector2.Distance(_graph.SampleAt(one).At, _graph.SampleAt(other).At) + 1);
    }

    // Without tags, a siding is known by its buffer stop.
    private bool IsSiding(int move)
    {
        var track = _graph.Tracks[move / 2];
        var isAside = _graph.HasUses ? track.Tags.Use is Use.Siding or Use.Yard : _graph.Leaving(_graph.EndOf(move)).Count == 1;
        return isAside && track.Line.Length >= ShortestSiding && !_used.Exists(spot => spot.Track == move / 2);
    }
}
