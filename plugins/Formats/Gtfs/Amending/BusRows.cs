using System.Globalization;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Makes the replacement buses into new trips, with a route for each line and a stop beside each station's platforms.</summary>
internal sealed class BusRows(Feed feed, GtfsStations stations, FeedPlaces places, Plan plan)
{
    private readonly Dictionary<PointId, string?> _stops = [];
    private readonly List<(string From, string To, Duration Time)> _walks = [];

    public TableEdit Stops { get; } = new(feed, GtfsLayouts.Stops);

    public void AddTo(FeedChanges changes)
    {
        foreach (var run in plan.Buses?.Runs ?? [])
        {
            if (plan.Dates is { } dates && run.Day is { } day)
            {
                var stops =
                    from call in run.Trip.Calls
                    let stop = StopAt(call.Point)
                    where stop is not null
                    let time = (call.Time - dates.ServiceDayStart(day)).Seconds
                    select new PublishedStop(null, stop, time, time);
                changes.AddBus(run.Trip, day, [.. stops]);
            }
        }
    }

    public void AddWalksTo(TableEdit transfers)
    {
        const string Time = "min_transfer_time";
        foreach (var (from, to, time) in _walks)
        {
            transfers.Require(Time);
            transfers.Add(null, ("from_stop_id", from), ("to_stop_id", to), ("transfer_type", "2"), (Time, $"{time.Seconds}"));
        }
    }

    private static string? Text(double? degrees) => degrees?.ToString("0.######", CultureInfo.InvariantCulture);

    private string? StopAt(PointId point) => _stops.TryGetValue(point, out var known) ? known : _stops[point] = NewStop(point);

    // Without a parent, a new stop would seem to be another place, so the buses share that of the trains unless they are moved.
    private string? NewStop(PointId point)
    {
        var platform = places.StopAt(point);
        var unmoved = new BusStop(point, null, null, null, Duration.Zero);
        var moved = plan.Buses?.MovedStops.FirstOrDefault(stop => stop.Point == point && stop != unmoved);
        var parent = platform is null ? null : stations.ParentOf(platform);
        if (platform is null || (parent is null && moved is null))
        {
            return platform;
        }

        var station = stations.Find(parent ?? platform) ?? stations.Find(platform);
        var id = $"{parent ?? platform}_bus";
        for (var number = 2; stations.Find(id) is not null; number++)
        {
            id = $"{parent ?? platform}_bus_{number}";
        }

        Stops.Add(
            null,
            (CallColumns.StopId, id),
            ("stop_name", moved?.Name ?? station?.Label),
            ("stop_lat", Text(moved?.Latitude ?? station?.Latitude)),
            ("stop_lon", Text(moved?.Longitude ?? station?.Longitude)),
            ("location_type", "0"),
            ("parent_station", parent));
        if (moved is { Walk.Seconds: > 0 })
        {
            _walks.AddRange((parent ?? platform, id, moved.Walk), (id, parent ?? platform, moved.Walk));
        }

        return id;
    }
}
