using System.Numerics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Railtakt.Formats.Tracks;
using Plane = Railtakt.Formats.Tracks.Plane;

namespace Railtakt.Formats.Maps;

/// <summary>A piece of track without a switch in it.</summary>
internal sealed record Track(Polyline Line, WayTags Tags, int From, int To);

/// <summary>A place on a track, by the track's number.</summary>
internal readonly record struct Spot(int Track, float Metres);

/// <summary>
/// A map's tracks, joined where they share a node. A move is a track in one direction: twice its number, plus one against its own.
/// </summary>
internal sealed class TrackGraph
{
    // A train follows a bend, but cannot turn from one leg of a switch into the other.
    private const float SharpestAtSwitch = 0.5f;
    private const float SharpestBend = -0.2f;
    private const float HeadingMetres = 12;
    private const int PiecesPerEntry = 8;

    private readonly MapNode[] _nodes;
    private readonly Dictionary<int, List<int>> _leaving = [];
    private readonly STRtree<(int Track, int First)> _pieces = new();
    private readonly STRtree<Polyline> _platforms = new();
    private readonly STRtree<Spot> _stops = new();
    private readonly int[]?[] _onward;

    public TrackGraph(RailMap map, Plane plane)
    {
        _nodes = map.Nodes;
        var places = Array.ConvertAll(map.Nodes, node => plane.Of(node.Latitude, node.Longitude));
        var ways = map.Ways.ToLookup(way => way.Tags.Use != Use.Platform);
        var uses = new int[places.Length];
        foreach (var node in ways[true].SelectMany(way => way.Nodes))
        {
            uses[node]++;
        }

        foreach (var way in ways[true])
        {
            for (int first = 0, last = 1; last < way.Nodes.Length; last++)
            {
                if (uses[way.Nodes[last]] > 1 || last == way.Nodes.Length - 1)
                {
                    Add(way.Nodes[first..(last + 1)], way.Tags, places);
                    first = last;
                }
            }
        }

        foreach (var corners in ways[false].Select(way => Array.ConvertAll(way.Nodes, node => places[node])))
        {
            _platforms.Insert(Around(corners), new(corners));
        }

        // Built now, they can be searched from several threads.
        _pieces.Build();
        _platforms.Build();
        _stops.Build();
        _onward = new int[2 * Tracks.Count][];
    }

    public List<Track> Tracks { get; } = [];

    /// <summary>Whether mappers have told yards and sidings from the line.</summary>
    public bool HasUses { get; private set; }

    public int EndOf(int move) => move % 2 == 0 ? Tracks[move / 2].To : Tracks[move / 2].From;

    public Vector2 EndPlace(int move) => Tracks[move / 2].Line.Corners[move % 2 == 0 ? ^1 : 0];

    /// <summary>Every move from a node, whatever the angle.</summary>
    public List<int> Leaving(int node) => _leaving[node];

    /// <summary>The moves that a train can make next without changing direction.</summary>
    public int[] Onward(int move)
    {
        if (_onward[move] is { } known)
        {
            return known;
        }

        var leaving = _leaving[EndOf(move)];
        var arriving = -StartHeading(move ^ 1);
        var possible =
            from next in leaving
            let straightness = Vector2.Dot(arriving, StartHeading(next))
            where next != (move ^ 1) && straightness > (leaving.Count == 2 ? SharpestBend : SharpestAtSwitch)
            orderby straightness descending
            select next;
        var isDiamond = leaving.Count == 4 && _nodes[EndOf(move)].Mark == Mark.Diamond;
        return _onward[move] = [.. isDiamond ? possible.Take(1) : possible];
    }

    /// <summary>The straight pieces of track that may lie within a radius, each by its first corner.</summary>
    public IEnumerable<(int Track, int Piece)> PiecesNear(Vector2 place, float radius) =>
        from entry in _pieces.Query(Around(place, radius))
        from piece in Enumerable.Range(entry.First, Math.Min(PiecesPerEntry, Tracks[entry.Track].Line.Corners.Length - 1 - entry.First))
        select (entry.Track, piece);

