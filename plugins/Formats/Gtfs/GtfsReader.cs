using System.Globalization;
using System.Text.RegularExpressions;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;
using Calendar = Railtakt.Formats.Daily.Calendar;

namespace Railtakt.Formats.Gtfs;

/// <summary>Reads one day's rail trips from a feed. Of the stop times, only that day's are kept.</summary>
internal sealed partial class GtfsReader(Feed feed, GtfsOptions options)
{
    private const int MostStopTimes = 20_000_000;

    // So long may a trip of an earlier day still be under way.
    private const int DaysBack = 2;

    private readonly string _path = feed.Files.Path;

    public ReadResult Read()
    {
        var trips = ReadTrips(ReadRoutes(), ReadCalendars());
        feed.Problems.ThrowIfAny();
        var date = Calendar.Choose([.. trips.Values.OfType<Course>().CountBy(trip => trip.Calendar)], options.Date, _path)
            ?? throw new BadInputException(new(_path), "no rail trip has a day of service", "Add calendar.txt or calendar_dates.txt, with the trips' service_id.");
        var stations = new GtfsStations(feed);
        ReadStopTimes(trips, stations, date);
        var intervals = feed.Optional(GtfsLayouts.Frequencies).Where(row => trips.GetValueOrDefault(row.Text("trip_id") ?? "") is not null).ToLookup(row => row.Text("trip_id"), Starts);
        feed.Problems.ThrowIfAny();

        var day = new DayTimetable(_path, stations.Points(), date) { Signature = feed.Optional(GtfsLayouts.FeedInfo).FirstOrDefault()?.Text("feed_version") };
        foreach (var (id, course) in trips)
        {
            if (course?.Calls is { } calls && day.Completed(course.Trip with { Visits = InOrder(id, calls) }) is { } trip)
            {
                course.Calls = null;
                foreach (var run in intervals.Contains(id) ? intervals[id].SelectMany(starts => starts).Select(start => trip.Shifted(start - trip.Start) with { Name = $"{trip.Name} {new Instant(start)}" }) : [trip])
                {
                    day.Add(run, course.Calendar);
                }
            }
        }

        return day.ToPlan(options, feed.Files.FilesRead, feed.Notes);
    }

