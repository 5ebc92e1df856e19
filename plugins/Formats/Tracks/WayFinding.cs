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
        return new(railway, runs, trips, options)
        {
            Infrastructure = infrastructure,
            Notes = [.. SourceNotes.Of(infrastructure, open, countsTracks: given.Count > 0), .. _notes],
        };
    }

    private static Section WithSource(Section section, string source) =>
        section with { Columns = section.Columns.With(TrackColumns.Source, source) };

    private static void ApplyStatements(List<Run> runs, Railway railway)
    {
        foreach (var run in runs.Where(run => run.IsStated))
        {
            run.Way ??= OwnLine(run, railway);
            run.Doubt = null;
            if (run.Way.Count == 2 && railway.Find(run.From, run.To) is { } section && section.IsUnsure())
            {
                railway.Set(run.From, run.To, WithSource(section, Sources.Stated));
            }
        }
    }

    // Two points have one section at most, so a second line between them needs a point of its own.
    private static List<int> OwnLine(Run run, Railway railway)
    {
        List<int> way = [run.From, run.To];
        if (railway.Find(run.From, run.To) is { } taken && taken.Columns.Find(TrackColumns.Source) != Sources.Stated)
        {
            var (from, to) = (railway.Points[run.From], railway.Points[run.To]);
            var latitude = (from.Latitude + to.Latitude) / 2;
            var longitude = (from.Longitude + to.Longitude) / 2;
            way.Insert(1, railway.AddPoint(TrackColumns.Waypoint, run.From, latitude, longitude));
        }

        foreach (var (one, next) in way.Zip(way.Skip(1)).Where(pair => railway.Find(pair.First, pair.Second) is null))
        {
            railway.Join(one, next, Sources.Stated);
        }

        return way;
    }
}