    /// <summary>The nearest spot of each track within a radius, the nearest first.</summary>
    public List<(Spot Spot, float Distance)> Near(Vector2 place, float radius) =>
    [
        .. (from entry in PiecesNear(place, radius)
            let nearest = Tracks[entry.Track].Line.Nearest(entry.Piece, place)
            where nearest.Distance <= radius
            orderby nearest.Distance, entry.Track
            select (Spot: new Spot(entry.Track, nearest.Metres), nearest.Distance)).DistinctBy(found => found.Spot.Track),
    ];

    public IEnumerable<Polyline> PlatformsNear(Vector2 place, float radius) => _platforms.Query(Around(place, radius));

    public IEnumerable<Spot> StopsNear(Vector2 place, float radius) => _stops.Query(Around(place, radius));

    public Sample SampleAt(Spot spot) => new(Tracks[spot.Track].Line.At(spot.Metres), Tracks[spot.Track].Line.HeadingAt(spot.Metres), spot);

    /// <summary>How far the nodes within a limit are along the rails, with changes of direction.</summary>
    public IEnumerable<(int Node, float Metres)> Reach(Spot start, float limit)
    {
        var track = Tracks[start.Track];
        var open = new PriorityQueue<int, float>([(track.From, start.Metres), (track.To, track.Line.Length - start.Metres)]);
        var reached = new HashSet<int>();
        while (open.TryDequeue(out var node, out var metres) && metres <= limit)
        {
            if (reached.Add(node))
            {
                yield return (node, metres);
                open.EnqueueRange(_leaving[node].Select(move => (EndOf(move), metres + Tracks[move / 2].Line.Length)));
            }
        }
    }

    /// <summary>Whether rails of at most this length join two spots, with changes of direction.</summary>
    public bool AreJoined(Spot one, Spot other, float limit)
    {
        var track = Tracks[other.Track];
        return (one.Track == other.Track && Math.Abs(one.Metres - other.Metres) <= limit) || Reach(one, limit).Any(reached =>
            (reached.Node == track.From && reached.Metres + other.Metres <= limit)
            || (reached.Node == track.To && reached.Metres + track.Line.Length - other.Metres <= limit));
    }

    private static Envelope Around(Vector2 place, float radius) =>
        new(place.X - radius, place.X + radius, place.Y - radius, place.Y + radius);

    private static Envelope Around(ReadOnlySpan<Vector2> corners)
    {
        var envelope = new Envelope();
        foreach (var corner in corners)
        {
            envelope.ExpandToInclude(corner.X, corner.Y);
        }

        return envelope;
    }

    private Vector2 StartHeading(int move)
    {
        var line = Tracks[move / 2].Line;
        return Polyline.Unit(move % 2 == 0 ? line.At(HeadingMetres) - line.At(0) : line.At(line.Length - HeadingMetres) - line.Corners[^1]);
    }

    private void Add(int[] nodes, WayTags tags, Vector2[] places)
    {
        var number = Tracks.Count;
        var line = new Polyline(Array.ConvertAll(nodes, node => places[node]));
        Tracks.Add(new(line, tags, nodes[0], nodes[^1]));
        HasUses |= tags.Use != Use.Running;
        foreach (var (node, move) in new[] { (nodes[0], 2 * number), (nodes[^1], (2 * number) + 1) })
        {
            _leaving.TryAdd(node, []);
            _leaving[node].Add(move);
        }

        for (var first = 0; first < nodes.Length - 1; first += PiecesPerEntry)
        {
            _pieces.Insert(Around(line.Corners.AsSpan(first, Math.Min(PiecesPerEntry + 1, nodes.Length - first))), (number, first));
        }

        foreach (var corner in Enumerable.Range(0, nodes.Length).Where(corner => _nodes[nodes[corner]].Mark == Mark.Stop))
        {
            _stops.Insert(Around(line.Corners[corner], 0), new(number, line.Covered(corner)));
        }
    }
}
