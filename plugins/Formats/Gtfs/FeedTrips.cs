using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;
using Calendar = Railtakt.Formats.Daily.Calendar;

namespace Railtakt.Formats.Gtfs;

/// <summary>A feed's trips with their days. Stop times are kept only for those that are asked for.</summary>
internal sealed class FeedTrips
{
    private const int MostStopTimes = 20_000_000;

    private static readonly EqualityComparer<FeedTrip> SameTrain = EqualityComparer<FeedTrip>.Create(
        (one, other) => (one?.Route, one?.Number, one?.Mode, one?.BusCalls) == (other?.Route, other?.Number, other?.Mode, other?.BusCalls)
            && one?.StopTimes.SequenceEqual(other?.StopTimes ?? []) == true,
        trip => HashCode.Combine(trip.Route, trip.Number, trip.StopTimes.FirstOrDefault(), trip.StopTimes.LastOrDefault()));

    private readonly Feed _feed;
    private readonly Dictionary<string, int> _firstLines = [];

    public FeedTrips(Feed feed, IReadOnlyDictionary<string, FeedRoute> routes)
    {
        _feed = feed;
        Calendars = FeedCalendars.Read(feed);
        var readsMarks = !feed.IsOwn;
        foreach (var row in feed.Required(GtfsLayouts.Trips))
        {
            var id = row.RequiredText("trip_id") ?? "";
            var route = row.RequiredText("route_id");
            var service = row.RequiredText("service_id") ?? "";
            if (route is not null && !routes.ContainsKey(route))
            {
                row.Reject($"no route \"{route}\"", "Add it to routes.txt.");
            }

            var trip = new FeedTrip(id, route ?? "", service)
            {
                Number = row.Text("trip_short_name"),
                Mode = readsMarks ? Modes.OfTrip(row, routes.GetValueOrDefault(route ?? "")) : null,
                Calendar = Calendars.GetValueOrDefault(service),
            };
            if (id.Length > 0 && !ById.TryAdd(id, trip))
            {
                row.Reject($"trip \"{id}\" is listed twice", "Give each trip an id of its own.");
                if (row.Flaws.Count == 1 && Listing(ById[id]) == Listing(trip))
                {
                    feed.Flaws.Pass(row);
                    continue;
                }

                Namesakes.Add(trip);
            }

            feed.Flaws.Hold(GtfsLayouts.Trips, id, row);
        }
    }

    public OrderedDictionary<string, FeedTrip> ById { get; } = [];

    /// <summary>Those that have the id of an earlier, different one.</summary>
    public List<FeedTrip> Namesakes { get; } = [];

    public Dictionary<string, Calendar> Calendars { get; }

    /// <summary>Reads the stop times and frequencies of some trips. Their calls have no stations until <see cref="Place"/>.</summary>
    /// <param name="trips">Which.</param>
    /// <param name="stations">The feed's stops.</param>
    /// <param name="platforms">Is told every call of the feed.</param>
    public void Load(IReadOnlyCollection<FeedTrip> trips, GtfsStations stations, PlatformCodes? platforms = null)
    {
        var wanted = trips.ToDictionary(trip => trip.Id);
        ReadStopTimes(wanted, stations, platforms);
        ReadFrequencies(wanted);
        PutInOrder(trips);
    }

    /// <exception cref="BadInputException">With the flaws in the rows of these trips and their stops, and all problems so far.</exception>
    public void Require(IEnumerable<FeedTrip> trips, GtfsStations stations)
    {
        foreach (var trip in trips)
        {
            _feed.Flaws.Require(GtfsLayouts.Trips, trip.Id);
            trip.StopTimes.ForEach(call => stations.Require(call.Stop));
        }

        _feed.Problems.ThrowIfAny();
    }

    /// <summary>Makes stations of the stops of some loaded trips, and finds those trips that are alike.</summary>
    public void Place(IReadOnlyCollection<FeedTrip> trips, GtfsStations stations)
    {
        // Points of one name are told apart in the order in which the file first calls at them.
        var used = trips.SelectMany(trip => trip.StopTimes).Select(call => call.Stop).Distinct();
        var numbers = used.OrderBy(stop => _firstLines[stop]).ToDictionary(stop => stop, stations.Number);
        var models = new HashSet<FeedTrip>(SameTrain);
        foreach (var trip in trips)
        {
            trip.StopTimes = trip.StopTimes.ConvertAll(call => call with { Station = numbers[call.Stop] });
            models.Add(trip);
            trip.Likeness = models.TryGetValue(trip, out var model) ? model : trip;
            trip.StopTimes = trip.Likeness.StopTimes;
        }
    }

    private static char Rule(InputRow row, string column) =>
        row.Text(column) is [>= '1' and <= '3' and var digit] ? digit : StopTime.Regular;

    private static (string, string, string?, int?) Listing(FeedTrip trip) => (trip.Route, trip.Service, trip.Number, trip.Mode);

