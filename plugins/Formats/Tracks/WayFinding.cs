using Railtakt.Core.Dated;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Maps;

namespace Railtakt.Formats.Tracks;

/// <summary>A file's drawings of trips' ways.</summary>
internal interface IShapes
{
    /// <summary>Reads those that some trips need; null if there are none.</summary>
    Func<Trip, Polyline?>? Load(List<Trip> trips, Plane plane, List<string> notes);
}

/// <summary>Gives each run its way, from the best that there is: a planner's word, given tracks, a map, a shape, or a guess.</summary>
internal sealed class WayFinding(IReadOnlyList<Point> stations, List<Trip> trips, DailyOptions options)
{
    private readonly List<string> _notes = [];

    public Ways On(GivenTracks tracks, List<StatedWay> ofFolder)
    {
        var runs = new Runs(stations, trips, new([.. options.Ways, .. ofFolder], stations, trips), shapes: null, isByPace: false);
        tracks.Route(runs.All.FindAll(run => !run.HasOwnLine));
        ApplyStatements(runs.All, tracks.Railway);
        return new(tracks.Railway, runs, trips, options)
        {
            Infrastructure = new(tracks.Railway.Points, tracks.Railway.Sections),
            Notes = [.. tracks.Notes],
        };
    }

    /// <param name="given">The sections that the file itself describes.</param>
    /// <param name="map">Null without one.</param>
    /// <param name="shapes">Likewise.</param>
    /// <param name="listsEveryPoint">Whether the file's trains name the points that they pass.</param>
    public Ways Derived(List<Section> given, MapSource? map, IShapes? shapes, bool listsEveryPoint)
    {
        var infers = options.InferWays ?? !listsEveryPoint;
        var railway = new Railway(stations, given.Select(section => WithSource(section, Sources.Timetable)));
        var plane = new Plane(stations);
        var shapeOf = infers ? shapes?.Load(trips, plane, _notes) : null;
        var cutter = shapeOf is null ? null : new ShapeCutter([.. stations.Select(plane.Of)], shapeOf);
        var runs = new Runs(stations, trips, new(options.Ways, stations, trips), cutter, isByPace: map is not null);
        var open = runs.All.FindAll(run => !run.HasOwnLine);
        if (map is not null || open.Exists(run => run.Shape is not null))
        {
            var termini = trips.SelectMany(trip => new[] { trip.Visits[0].Station, trip.Visits[^1].Station }).ToHashSet();
            _notes.AddRange(new Surveying(railway, plane, map).Apply(open, termini));
        }

        new Inference(railway, open, trips).Apply(infers, listsEveryPoint ? Sources.Timetable : Sources.Guess);
        ApplyStatements(runs.All, railway);
        var used = railway.Sections.SelectMany(section => new[] { section.From, section.To }).ToHashSet();
        var infrastructure = new Infrastructure(railway.Points.Where(point => used.Contains(point.Id)), railway.Sections);
        var ways = new Ways(railway, runs, trips, options)
        {
            Infrastructure = infrastructure,
            Notes = [.. SourceNotes.Of(infrastructure, open, countsTracks: given.Count > 0), .. _notes],
        };
        ways.Notes.AddRange(map is null ? [] : SourceNotes.OfTurningBack(ways, trips));
        return ways;
    }

    private static Section WithSource(Section section, string source) =>
        section with { Columns = section.Columns.With(TrackColumns.Source, source) };

    private static void ApplyStatements(List<Run> runs, Railway railway)
    {
        var shared = runs.Where(run => !run.HasOwnLine).ToLookup(run => (run.From, run.To), run => run.Way);
        foreach (var same in runs.Where(run => run.HasOwnLine).GroupBy(run => (run.From, run.To)))
        {
            var (from, to) = same.Key;
            var line = OwnLine(from, to, railway, railway.Find(from, to) is null ? shared[same.Key].FirstOrDefault() : [from, to]);
            same.ToList().ForEach(run => run.Way = line);
        }

        foreach (var run in runs.Where(run => run.IsStated))
        {
            run.Doubt = run.StatedDoubt;
        }
    }

    // Where other trains run between the same two points, works between those still mean their line. So this one gets a point to name
    // it by, and is no shorter.
    private static List<int> OwnLine(int from, int to, Railway railway, List<int>? usual)
    {
        if (usual is null)
        {
            railway.Join(from, to, Sources.Stated);
            return [from, to];
        }

        var (one, other) = (railway.Points[from], railway.Points[to]);
        var (latitude, longitude) = ((one.Latitude + other.Latitude) / 2, (one.Longitude + other.Longitude) / 2);
        var middle = railway.AddPoint(TrackColumns.Waypoint, from, latitude, longitude);
        foreach (var end in new[] { from, to })
        {
            railway.Join(end, middle, Sources.Stated, Math.Round((railway.Km(usual) / 2) + 0.01, 2));
        }

        return [from, middle, to];
    }
}
