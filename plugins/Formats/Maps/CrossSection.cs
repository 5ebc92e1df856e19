using System.Numerics;

namespace Railtakt.Formats.Maps;

/// <summary>The tracks that lie side by side at a spot, from left to right.</summary>
internal sealed class CrossSection
{
    private const float HalfWidth = 150;
    private const float LeastParallel = 0.9f;
    private const float SameTrack = 2;

    // An island platform lies between tracks of one line. Across a wider gap they are one line only if rails join them.
    private const float PlainGap = 16;
    private const float WidestGap = 45;
    private const float JoinedWithin = 12_000;

    private readonly TrackGraph _graph;

    public CrossSection(TrackGraph graph, Spot own)
    {
        _graph = graph;
        var all = Crossed(graph, own);
        var bundle = Bundle(all, own);
        Running = bundle.FindAll(IsRunning);

        // The two directions may part, for a bore each or round a flyover.
        var lone = all.FindAll(track => IsRunning(track.Spot) && track.Spot != own && IsLone(track.Aside));
        if (Running.Count == 1 && lone.Count > 0 && lone.MinBy(track => Math.Abs(track.Aside)).Spot is var twin && IsJoined(own, twin))
        {
            Running.Add(twin);
        }

        Usable = [.. Running.Union(bundle.Where(spot => graph.Tracks[spot.Track].Tags.Use == Use.Siding))];

        bool IsRunning(Spot spot) => spot == own || graph.Tracks[spot.Track].Tags.Use == Use.Running;

        bool IsLone(float aside) => all.Count(other => Math.Abs(other.Aside - aside) <= PlainGap) == 1;
    }

    /// <summary>Those of the line.</summary>
    public List<Spot> Running { get; }

    /// <summary>With loops and sidings.</summary>
    public List<Spot> Usable { get; }

    /// <summary>A tag that counts tracks is often left on each of them, so it is believed only of a lone way.</summary>
    public int Tracks => Running is [var only] ? _graph.Tracks[only.Track].Tags.Tracks : Running.Count;

    /// <summary>The tracks of the same system that a line at right angles meets, with their distances to the right.</summary>
    public static List<(Spot Spot, float Aside)> Crossed(TrackGraph graph, Spot own)
    {
        var (place, heading, _) = graph.SampleAt(own);
        var right = new Vector2(heading.Y, -heading.X);
        List<(Spot Spot, float Aside)> crossed = [(own, 0)];
        foreach (var (number, piece) in graph.PiecesNear(place, HalfWidth))
        {
            var line = graph.Tracks[number].Line;
            var start = Vector2.Dot(line.Corners[piece] - place, heading);
            var end = Vector2.Dot(line.Corners[piece + 1] - place, heading);
            if (start < 0 == end < 0 || graph.Tracks[number].Tags.IsNarrow != graph.Tracks[own.Track].Tags.IsNarrow)
            {
                continue;
            }

            var share = start / (start - end);
            var aside = Vector2.Dot(Vector2.Lerp(line.Corners[piece], line.Corners[piece + 1], share) - place, right);
            var isBeside = Math.Abs(aside) <= HalfWidth && Math.Abs(Vector2.Dot(line.Heading(piece), heading)) >= LeastParallel;
            if (isBeside && !crossed.Exists(other => Math.Abs(other.Aside - aside) < SameTrack))
            {
                crossed.Add((new(number, float.Lerp(line.Covered(piece), line.Covered(piece + 1), share)), aside));
            }
        }

        return [.. crossed.OrderBy(track => track.Aside)];
    }

    /// <summary>Whether a train can change between the two directions' tracks within so many metres.</summary>
    public bool HasCrossoverWithin(float metres) =>
        Running.Count > 1 && _graph.AreJoined(Running[(Running.Count / 2) - 1], Running[Running.Count / 2], 2 * metres);

    private bool IsJoined(Spot one, Spot other) => _graph.AreJoined(one, other, JoinedWithin);

    private List<Spot> Bundle(List<(Spot Spot, float Aside)> all, Spot own)
    {
        var first = all.FindIndex(track => track.Spot == own);
        var last = first;
        while (first > 0 && AreNeighbours(first - 1))
        {
            first--;
        }

        while (last < all.Count - 1 && AreNeighbours(last))
        {
            last++;
        }

        return all[first..(last + 1)].ConvertAll(track => track.Spot);

        bool AreNeighbours(int left) => all[left + 1].Aside - all[left].Aside is var gap
            && (gap <= PlainGap || (gap <= WidestGap && IsJoined(all[left].Spot, all[left + 1].Spot)));
    }
}
