using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>Merges the stops that trains use into stations: by their parent, or else by one name close together.</summary>
internal sealed class GtfsStations
{
    private const double NearKm = 0.5;

    private readonly Dictionary<string, (Point Stop, string? Parent, int Line)> _stops = [];
    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<string, List<int>> _byName = [];
    private readonly List<Point> _stations = [];
    private readonly Dictionary<string, string> _platforms = [];
    private readonly HashSet<string> _busStops = [];
    private readonly FeedFlaws _flaws;
    private ILookup<string?, string>? _children;

    public GtfsStations(Feed feed)
    {
        _flaws = feed.Flaws;
        foreach (var row in feed.Required(GtfsLayouts.Stops))
        {
            var id = row.RequiredText("stop_id") ?? "";
            var stop = PointOf(id, row);
            var parent = row.Text("parent_station");
            var platform = row.Text("platform_code");
            if (id.Length > 0 && !_stops.TryAdd(id, (stop, parent, row.Line)))
            {
                row.Reject($"stop \"{id}\" is listed twice", "Give each stop an id of its own.");
                if (row.Flaws.Count == 1 && (Find(id), ParentOf(id), PlatformOf(id)) == (stop, parent, platform))
                {
                    _flaws.Pass(row);
                    continue;
                }
            }

            _flaws.Hold(GtfsLayouts.Stops, id, row);
            if (platform is not null)
            {
                _platforms[id] = platform;
            }

            var mode = Modes.InStopId(id);
            NamesModes |= mode is not null;
            _busStops.UnionWith(Modes.IsBusStop(mode, platform) ? [id] : []);
        }
    }

    /// <summary>Whether the stops' ids say what calls there.</summary>
    public bool NamesModes { get; }

    /// <summary>Of all stops that have one, by their ids.</summary>
    public IReadOnlyDictionary<string, string> PlatformCodes => _platforms;

    /// <summary>The number of platform tracks, by the station's place among the <see cref="Points"/>.</summary>
    public Dictionary<int, int> PlatformCounts { get; } = [];

    /// <summary>The id of the stop that a row of stop_times.txt names; null if there is none.</summary>
    public string? StopOf(InputRow row)
    {
        if (row.RequiredText("stop_id") is not { } id)
        {
            return null;
        }

        var stop = Find(id);
        if (stop is null)
        {
            row.Reject($"no stop \"{id}\"", "Add it to stops.txt.");
        }

        return stop?.Id.Value;
    }

    public bool IsBusStop(string id) => _busStops.Contains(id);

    /// <summary>Makes errors of the flaws in a stop's row, and in its station's.</summary>
    public void Require(string id)
    {
        _flaws.Require(GtfsLayouts.Stops, id);
        _flaws.Require(GtfsLayouts.Stops, Top(id));
    }

    /// <summary>Where a feed's ids say nothing to a reader, the names take their place.</summary>
    public List<Point> Points()
    {
        var (names, areCodes) = (new UniqueNames(), _stations.Count(station => station.Id.Value.Count(char.IsAsciiDigit) < 4) * 2 > _stations.Count);
        var stations = _stations.Select(WithPlatforms).ToList();
        return areCodes ? stations : stations.ConvertAll(Named);

        Point Named(Point station) => station with { Id = names.For(station.Label), Columns = new([new("stop_id", station.Id.Value)]) };
    }

    public Point? Find(string id) => _stops.TryGetValue(id, out var stop) ? stop.Stop : null;

    public string? PlatformOf(string id) => _platforms.GetValueOrDefault(id);

    public string? ParentOf(string id) => _stops.GetValueOrDefault(id).Parent;

    /// <summary>What passengers call a stop: by its station's name, if it has one.</summary>
    public string NameOf(string id) => (Find(ParentOf(id) ?? id) ?? Find(id))?.Label ?? id;

    /// <summary>The stop at which a train can call at a point, since a parent station is none; null if the feed lacks the place.</summary>
    public string? StopAt(Point point)
    {
        var id = CallColumns.StopIdOf(point);
        if (Find(id) is not { } stop || Geography.Km(stop, point) > Geography.FarthestNamesakeKm)
        {
            return null;
        }

        _children ??= _stops.ToLookup(child => child.Value.Parent, child => child.Key);
        return _children[id].FirstOrDefault(_numbers.ContainsKey) ?? _children[id].FirstOrDefault(id);
    }

    /// <summary>The outermost parent of a stop, or else the stop.</summary>
    public string Top(string id)
    {
        // A boarding area has a platform, and that a station.
        var top = id;
        for (var level = 0; level < 2 && ParentOf(top) is { } parent && _stops.ContainsKey(parent); level++)
        {
            top = parent;
        }

        return top;
    }

    /// <summary>The station that a stop belongs to, if it is one of those so far.</summary>
    public int? StationOf(string id)
    {
        var top = Top(id);
        if (_numbers.TryGetValue(top, out var number))
        {
            return number;
        }

        return top == id && Find(id) is { } stop && _byName.TryGetValue(stop.Label, out var namesakes)
            ? namesakes.Take(100).Cast<int?>().FirstOrDefault(other => Geography.Km(_stations[other ?? 0], stop) <= NearKm)
            : null;
    }

    /// <summary>The station of a stop at which a train calls. It is new if no other stop of it was asked for.</summary>
    public int Number(string id)
    {
        var top = Top(id);
        var stop = _stops[top].Stop;
        if (StationOf(id) is not { } number)
        {
            number = _stations.Count;
            _byName.TryAdd(stop.Label, []);
            _byName[stop.Label].Add(number);
            _stations.Add(stop);
        }

        // So that the station's id does not depend on which train comes first.
        _stations[number] = _stops[top].Line < _stops[_stations[number].Id.Value].Line ? stop : _stations[number];
        return _numbers[id] = _numbers[top] = number;
    }

    private static Point PointOf(string id, InputRow row)
    {
        var latitude = row.Number("stop_lat", -90, 90);
        var longitude = row.Number("stop_lon", -180, 180);
        var isPlaced = (latitude, longitude) is not (0, 0);
        return new(id) { Name = row.Text("stop_name"), Latitude = isPlaced ? latitude : null, Longitude = isPlaced ? longitude : null };
    }

    private Point WithPlatforms(Point station, int number) =>
        PlatformCounts.TryGetValue(number, out var count) ? station with { Platforms = count } : station;
}
