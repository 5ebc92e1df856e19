using Railtakt.Core;
using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>Finds a timetable's stations among the points of given tracks: by id, else by name, else by place.</summary>
internal sealed class TrackMatching
{
    private const double SamePlaceKm = 0.3;
    private const int MostNamed = 8;

    private readonly IReadOnlyList<Point> _stations;
    private readonly int?[] _pointOf;
    private readonly List<string> _byPlace = [];

    public TrackMatching(IReadOnlyList<Point> stations, Infrastructure tracks)
    {
        _stations = stations;
        var points = tracks.Points;
        var all = Enumerable.Range(0, points.Length).ToList();
        var byId = all.ToLookup(point => CallColumns.StopIdOf(points[point]));
        var byName = all.SelectMany(point => new[] { points[point].Label, points[point].Id.Value }, (point, name) => (point, name))
            .ToLookup(entry => Letters(entry.name), entry => entry.point);
        _pointOf = [.. stations.Select(Match)];

        var stopIds = new Dictionary<int, string>();
        foreach (var (station, point) in _pointOf.Index().Where(match => match.Item is not null))
        {
            stopIds.TryAdd(point.GetValueOrDefault(), CallColumns.StopIdOf(stations[station]));
        }

        Tracks = new(points.Select((point, number) => WithStopId(point, stopIds.GetValueOrDefault(number))), tracks.Sections);

        int? Match(Point station)
        {
            // The user's own stop_id is beyond doubt.
            var sameId = byId[CallColumns.StopIdOf(station)];
            var stated = sameId.Where(point => points[point].Columns.Filled(CallColumns.StopId) is not null);
            var named = stated.Cast<int?>().FirstOrDefault()
                ?? Nearest(station, sameId)
                ?? Nearest(station, byName[Letters(station.Label)]);
            var near = named ?? Nearest(station, all.Where(point => Geography.Km(points[point], station) <= SamePlaceKm));
            if (named is null && near is { } found)
            {
                _byPlace.Add($"{station.Label} as {points[found].Label}");
            }

            return near;
        }

        int? Nearest(Point station, IEnumerable<int> candidates) => (
            from point in candidates
            let km = Geography.Km(points[point], station) ?? 0
            where km <= Geography.FarthestNamesakeKm
            orderby km
            select (int?)point).FirstOrDefault();
    }

    /// <summary>The tracks, whose points now know their ids in the timetable.</summary>
    public Infrastructure Tracks { get; }

    public List<string> Unmatched => [.. _stations.Where((_, station) => _pointOf[station] is null).Select(station => station.Label)];

    public IEnumerable<string> Notes
    {
        get
        {
            if (_byPlace.Count > 0)
            {
                yield return $"Found on the tracks by their place alone ({_byPlace.Count}): {Cells.FirstOf([.. _byPlace], MostNamed)}.";
            }

            if (Unmatched is [_, ..] unmatched)
            {
                yield return $"Stops that are not on the tracks ({unmatched.Count}): {Cells.FirstOf([.. unmatched], MostNamed)}. "
                    + "Trains are planned without them. To match one, give its point the same id or name, or a column stop_id.";
            }
        }
    }

    /// <summary>Its place among the tracks' points; null if it is not there.</summary>
    public int? PointOf(int station) => _pointOf[station];

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static Point WithStopId(Point point, string? id) =>
        id is null || id == point.Id.Value || point.Columns.Filled(CallColumns.StopId) is not null
            ? point
            : point with { Columns = point.Columns.With(CallColumns.StopId, id) };
}
