using System.Numerics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Maps;

namespace Railtakt.Formats.Tracks;

/// <summary>Traces runs on a map, or else along their shapes, and derives points and sections from where they run together.</summary>
internal sealed class Surveyor
{
    private const double DrawnWithinMetres = 15;
    private const int Decimals = 5;

    // A stop without a trace is on a line that passes right by, or farther off if it lies between two stops that are on lines.
    private const float BesideLine = 150;
    private const float MisplacedWithin = 1500;

    // A terminus may be placed at its buffer stops, where no track lies beside another.
    private const int SamplesAlongPlatform = 2;

    private readonly Plane _plane;
    private readonly List<Vector2?> _stations;
    private readonly TrackGraph? _graph;
    private readonly Dictionary<Line, (int Tracks, List<double> CrossoversKm)> _profiles = [];

    private Surveyor(Plane plane, IReadOnlyList<Point> stations, RailMap? map)
    {
        _plane = plane;
        _stations = [.. stations.Select(plane.Of)];
        _graph = map is null ? null : new(map, plane);
    }

    public static Survey Of(IReadOnlyList<Run> runs, IReadOnlyList<Point> stations, Plane plane, RailMap? map) =>
        new Surveyor(plane, stations, map).Of(runs) with { Extent = map is null ? "" : Extent(map) };

    private static string Extent(RailMap map)
    {
        var nodes = map.Ways.SelectMany(way => new[] { map.Nodes[way.Nodes[0]], map.Nodes[way.Nodes[^1]] }).ToList();
        return Daily.Geography.Extent(nodes.ConvertAll(node => (node.Latitude, node.Longitude)));
    }

    private static List<Trace>? AlongShape(Run run) => run.Shape is { } shape ? [new(run.From, run.To, [.. Samples(shape)])] : null;

    private static IEnumerable<Sample> Samples(Polyline shape) =>
        Sample.Along(shape.Length).Select(metres => new Sample(shape.At(metres), shape.HeadingAt(metres), null));

    private static double Km(IEnumerable<Sample> course) =>
        Math.Round(course.Zip(course.Skip(1), (one, next) => (double)Vector2.Distance(one.At, next.At)).Sum() / 1000, 2);

    private static ILookup<int, Sample> Ends(List<Trace> traces, int inside) => (
        from trace in traces
        let steps = Math.Min(inside, trace.Samples.Length - 1)
        from end in new[] { (Station: trace.From, Sample: trace.Samples[steps]), (Station: trace.To, Sample: trace.Samples[^(steps + 1)]) }
        select end).ToLookup(end => end.Station, end => end.Sample);

    private Survey Of(IReadOnlyList<Run> runs)
    {
        var berths = _graph is null ? null : new Berths(_graph, _stations);
        var router = _graph is null || berths is null ? null : new Router(_graph, berths, _stations);
        var onMap = runs.AsParallel().AsOrdered().Select(run => router?.Find(run.From, run.To, run.Seconds)).ToList();
        var traced = runs.Select((run, number) => onMap[number] ?? AlongShape(run)).ToList();

        // A step between two stops at one place shows no line, so it waits until both are on one.
        var traces = traced.SelectMany(own => own ?? [])
            .OrderBy(trace => (trace.Samples.Length <= 2, trace.Samples[0].Spot is null, trace.Samples.Length))
            .ToList();
        var served = runs.SelectMany(run => new[] { run.From, run.To }).Distinct().Order().ToList();
        var ends = Ends(traces, inside: 0);
        var standing = Ends(traces, inside: SamplesAlongPlatform);
        var skeleton = Merged(traces, runs, ends);

        var paths = traces.Zip(skeleton.Paths).ToDictionary(pair => pair.First, pair => pair.Second);
        var places = skeleton.Lines.SelectMany(line => new[] { line.From, line.To }).Distinct().ToList();
        var numbers = places.Index().ToDictionary(place => place.Item, place => place.Index);
        var far = served.FindAll(station => berths?.Of(station).Count == 0);
        return new(
            places.ConvertAll(place => PointOf(place, SpotsOf(place.Station ?? -1))),
            skeleton.Lines.ConvertAll(line => SectionOf(line, numbers)),
            traced.ConvertAll(WayOf))
        {
            FarStations = far,
            RunsWithoutWay = [.. Enumerable.Range(0, router is null ? 0 : runs.Count).Where(IsWithoutWay)],
        };

        List<Spot> SpotsOf(int station) => [.. ends[station].Concat(standing[station]).Select(end => end.Spot).OfType<Spot>()];

        List<int>? WayOf(List<Trace>? own) => own?.SelectMany(trace => paths[trace]).ToList() is [var first, ..] path
            ? [numbers[first.Start], .. path.Select(passing => numbers[passing.End])]
            : null;

        bool IsWithoutWay(int run) => onMap[run] is null && berths?.Of(runs[run].From).Count > 0 && berths.Of(runs[run].To).Count > 0;
    }

