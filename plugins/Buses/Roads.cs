using Railtakt.Core.Tracks;
using Railtakt.Core.Travel;

namespace Railtakt.Buses;

/// <summary>Where buses stop, and how long they take between, in whole minutes.</summary>
internal sealed class Roads(Plan plan, BusOptions options, Territory territory)
{
    // Roads are so much longer than the straight line.
    private const double Winding = 1.3;

    private static readonly Duration Stopping = Duration.Minutes(2);

    private readonly Dictionary<PointId, StopOptions> _stops = options.Stops.ToDictionary(stop => stop.At);
    private readonly Dictionary<(PointId, PointId), Duration> _given =
        options.RoadTimes.DistinctBy(road => (road.From, road.To)).ToDictionary(road => (road.From, road.To), road => road.Time);

    private readonly Dictionary<PointId, float[]> _alongTracks = [];

    public IEnumerable<BusStop> MovedStops =>
        options.Stops.Where(stop => !stop.Barred).Select(stop => new BusStop(stop.At, stop.Name, stop.Lat, stop.Lon, stop.Walk));

    public bool IsBarred(PointId station) => _stops.GetValueOrDefault(station)?.Barred == true;

    /// <summary>Between a train and a bus.</summary>
    public Duration Transfer(PointId station) => options.Transfer + (_stops.GetValueOrDefault(station)?.Walk ?? Duration.Zero);

    public bool IsGiven(PointId from, PointId to) => Given(from, to) is not null;

    /// <summary>Null if nothing tells how far it is.</summary>
    public Duration? Between(PointId from, PointId to)
    {
        var time = from == to ? Duration.Zero : Given(from, to) ?? Estimated(from, to);
        return time is { Seconds: var seconds } ? Duration.Minutes((seconds + 59) / 60) : null;
    }

    /// <summary>From one of some stations to a later one, passing those between. That is never slower than stopping at each.</summary>
    public Duration Passing(IReadOnlyList<PointId> stations)
    {
        var stopping = new Duration(stations.Zip(stations.Skip(1)).Sum(hop => Between(hop.First, hop.Second)?.Seconds ?? 0));
        var direct = Between(stations[0], stations[^1]) ?? stopping;
        return Duration.Max(IsGiven(stations[0], stations[^1]) ? direct : Duration.Min(direct, stopping), Duration.Minutes(1));
    }

    private Duration? Given(PointId from, PointId to) =>
        _given.TryGetValue((from, to), out var time) || _given.TryGetValue((to, from), out time) ? time : null;

    private Duration? Estimated(PointId from, PointId to)
    {
        var seconds = 3600 * Winding * Crow.Km(Place(from), Place(to)) / options.Speed ?? AlongTracks(from, to);
        return seconds < Duration.Longest.Seconds ? Stopping + new Duration((int)seconds) : null;
    }

    private Point Place(PointId station) => _stops.GetValueOrDefault(station) is { Lat: { } latitude, Lon: { } longitude }
        ? new(station) { Latitude = latitude, Longitude = longitude }
        : plan.Infrastructure[station];

    private double AlongTracks(PointId from, PointId to)
    {
        if (!territory.Numbers.TryGetValue(from, out var start) || !territory.Numbers.TryGetValue(to, out var end))
        {
            return double.PositiveInfinity;
        }

        return (_alongTracks.GetValueOrDefault(from) ?? (_alongTracks[from] = territory.SecondsFrom(start)))[end];
    }
}
