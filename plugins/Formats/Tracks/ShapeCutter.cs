using System.Numerics;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>Cuts trips' shapes at their stops. Pieces that go the same way between two stations are one object.</summary>
/// <param name="stations">Their places.</param>
/// <param name="shapeOf">The same object for trips that share one.</param>
internal sealed class ShapeCutter(IReadOnlyList<Vector2?> stations, Func<Trip, Polyline?> shapeOf)
{
    private const float FarthestStop = 600;
    private const float SameWay = 150;
    private const float TopMetresPerSecond = 100;
    private const int RoundingSeconds = 60;

    // Some shapes only join stations with straight lines. One shows the way if it has a corner this far from all of them.
    private const float ClearOfStations = 300;

    private readonly Dictionary<(Polyline Shape, string Stops), Polyline?[]> _cut = [];
    private readonly Dictionary<(int, int), List<Polyline>> _known = [];

    /// <summary>For each leg, from the station with the lower number; null where the shape does not show the way.</summary>
    public Polyline?[]? Of(Trip trip)
    {
        if (shapeOf(trip) is not { } shape)
        {
            return null;
        }

        var key = (shape, string.Join(' ', trip.Visits.Select(visit => visit.Station)));
        return _cut.TryGetValue(key, out var pieces) ? pieces : _cut[key] = Cut(shape, trip.Visits);
    }

    // The places along the shape that are in order and, in sum, nearest to the stops. A shape may pass a station twice.
    private static (float Metres, float Distance)[] Matched(Polyline shape, Vector2[] stops)
    {
        var sums = new float[shape.Corners.Length - 1];
        var before = Array.ConvertAll(stops, _ => new int[sums.Length]);
        for (var stop = 0; stop < stops.Length; stop++)
        {
            var (best, least) = (0, float.MaxValue);
            for (var piece = 0; piece < sums.Length; piece++)
            {
                (best, least) = sums[piece] < least ? (piece, sums[piece]) : (best, least);
                before[stop][piece] = best;
                sums[piece] = least + Math.Min(shape.Nearest(piece, stops[stop]).Distance, 2 * FarthestStop);
            }
        }

        var matched = new (float, float)[stops.Length];
        for (int stop = stops.Length - 1, piece = Array.IndexOf(sums, sums.Min()); stop >= 0; piece = before[stop--][piece])
        {
            matched[stop] = shape.Nearest(piece, stops[stop]);
        }

        return matched;
    }

    private static bool AreAlike(Polyline one, Polyline other) => Math.Abs(one.Length - other.Length) <= 2 * SameWay
        && Enumerable.Range(1, 7).All(eighth => other.Nearest(one.At(one.Length * eighth / 8)).Distance <= SameWay);

    private bool ShowsWay(Polyline piece) => piece.Corners[1..^1].Any(corner =>
        !stations.Any(station => station is { } place && Vector2.Distance(place, corner) <= ClearOfStations));

    private Polyline?[] Cut(Polyline shape, Visit[] visits)
    {
        var matched = Matched(shape, Array.ConvertAll(visits, visit => stations[visit.Station] ?? new(float.MaxValue / 4)));
        return [.. Enumerable.Range(0, visits.Length - 1).Select(Piece)];

        Polyline? Piece(int leg)
        {
            var (from, to) = (matched[leg], matched[leg + 1]);
            var longest = TopMetresPerSecond * (visits[leg + 1].Arrival - visits[leg].Departure + RoundingSeconds);
            var length = to.Metres - from.Metres;
            var fits = from.Distance <= FarthestStop && to.Distance <= FarthestStop && length > 0 && length <= longest;
            return fits && shape.Part(from.Metres, to.Metres) is var piece && ShowsWay(piece)
                ? Known(visits[leg].Station, visits[leg + 1].Station, piece)
                : null;
        }
    }

    private Polyline Known(int from, int to, Polyline piece)
    {
        _known.TryAdd(Railway.Pair(from, to), []);
        var known = _known[Railway.Pair(from, to)];
        if (known.Find(other => AreAlike(piece, other)) is { } same)
        {
            return same;
        }

        known.Add(from < to ? piece : new([.. Enumerable.Reverse(piece.Corners)]));
        return known[^1];
    }
}
