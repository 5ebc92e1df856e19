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
    private ILookup<string?, string>? _children;

    public GtfsStations(Feed feed)
    {
        foreach (var row in feed.Required(GtfsLayouts.Stops))
        {
            var (id, latitude, longitude) = (row.RequiredText("stop_id") ?? "", row.Number("stop_lat", -90, 90), row.Number("stop_lon", -180, 180));
            var isPlaced = (latitude, longitude) is not (0, 0);
            if (!_stops.TryAdd(id, (new(id) { Name = row.Text("stop_name"), Latitude = isPlaced ? latitude : null, Longitude = isPlaced ? longitude : null }, row.Text("parent_station"), row.Line)))
            {
                row.Reject($"stop \"{id}\" is listed twice", "Give each stop an id of its own.");
            }

            if (row.Text("platform_code") is { } platform)
            {
                _platforms[id] = platform;
            }
        }
    }

    public int? Of(InputRow row)
    {
        if (row.RequiredText("stop_id") is not { } id)
        {
            return null;
        }

        if (_numbers.TryGetValue(id, out var number))
        {
            return number;
        }

        if (!_stops.ContainsKey(id))
        {
            row.Reject($"no stop \"{id}\"", "Add it to stops.txt.");
            return null;
        }

        return Number(id);
    }

    /// <summary>Where a feed's ids say nothing to a reader, the names take their place.</summary>
    public List<Point> Points()
    {
        var (names, areCodes) = (new UniqueNames(), _stations.Count(station => station.Id.Value.Count(char.IsAsciiDigit) < 4) * 2 > _stations.Count);
        return areCodes ? _stations : _stations.ConvertAll(station => station with { Id = names.For(station.Label), Columns = new([new("stop_id", station.Id.Value)]) });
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

    private int Number(string id)
    {
        // A boarding area has a platform, and that a station.
        var top = id;
        for (var level = 0; level < 2 && _stops[top].Parent is { } parent && _stops.ContainsKey(parent); level++)
        {
            top = parent;
        }

        if (!_numbers.TryGetValue(top, out var number))
        {
            var (stop, namesakes) = (_stops[top].Stop, _byName.GetValueOrDefault(_stops[top].Stop.Label, []));
            number = top == id ? namesakes.Take(100).FirstOrDefault(other => Geography.Km(_stations[other], stop) <= NearKm, -1) : -1;
            if (number < 0)
            {
                namesakes.Add(number = _stations.Count);
                _byName[stop.Label] = namesakes;
                _stations.Add(stop);
            }

            // So that the station's id does not depend on which train comes first.
            _stations[number] = _stops[top].Line < _stops[_stations[number].Id.Value].Line ? stop : _stations[number];
        }

        return _numbers[id] = _numbers[top] = number;
    }
}
