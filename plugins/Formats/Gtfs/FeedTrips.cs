using System.Globalization;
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
        (one, other) => (one?.Route, one?.Number) == (other?.Route, other?.Number)
            && one?.StopTimes.SequenceEqual(other?.StopTimes ?? []) == true,
        trip => HashCode.Combine(trip.Route, trip.Number, trip.StopTimes.FirstOrDefault(), trip.StopTimes.LastOrDefault()));

    private readonly Feed _feed;

    public FeedTrips(Feed feed, IReadOnlyDictionary<string, FeedRoute> routes)
    {
        _feed = feed;
        ReadCalendars();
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
                Calendar = Calendars.GetValueOrDefault(service),
            };
            if (!ById.TryAdd(id, trip))
            {
                row.Reject($"trip \"{id}\" is listed twice", "Give each trip an id of its own.");
            }
        }

        feed.Problems.ThrowIfAny();
    }

    public OrderedDictionary<string, FeedTrip> ById { get; } = [];

    public Dictionary<string, Calendar> Calendars { get; } = [];

    public static DateOnly? Date(InputRow row, string column) =>
        row.RequiredText(column) is null ? null : row.Parse(column, ParseDate, "Write it like 20261231.");

    /// <summary>Reads the stop times and frequencies of some trips.</summary>
    public void Load(IReadOnlyCollection<FeedTrip> trips, GtfsStations stations)
    {
        var wanted = trips.ToDictionary(trip => trip.Id);
        ReadStopTimes(wanted, stations);
        ReadFrequencies(wanted);
        _feed.Problems.ThrowIfAny();

        var models = new HashSet<FeedTrip>(SameTrain);
        foreach (var trip in trips)
        {
            PutInOrder(trip);
            models.Add(trip);
            trip.Likeness = models.TryGetValue(trip, out var model) ? model : trip;
            trip.StopTimes = trip.Likeness.StopTimes;
        }
    }

    private static DateOnly? ParseDate(string text) =>
        DateOnly.TryParseExact(text, GtfsLayouts.DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : Scalars.Date(text);

    private static char Rule(InputRow row, string column) =>
        row.Text(column) is [>= '1' and <= '3' and var digit] ? digit : StopTime.Regular;

    private void ReadCalendars()
    {
        foreach (var row in _feed.Optional(GtfsLayouts.Calendar))
        {
            Calendars[row.RequiredText("service_id") ?? ""] = new()
            {
                Weekdays = GtfsLayouts.Weekdays.Select((day, bit) => row.Flag(day) == true ? 1 << bit : 0).Sum(),
                First = Date(row, "start_date"),
                Last = Date(row, "end_date"),
            };
        }

        foreach (var row in _feed.Optional(GtfsLayouts.CalendarDates))
        {
            var type = row.RequiredText("exception_type") is null ? null : row.WholeNumber("exception_type", 1, 2);
            if ((row.RequiredText("service_id"), Date(row, "date")) is ({ } service, { } date) && type is not null)
            {
                Calendars.TryAdd(service, new());
                Calendars[service].Exceptions[date] = type == 1;
            }
        }
    }

    private void ReadStopTimes(Dictionary<string, FeedTrip> wanted, GtfsStations stations)
    {
        var kept = 0;
        foreach (var row in _feed.Required(GtfsLayouts.StopTimes))
        {
            var id = row.Text("trip_id") ?? "";
            if (!wanted.TryGetValue(id, out var trip))
            {
                if (!ById.ContainsKey(id))
                {
                    row.Reject($"no trip \"{id}\"", "Add it to trips.txt.");
                }

                continue;
            }

            if (++kept > MostStopTimes)
            {
                var message = $"the days to read have more than {MostStopTimes} stop times";
                throw new BadInputException(row.Location, message, "Leave out routes that are not needed.");
            }

            var sequence = row.RequiredText("stop_sequence") is null ? null : row.WholeNumber("stop_sequence", 0, int.MaxValue);
            if (stations.Of(row) is { } station && stations.Find(row.Text("stop_id") ?? "") is { } stop && sequence is { } number)
            {
                var arrival = row.Time("arrival_time")?.Seconds ?? Visit.Blank;
                var departure = row.Time("departure_time")?.Seconds ?? Visit.Blank;
                var pickup = Rule(row, CallColumns.Pickup);
                trip.StopTimes.Add(new(number, stop.Id.Value, station, arrival, departure, pickup, Rule(row, CallColumns.DropOff)));
            }
        }
    }

    private void ReadFrequencies(Dictionary<string, FeedTrip> wanted)
    {
        foreach (var row in _feed.Optional(GtfsLayouts.Frequencies))
        {
            if (!wanted.TryGetValue(row.Text("trip_id") ?? "", out var trip))
            {
                continue;
            }

            var headway = row.RequiredText("headway_secs") is null ? null : row.WholeNumber("headway_secs", 1, Duration.Longest.Seconds);
            if ((Time("start_time"), Time("end_time"), headway) is ({ } first, { } end, { } seconds))
            {
                trip.Frequencies.Add(new(row, first.Seconds, Scalars.PastMidnight(end, first).Seconds, seconds));
            }

            Instant? Time(string column) => row.RequiredText(column) is null ? null : row.Time(column);
        }
    }

    private void PutInOrder(FeedTrip trip)
    {
        trip.StopTimes.Sort((one, other) => one.Sequence.CompareTo(other.Sequence));
        if (trip.StopTimes.Zip(trip.StopTimes.Skip(1)).Any(pair => pair.First.Sequence == pair.Second.Sequence))
        {
            var file = _feed.Files.NameOf(GtfsLayouts.StopTimes);
            throw new BadInputException(new(file), $"trip \"{trip.Id}\" has a stop_sequence twice", "Number its calls in rising order.");
        }
    }
}
