using System.Numerics;

namespace Railtakt.Formats.Tracks;

/// <summary>A line through two or more corners, with places named by the metres from its start.</summary>
internal sealed class Polyline
{
    private readonly float[] _covered;

    public Polyline(Vector2[] corners)
    {
        Corners = corners;
        _covered = new float[corners.Length];
        var covered = 0.0;
        for (var index = 1; index < corners.Length; index++)
        {
            covered += Vector2.Distance(corners[index - 1], corners[index]);
            _covered[index] = (float)covered;
        }
    }

    public Vector2[] Corners { get; }

    public float Length => _covered[^1];

    public static Vector2 Unit(Vector2 vector) => vector == Vector2.Zero ? Vector2.Zero : Vector2.Normalize(vector);

    public float Covered(int corner) => _covered[corner];

    public Vector2 At(float metres)
    {
        var piece = PieceAt(metres);
        return Corners[piece] + (Heading(piece) * (Math.Clamp(metres, 0, Length) - _covered[piece]));
    }

    public Vector2 HeadingAt(float metres) => Heading(PieceAt(metres));

    /// <summary>Of the piece after a corner.</summary>
    public Vector2 Heading(int piece) => Unit(Corners[piece + 1] - Corners[piece]);

    /// <summary>The nearest place on the piece after a corner.</summary>
    public (float Metres, float Distance) Nearest(int piece, Vector2 place)
    {
        var heading = Heading(piece);
        var along = Math.Clamp(Vector2.Dot(place - Corners[piece], heading), 0, _covered[piece + 1] - _covered[piece]);
        return (_covered[piece] + along, Vector2.Distance(place, Corners[piece] + (heading * along)));
    }

    public (float Metres, float Distance) Nearest(Vector2 place) =>
        Enumerable.Range(0, Corners.Length - 1).Select(piece => Nearest(piece, place)).MinBy(nearest => nearest.Distance);

    public Polyline Part(float from, float to) => new([At(from), .. Corners[(PieceAt(from) + 1)..(PieceAt(to) + 1)], At(to)]);

    private int PieceAt(float metres)
    {
        var found = Array.BinarySearch(_covered, metres);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Corners.Length - 2);
    }
}
