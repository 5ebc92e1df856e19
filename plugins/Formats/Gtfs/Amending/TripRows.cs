using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Makes the rows of trips.txt and routes.txt. A replacement's is a copy, so it keeps unknown columns.</summary>
internal sealed class TripRows(
    Feed feed,
    FeedTrips trips,
    OrderedDictionary<string, FeedRoute> routes,
    GtfsStations stations,
    FeedPlaces places)
{
    private const string Headsign = "trip_headsign";
    private const int Rail = 2;
    private const int Bus = 3;
    private const int RailReplacementBus = 714;
    private const int FirstExtendedType = 100;

    private readonly TableEdit _trips = new(feed, GtfsLayouts.Trips);
    private readonly TableEdit _routes = new(feed, GtfsLayouts.Routes);
    private readonly Dictionary<string, string> _busRoutes = [];

    public IEnumerable<TableEdit> Edits => [_trips, _routes];

    /// <summary>By trip, of those that replace no planned one.</summary>
    public Dictionary<string, string> NewRoutes { get; } = [];

    /// <summary>What a sign should say now; null to leave it. One that is a train number stays true.</summary>
    public static string? Sign(string? planned, NewTrip trip, GtfsStations stations) =>
        trip.HasPlannedEnd || planned is null || planned.All(char.IsAsciiDigit) ? null : stations.NameOf(trip.Stops[^1].Stop);

    public void Add(FeedChanges changes, ServiceRows services)
    {
        var lost = changes.LostDates;
        var replacements = changes.NewTrips.ToLookup(trip => trip.Planned?.Trip);
        var replaced = new HashSet<FeedTrip>();
        foreach (var row in _trips.Rows.Where(row => row.Text(RunNames.TripId) is not null))
        {
            var planned = trips.ById[row.Text(RunNames.TripId) ?? ""];
            if (lost.Contains(planned))
            {
                _trips.Change(row, ("service_id", services.Without(planned.Service, [.. lost[planned]])));
            }

            // A row may be there twice.
            foreach (var trip in replacements.Contains(planned) && replaced.Add(planned) ? replacements[planned] : [])
            {
                AddReplacement(trip, row, services.On(trip.Dates));
            }
        }

        foreach (var trip in changes.NewTrips)
        {
            if ((trip.Added is { } train ? RouteOf(train) : trip.Bus is { } bus ? RouteOf(bus) : null) is { } route)
            {
                NewRoutes[trip.Id] = route;
                _trips.Add(
                    null,
                    (RunNames.TripId, trip.Id),
                    ("service_id", services.On(trip.Dates)),
                    ("route_id", route),
                    ("trip_short_name", trip.Added?.Columns.Filled(RunNames.Number)),
                    (Headsign, trip.Bus is { Calls: [.., var end] } ? places.NameOf(end.Point) : stations.NameOf(trip.Stops[^1].Stop)));
            }
        }
    }

    private void AddReplacement(NewTrip trip, InputRow planned, string service) => _trips.Add(
        planned,
        (RunNames.TripId, trip.Id),
        ("service_id", service),
        (Headsign, Sign(planned.Text(Headsign), trip, stations)),
        ("block_id", trip is { HasPlannedStart: true, HasPlannedEnd: true } ? null : trip.Block));

    private string RouteOf(Train train)
    {
        var line = train.Line.Length > 0 ? train.Line : RunNames.WithoutDate(train.Id);
        if (routes.FirstOrDefault(route => route.Value.IsRail && route.Value.Line == line).Key is { } known)
        {
            return known;
        }

        return AddRoute(line, new(line, train.Type, Rail), train);
    }

    private string RouteOf(BusTrip bus)
    {
        var type = routes.Values.Any(route => route.Type >= FirstExtendedType) ? RailReplacementBus : Bus;
        var ends = $"{places.NameOf(bus.Calls[0].Point)} - {places.NameOf(bus.Calls[^1].Point)}";
        return _busRoutes[bus.Line] = _busRoutes.GetValueOrDefault(bus.Line)
            ?? AddRoute($"bus_{bus.Line}", new(bus.Line, "", type) { LongName = ends }, bus.Replaces);
    }

    // It belongs to the agency of that train, or else of any.
    private string AddRoute(string wanted, FeedRoute route, Train? train)
    {
        var id = FreeIds.Take(wanted, [.. routes.Keys]);
        var own = trips.ById.GetValueOrDefault(train?.Columns.Find(RunNames.TripId) ?? "")?.Route;
        var model = _routes.Rows.MaxBy(row => (row.Text("route_id") == own, routes.GetValueOrDefault(row.Text("route_id") ?? "")?.IsRail));
        var name = model?.Text("route_short_name") is null ? "route_long_name" : "route_short_name";
        _routes.Add(
            null,
            ("route_id", id),
            ("agency_id", model?.Text("agency_id")),
            ("route_type", $"{route.Type}"),
            (name, route.Line),
            ("route_long_name", route.LongName));
        routes[id] = route;
        return id;
    }
}
