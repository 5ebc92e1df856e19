namespace Railtakt.Core.Tracks;

/// <summary>Says whether a train's way between two stops might lead through some works where it seems not to, or the reverse.</summary>
internal sealed class WayJudge(Infrastructure tracks, Way works)
{
    // A line that nothing is known of may be this much longer than the straight one.
    private const double MostWinding = 1.3;

    // It may leave a station in the wrong direction, but not for farther than this.
    private const double FarthestBehindKm = 5;

    // Two shapes of one line may be this far apart.
    private const double AlongsideKm = 1;

    // On known tracks, a way that is at most this much longer could be the one taken.
    private const double MostDetour = 1.15;

    private readonly HashSet<SectionId> _sections = [.. works.Sections];
    private readonly Dictionary<(PointId, PointId, int, bool, string?), (bool, string)?> _known = [];

    public bool IsOnWayOf(Train train) => Meets(new(train, 0, train.Calls.Length - 1));

    /// <summary>Null if there is none.</summary>
    public (bool IsMet, string Reason)? Doubt(StopToStop leg)
    {
        var isMet = Meets(leg);
        var key = (leg.Start.Point, leg.End.Point, leg.Last - leg.First, isMet, Found: leg.DoubtOn(tracks));
        if (!_known.TryGetValue(key, out var doubt))
        {
            var reason = key.Found switch
            {
                TrackColumns.Shortest => OnKnownTracks(leg, isMet) ?? BesideGuess(leg, isMet),
                TrackColumns.Drawn => OnShape(leg, isMet),
                _ => OnGuessedWay(leg, isMet),
            };
            _known[key] = doubt = reason is null ? null : (isMet, reason);
        }

        return doubt;
    }

    private bool Meets(StopToStop leg) =>
        Enumerable.Range(leg.First, leg.Last - leg.First).Select(leg.Train.SectionAfter).Any(_sections.Contains);

    // Between two neighbouring stops, the line is by definition the one that their trains take.
    private string? OnGuessedWay(StopToStop leg, bool isMet)
    {
        if (isMet)
        {
            return leg.Last == leg.First + 1 ? null : "its way is guessed, as it has no stop there";
        }

        return _sections.Any(section => AreNear(leg, section))
            ? "its way is guessed, and passes near the works"
            : OnKnownTracks(leg, isMet);
    }

    private string? BesideGuess(StopToStop leg, bool isMet) =>
        !isMet && _sections.Any(section => tracks[section].IsGuessed() && AreNear(leg, section))
            ? "it passes near the works, whose section is guessed"
            : null;

    private bool AreNear(StopToStop leg, SectionId section)
    {
        var own = new SectionId(leg.Start.Point, leg.End.Point);
        return LiesOn(own, section.First, section.Second) || LiesOn(own, section.Second, section.First)
            || LiesOn(section, own.First, own.Second) || LiesOn(section, own.Second, own.First);
    }

    // Whether a line between two ends could lead through two points.
    private bool LiesOn(SectionId ends, PointId first, PointId second)
    {
        var (from, to) = (ends.First, ends.Second);
        var straight = Straight(from, to);
        return Straight(from, first) + Straight(first, second) + Straight(second, to) <= MostWinding * straight
            && Math.Max(Straight(from, second), Straight(first, to)) <= straight + FarthestBehindKm;
    }

    private string? OnShape(StopToStop leg, bool isMet)
    {
        var course = Enumerable.Range(leg.First, leg.Last - leg.First)
            .Select(position => tracks.Find(leg.Train.SectionAfter(position))?.Course() ?? [])
            .SelectMany(corners => corners.Zip(corners.Skip(1)))
            .ToList();
        var isAlongside = !isMet && _sections.Any(section =>
            Straight(section.First, section.Second) > AlongsideKm && IsBeside(section.First) && IsBeside(section.Second));
        return isAlongside ? "its shape runs alongside the works" : null;

        bool IsBeside(PointId point) => course.Exists(piece => Crow.KmToLine(tracks[point], piece.First, piece.Second) <= AlongsideKm);
    }

    private string? OnKnownTracks(StopToStop leg, bool isMet)
    {
        var (from, to) = (leg.Start.Point, leg.End.Point);
        var own = Km([.. leg.Calls.Select(call => call.Point)]);
        var ways = isMet
            ? [Shortest(from, to, MostDetour * own, avoided: _sections)]
            : _sections.SelectMany(section => new[] { Over(section.First, section.Second), Over(section.Second, section.First) });
        if (ways.OfType<List<PointId>>().Where(way => Km(way) <= MostDetour * own).MinBy(Km) is not { } other)
        {
            return null;
        }

        var elsewhere = other.Except(leg.Calls.Select(call => call.Point)).Select(point => tracks[point])
            .OrderBy(point => !point.IsStation());
        var name = elsewhere.FirstOrDefault() is { } point ? $"the way by {point.Label}" : "the direct way";
        return $"{name} {(isMet ? "avoids" : "meets")} the works, and has {Cells.Text(Math.Round(Km(other), 1))} km "
            + $"against {Cells.Text(Math.Round(own, 1))}";

        // A way that comes back on itself is none.
        List<PointId>? Over(PointId first, PointId second) =>
            !(Straight(from, first) + Straight(second, to) > MostDetour * own)
            && Shortest(from, first, MostDetour * own, []) is { } before
            && Shortest(second, to, MostDetour * own, []) is { } after
            && !before.Intersect(after).Any()
                ? [.. before, .. after]
                : null;
    }

    private List<PointId>? Shortest(PointId from, PointId to, double longest, HashSet<SectionId> avoided) => ShortestPath.Find(
        from,
        to,
        point => tracks.Neighbours(point).Where(next => !avoided.Contains(new(point, next))).Select(next => (next, Km(point, next))),
        longest);

    private double Km(List<PointId> way) => way.Zip(way.Skip(1), Km).Sum();

    private double Km(PointId one, PointId other) =>
        tracks.Find(new SectionId(one, other))?.LengthKm ?? (Straight(one, other) is >= 0 and var km ? km : 1);

    // Not a number without coordinates.
    private double Straight(PointId one, PointId other) => Crow.Km(tracks[one], tracks[other]) ?? double.NaN;
}
