using System.Numerics;

namespace Railtakt.Formats.Maps;

/// <summary>The spots at which a station's trains may stand.</summary>
internal sealed class Berths
{
    /// <summary>A stop farther from every track is not on the map.</summary>
    public const float FarthestMetres = 600;

    // A stop may be placed at the entrance, on one side of a wide station or on one of its levels.
    private const float WidthMetres = 250;

    private readonly List<(Spot Spot, float Beyond)>[] _spots;
    private readonly Dictionary<int, (int Station, Spot Spot)> _onTrack = [];

    public Berths(TrackGraph graph, IReadOnlyList<Vector2?> stations)
    {
        _spots = [.. stations.Select(place => place is { } known ? Around(graph, known) : [])];
        var nearestFirst =
            from station in _spots.Index()
            from berth in station.Item
            orderby berth.Beyond
            select (Station: station.Index, berth.Spot, berth.Beyond);
        foreach (var (station, spot, _) in nearestFirst.Where(berth => berth.Beyond < WidthMetres / 2))
        {
            _onTrack.TryAdd(spot.Track, (station, spot));
        }
    }

    /// <summary>Each with how much farther it is than the nearest.</summary>
    public List<(Spot Spot, float Beyond)> Of(int station) => _spots[station];

    public (int Station, Spot Spot)? On(int track) => _onTrack.TryGetValue(track, out var berth) ? berth : null;

    // A factory's siding beside the stop must not hide the line.
    private static List<(Spot, float)> Around(TrackGraph graph, Vector2 place)
    {
        var near = graph.Near(place, FarthestMetres);
        var forPassengers = near.FindAll(found => graph.Tracks[found.Spot.Track].Tags.Use < Use.Yard);
        var usable = forPassengers.Count > 0 ? forPassengers : near;
        var berths = usable.Select(found => (found.Spot, Beyond: found.Distance - usable[0].Distance));
        return [.. berths.Where(berth => berth.Beyond < WidthMetres)];
    }
}