    private static DateOnly? Date(InputRow row, string column) => row.RequiredText(column) is null ? null : row.Parse<DateOnly>(
        column, text => DateOnly.TryParseExact(text, GtfsLayouts.DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : Scalars.Date(text), "Write it like 20261231.");

    private static IEnumerable<int> Starts(InputRow row) =>
        (row.RequiredText("start_time"), row.RequiredText("end_time"), row.RequiredText("headway_secs"), row.Time("start_time"), row.Time("end_time"), row.WholeNumber("headway_secs", 1, Duration.Longest.Seconds))
            is (_, _, _, { } first, { } end, { } headway)
            ? Enumerable.Range(0, Math.Max((Scalars.PastMidnight(end, first) - first).Seconds + headway - 1, 0) / headway).Select(count => first.Seconds + (count * headway))
            : [];

    [GeneratedRegex(@"^\p{L}+(?= ?\d)")]
    private static partial Regex Product();

    private Visit[] InOrder(string id, List<(int Sequence, Visit Visit)> calls)
    {
        calls.Sort((one, other) => one.Sequence.CompareTo(other.Sequence));
        return calls.DistinctBy(call => call.Sequence).Count() == calls.Count
            ? [.. calls.Select(call => call.Visit)]
            : throw new BadInputException(new(feed.Files.NameOf(GtfsLayouts.StopTimes)), $"trip \"{id}\" has a stop_sequence twice", "Number its calls in rising order.");
    }

    // Null for a route of another type.
    private Dictionary<string, Trip?> ReadRoutes()
    {
        var (routes, types) = (new Dictionary<string, Trip?>(), new SortedSet<int>());
        foreach (var row in feed.Required(GtfsLayouts.Routes))
        {
            var (id, type) = (row.RequiredText("route_id") ?? "", row.RequiredText("route_type") is null ? 0 : row.WholeNumber("route_type", 0, 100_000) ?? 0);
            var line = row.Text("route_short_name") ?? row.Text("route_long_name") ?? id;

            // Many feeds put the product, such as IC, in the description.
            var product = row.Text("route_desc") is { Length: <= 12 } description ? description : Product().Match(line).Value;
            routes[id] = options.RouteTypes?.Contains(type) ?? type is 2 or (>= 100 and < 200) ? new("", line, product, []) : null;
            types.Add(type);
        }

        feed.Problems.ThrowIfAny();
        return routes.Values.Any(route => route is not null) ? routes : throw new BadInputException(
            new(feed.Files.NameOf(GtfsLayouts.Routes)), $"no route is {(options.RouteTypes is null ? "rail" : "of the types chosen")}", $"Set the network's route_types to some of [{string.Join(", ", types)}].");
    }

    private Dictionary<string, Calendar> ReadCalendars()
    {
        var calendars = new Dictionary<string, Calendar>();
        foreach (var row in feed.Optional(GtfsLayouts.Calendar))
        {
            var weekdays = GtfsLayouts.Weekdays.Select((day, bit) => row.Flag(day) == true ? 1 << bit : 0).Sum();
            calendars[row.RequiredText("service_id") ?? ""] = new() { Weekdays = weekdays, First = Date(row, "start_date"), Last = Date(row, "end_date") };
        }

        foreach (var row in feed.Optional(GtfsLayouts.CalendarDates))
        {
            if ((row.RequiredText("service_id"), Date(row, "date"), row.RequiredText("exception_type"), row.WholeNumber("exception_type", 1, 2)) is ({ } service, { } date, _, { } type))
            {
                calendars.TryAdd(service, new());
                calendars[service].Exceptions[date] = type == 1;
            }
        }

        return calendars;
    }

    // Null for a trip that is not wanted.
    private Dictionary<string, Course?> ReadTrips(Dictionary<string, Trip?> routes, Dictionary<string, Calendar> calendars)
    {
        var (trips, undated) = (new Dictionary<string, Course?>(), 0);
        foreach (var row in feed.Required(GtfsLayouts.Trips))
        {
            var (id, route, calendar) = (row.RequiredText("trip_id") ?? "", row.RequiredText("route_id"), calendars.GetValueOrDefault(row.RequiredText("service_id") ?? ""));
            if (!routes.TryGetValue(route ?? "", out var pattern) && route is not null)
            {
                row.Reject($"no route \"{route}\"", "Add it to routes.txt.");
            }

            // Some feeds have a route for each train, named by its number.
            var name = row.Text("trip_short_name") ?? (pattern?.Line.Count(char.IsAsciiDigit) > 0 ? pattern.Line : id);
            undated += pattern is not null && calendar is null ? 1 : 0;
            if (!trips.TryAdd(id, pattern is null || calendar is null ? null : new(pattern with { Name = name }, calendar)))
            {
                row.Reject($"trip \"{id}\" is listed twice", "Give each trip an id of its own.");
            }
        }

        feed.Notes.AddRange(undated > 0 ? [$"{undated} trips have a service_id that no calendar lists, and are left out."] : []);
        return trips;
    }

    private void ReadStopTimes(Dictionary<string, Course?> trips, GtfsStations stations, DateOnly date)
    {
        foreach (var course in trips.Values.OfType<Course>().Where(course => Enumerable.Range(0, DaysBack + 1).Any(back => course.Calendar.Has(DateOnly.FromDayNumber(Math.Max(date.DayNumber - back, 0))))))
        {
            course.Calls = [];
        }

        var kept = 0;
        foreach (var row in feed.Required(GtfsLayouts.StopTimes))
        {
            if (!trips.TryGetValue(row.Text("trip_id") ?? "", out var course))
            {
                row.Reject($"no trip \"{row.Text("trip_id")}\"", "Add it to trips.txt.");
            }
            else if (course?.Calls is { } calls && (stations.Of(row), row.RequiredText("stop_sequence"), row.WholeNumber("stop_sequence", 0, int.MaxValue)) is ({ } station, _, { } sequence))
            {
                var passes = row.Text("pickup_type") == "1" && row.Text("drop_off_type") == "1";
                calls.Add(++kept <= MostStopTimes
                    ? (sequence, new(station, row.Time("arrival_time")?.Seconds ?? Visit.Blank, row.Time("departure_time")?.Seconds ?? Visit.Blank, !passes))
                    : throw new BadInputException(row.Location, $"the day has more than {MostStopTimes} stop times", "Leave out routes that are not needed."));
            }
        }
    }

    private sealed record Course(Trip Trip, Calendar Calendar)
    {
        /// <summary>Null if it does not run about the chosen day.</summary>
        public List<(int Sequence, Visit Visit)>? Calls { get; set; }
    }
}
