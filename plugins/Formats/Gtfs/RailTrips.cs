using Railtakt.Core;

namespace Railtakt.Formats.Gtfs;

/// <summary>Tells which of a feed's trips are the trains to read, and so which of its rows are needed.</summary>
internal sealed class RailTrips
{
    private const int MostNamed = 5;

    private readonly Feed _feed;
    private readonly GtfsOptions _options;
    private readonly IReadOnlyDictionary<string, FeedRoute> _routes;
    private readonly FeedTrips _trips;

    public RailTrips(Feed feed, GtfsOptions options, IReadOnlyDictionary<string, FeedRoute> routes, FeedTrips trips)
    {
        _feed = feed;
        _options = options;
        _routes = routes;
        _trips = trips;
        Listed = [.. trips.ById.Values.Where(IsTrain)];
        if (Listed.Count == 0 && !routes.Values.Any(route => route.IsChosen ?? options.Keeps(route.Type)))
        {
            WithCauses<int>(() => throw WithoutRoute());
        }
    }

    /// <summary>The trains of all days, as far as routes.txt and trips.txt tell.</summary>
    public List<FeedTrip> Listed { get; }

    /// <summary>The trains of some days, with their stations. Those get their platform counts.</summary>
    /// <exception cref="BadInputException">With every flaw in the rows that they need.</exception>
    public List<FeedTrip> Load(List<DateOnly> days, GtfsStations stations, List<string> notes)
    {
        var platforms = new PlatformCodes(stations, [.. Listed]);
        var running = _trips.ById.Values.Where(trip => days.Exists(trip.RunsOn)).ToList();
        _trips.Load(running.FindAll(trip => MayBeTrain(trip) || stations.NamesModes), stations, platforms);
        var trains = running.FindAll(IsTrain);
        Require([.. trains, .. Doubtful(running, trains, stations)], days, stations);
        _trips.Place(trains, stations);
        notes.AddRange(Notes(running));
        notes.AddRange(platforms.Count());
        return trains;
    }

    /// <summary>Runs a choice of days. If that fails, the flaws that may have hidden trains are told too.</summary>
    public T WithCauses<T>(Func<T> choose)
    {
        try
        {
            return choose();
        }
        catch (BadInputException failure) when (_feed.Problems.Count > 0 || _trips.ById.Values.Where(MayBeTrain).Any(IsObscured))
        {
            var stations = new GtfsStations(_feed);
            var trips = _trips.ById.Values.Where(MayBeTrain).ToList();
            _trips.Load(trips, stations);
            _feed.Problems.Collect<object>(() => throw failure);
            Require(trips, days: null, stations);
            throw;
        }
    }

    private string Counted(List<FeedTrip> trips)
    {
        var lines = trips.Select(trip => _routes[trip.Route].Line).Distinct().ToList();
        return $"({trips.Count} of the trips on the days read): on {Cells.FirstOf(lines, MostNamed, "; ")}";
    }

    private FeedRoute? RouteOf(FeedTrip trip) => _routes.GetValueOrDefault(trip.Route);

    // Calls count only once they are loaded.
    private int? ModeOf(FeedTrip trip)
    {
        var route = RouteOf(trip);
        var mode = trip.Mode ?? (route is { IsNamedBus: true, IsChosen: null } ? Modes.Bus : route?.Type);
        return Modes.IsRail(mode) && trip.CallsAsBus ? Modes.Bus
            : Modes.IsBus(mode) && trip.StopTimes is [_, ..] calls && calls.TrueForAll(call => Modes.IsTrainStop(call.Stop)) ? Modes.Rail
            : mode;
    }

    private bool IsTrain(FeedTrip trip) => RouteOf(trip) switch
    {
        null or { IsChosen: false } => false,
        { IsChosen: true } route when !_options.Keeps(route.Type) => !Modes.IsBus(trip.Mode) && !trip.CallsAsBus,
        _ => _options.Keeps(ModeOf(trip)),
    };

    private bool HasUnknownMode(FeedTrip trip) =>
        RouteOf(trip) is null or { Type: null, IsChosen: null } && (trip.Mode is null || _options.Keeps(trip.Mode));

    private bool MayBeTrain(FeedTrip trip) => IsTrain(trip) || HasUnknownMode(trip);

    private bool IsObscured(FeedTrip trip) =>
        HasUnknownMode(trip) || _feed.Flaws.Has(GtfsLayouts.Calendar, trip.Service) || _feed.Flaws.Has(GtfsLayouts.Trips, trip.Id);

    // A trip whose route cannot be read may be a train, unless it keeps away from all that are.
    private IEnumerable<FeedTrip> Doubtful(List<FeedTrip> running, List<FeedTrip> trains, GtfsStations stations)
    {
        var served = trains.SelectMany(trip => trip.StopTimes).Select(call => call.Stop).Distinct().Select(stations.Top).ToHashSet();
        return running.Where(HasUnknownMode)
            .Where(trip => served.Count == 0 || trip.StopTimes.Exists(call => served.Contains(stations.Top(call.Stop))));
    }

    private void Require(List<FeedTrip> trips, List<DateOnly>? days, GtfsStations stations)
    {
        // These could run on the days, for all that their rows say.
        var undated = Listed.Where(trip => trip.Calendar is null);
        var hidden = _trips.Namesakes.Where(trip => IsTrain(trip) && days?.Exists(trip.RunsOn) != false);
        Listed.Union(trips).ToList().ForEach(trip => _feed.Flaws.Require(GtfsLayouts.Calendar, trip.Service, days));
        trips.ForEach(trip => _feed.Flaws.Require(GtfsLayouts.Routes, trip.Route));
        _trips.Require([.. trips, .. undated, .. hidden], stations);
    }

    private IEnumerable<string> Notes(List<FeedTrip> running)
    {
        var byRail = running.ToLookup(trip => (IsInRailRoute: _options.Keeps(RouteOf(trip)?.Type), IsTrain: IsTrain(trip)));
        if (byRail[(true, false)].ToList() is [_, ..] buses)
        {
            yield return $"Left out as buses in rail routes {Counted(buses)}.";
        }

        if (byRail[(false, true)].Where(trip => RouteOf(trip)?.IsChosen is null).ToList() is [_, ..] trains)
        {
            yield return $"Read as trains in other routes, since the feed marks them so {Counted(trains)}.";
        }

        if (byRail[(true, true)].Where(trip => trip is { BusCalls: > 0, CallsAsBus: false }).ToList() is [_, ..] mixed)
        {
            yield return $"Read as trains all the way, though some of their calls are those of a bus {Counted(mixed)}.";
        }
    }

    private BadInputException WithoutRoute()
    {
        var types = string.Join(", ", _routes.Values.Select(route => route.Type).OfType<int>().Distinct().Order());
        var isStated = _routes.Values.Any(route => _options.Keeps(route.Type));
        var message = $"no route is {(_options.RouteTypes is null ? "rail" : "of the types chosen")}";
        var remedy = isStated ? "Give some route a type other than bus." : $"Set the network's route_types to some of [{types}].";
        return new(new(_feed.Files.NameOf(GtfsLayouts.Routes)), message, remedy);
    }
}