    private Skeleton Merged(List<Trace> traces, IReadOnlyList<Run> runs, ILookup<int, Sample> ends)
    {
        var corridors = new Corridors(_graph);
        var paths = traces.ConvertAll(corridors.Add);
        var nextStops = runs.SelectMany(run => new[] { (run.From, run.To), (From: run.To, To: run.From) }).Distinct();
        foreach (var station in nextStops.GroupBy(run => run.From, run => run.To).Where(station => _stations[station.Key] is not null))
        {
            var isBetween = station.Count(corridors.Has) > 1;
            corridors.Place(station.Key, _stations[station.Key].GetValueOrDefault(), isBetween ? MisplacedWithin : BesideLine);
        }

        var skeleton = new Skeleton(corridors, paths);
        Pruning.Apply(skeleton, ends, _graph is null ? null : course => new LineProfile(_graph, course).Parts()[0].Tracks);
        if (_graph is { } graph)
        {
            var mapped = skeleton.Lines.FindAll(line => 2 * line.Course.Count(sample => sample.Spot is not null) > line.Course.Count);
            foreach (var (line, profile) in mapped.Zip(mapped.AsParallel().AsOrdered().Select(line => new LineProfile(graph, line.Course))))
            {
                Count(skeleton, line, profile);
            }
        }

        return skeleton;
    }

    private void Count(Skeleton skeleton, Line line, LineProfile profile)
    {
        var parts = profile.Parts();
        var lines = parts.Count == 1 ? [line] : skeleton.Split(line, parts.Skip(1).Select(part => part.First), TrackColumns.Loop);
        foreach (var (own, (first, last, tracks)) in lines.Zip(parts))
        {
            var crossovers = tracks == 1 ? [] : profile.Crossovers(first, last);
            _profiles[own] = (tracks, [.. crossovers.Select(sample => Math.Round(Km(line.Course[first..(sample + 1)]), 1))]);
        }
    }

    private SurveyedPoint PointOf(Place place, List<Spot> used)
    {
        var (latitude, longitude) = _plane.Degrees(place.At);
        var point = new SurveyedPoint(place.Station, place.Kind, Math.Round(latitude, Decimals), Math.Round(longitude, Decimals));
        if (_graph is null || used.Count == 0 || place.Station is not { } station || _stations[station] is not { } at)
        {
            return point;
        }

        var layout = new StationLayout(_graph, used);
        var isOnSingleTrack = place.Lines.Exists(line => _profiles.GetValueOrDefault(line).Tracks == 1);
        var lineTracks = place.Lines.Max(line => _profiles.TryGetValue(line, out var profile) ? profile.Tracks : default(int?)) ?? 2;
        var neighbours = _stations.OfType<Vector2>().Where(other => Vector2.Distance(other, at) < 2 * Berths.FarthestMetres).ToList();
        var platforms = layout.PlatformTracks(at, IsOwn);
        return point with
        {
            // A loop lets trains cross even if it has no platform.
            Platforms = Math.Max(platforms, layout.HasSeveralTracks ? 2 : 1),
            CanTurn = isOnSingleTrack || !layout.HasSeveralTracks || layout.HasCrossover,
            HasLoop = layout.HasCrossover || layout.HasTrackBeside(lineTracks),
            HasSiding = layout.HasSiding,
        };

        bool IsOwn(Vector2 spot) => neighbours.TrueForAll(other => Vector2.Distance(other, spot) >= Vector2.Distance(at, spot));
    }

    private SurveyedSection SectionOf(Line line, Dictionary<Place, int> numbers)
    {
        var corners = line.Course.Select(sample => new Coordinate(sample.At.X, sample.At.Y)).ToArray();
        var drawn = DouglasPeuckerLineSimplifier.Simplify(corners, DrawnWithinMetres);
        var geometry = TrackColumns.GeometryText(drawn.Select(corner => _plane.Degrees(new((float)corner.X, (float)corner.Y))));
        var isMapped = _profiles.TryGetValue(line, out var profile);
        return new(numbers[line.From], numbers[line.To], Km(line.Course), isMapped ? Sources.Map : Sources.Shape, geometry)
        {
            Tracks = isMapped ? profile.Tracks : null,
            CrossoversKm = profile.CrossoversKm ?? [],
        };
    }
}