    private static int? SequenceOf(InputRow row) =>
        row.RequiredText("stop_sequence") is null ? null : row.WholeNumber("stop_sequence", 0, int.MaxValue);

    private void ReadStopTimes(Dictionary<string, FeedTrip> wanted, GtfsStations stations, PlatformCodes? platforms)
    {
        var kept = 0;
        foreach (var row in _feed.Required(GtfsLayouts.StopTimes))
        {
            var id = row.Text("trip_id") ?? "";
            if (!ById.TryGetValue(id, out var trip))
            {
                row.Reject($"no trip \"{id}\"", "Add it to trips.txt.");
                _feed.Flaws.Pass(row);
                continue;
            }

            var stopId = row.Text("stop_id") ?? "";
            var track = row.Text("track");
            var isByBus = Modes.IsBusLabel(track) || stations.IsBusStop(stopId);
            platforms?.Add(trip, stopId, track, isByBus);
            if (!wanted.ContainsKey(id))
            {
                _feed.Flaws.Pass(row);
                continue;
            }

            if (++kept > MostStopTimes)
            {
                var message = $"the days to read have more than {MostStopTimes} stop times";
                throw new BadInputException(row.Location, message, "Leave out routes that are not needed.");
            }

            var sequence = SequenceOf(row);
            var arrival = row.Time("arrival_time")?.Seconds ?? Visit.Blank;
            var departure = row.Time("departure_time")?.Seconds ?? Visit.Blank;
            if (stations.StopOf(row) is { } stop && sequence is { } number)
            {
                var pickup = Rule(row, CallColumns.Pickup);
                trip.StopTimes.Add(new(number, stop, Station: -1, arrival, departure, pickup, Rule(row, CallColumns.DropOff)));
                _firstLines.TryAdd(stop, row.Line);
            }

            trip.BusCalls += isByBus ? 1 : 0;
            _feed.Flaws.Hold(GtfsLayouts.Trips, id, row);
        }
    }

    private void ReadFrequencies(Dictionary<string, FeedTrip> wanted)
    {
        foreach (var row in _feed.Optional(GtfsLayouts.Frequencies))
        {
            if (!wanted.TryGetValue(row.Text("trip_id") ?? "", out var trip))
            {
                _feed.Flaws.Pass(row);
                continue;
            }

            var headway = row.RequiredText("headway_secs") is null ? null : row.WholeNumber("headway_secs", 1, Duration.Longest.Seconds);
            if ((Time("start_time"), Time("end_time"), headway) is ({ } first, { } end, { } seconds))
            {
                trip.Frequencies.Add(new(row, first.Seconds, Scalars.PastMidnight(end, first).Seconds, seconds));
            }

            _feed.Flaws.Hold(GtfsLayouts.Trips, trip.Id, row);

            Instant? Time(string column) => row.RequiredText(column) is null ? null : row.Time(column);
        }
    }

    private void PutInOrder(IEnumerable<FeedTrip> trips)
    {
        var doubled = new Dictionary<(string? Trip, int? Sequence), bool>();
        foreach (var trip in trips)
        {
            trip.StopTimes.Sort((one, other) => one.Sequence.CompareTo(other.Sequence));
            var pairs = trip.StopTimes.Zip(trip.StopTimes.Skip(1));
            foreach (var (one, other) in pairs.Where(pair => pair.First.Sequence == pair.Second.Sequence))
            {
                doubled[(trip.Id, one.Sequence)] = one == other && doubled.GetValueOrDefault((trip.Id, one.Sequence), true);
            }
        }

        if (doubled.Count > 0)
        {
            FindDoubled(doubled);
        }
    }

    // Stop times do not keep their lines, so the file is read again. A call that is merely repeated does no harm.
    private void FindDoubled(Dictionary<(string? Trip, int? Sequence), bool> isRepeated)
    {
        var ids = isRepeated.Keys.Select(call => call.Trip).ToHashSet();
        var seen = new HashSet<(string?, int?)>();
        foreach (var row in _feed.Required(GtfsLayouts.StopTimes).Where(row => ids.Contains(row.Text("trip_id"))))
        {
            var id = row.Text("trip_id") ?? "";
            var call = (id, SequenceOf(row));
            if (!isRepeated.TryGetValue(call, out var isHarmless) || seen.Add(call))
            {
                continue;
            }

            row.Reject($"trip \"{id}\" has a stop_sequence twice", "Number its calls in rising order.");
            if (isHarmless)
            {
                _feed.Flaws.Pass(row);
            }
            else
            {
                _feed.Flaws.Hold(GtfsLayouts.Trips, id, row);
            }
        }

        foreach (var trip in ids.OfType<string>().Select(id => ById[id]))
        {
            trip.StopTimes = [.. trip.StopTimes.DistinctBy(call => call.Sequence)];
        }
    }
}
