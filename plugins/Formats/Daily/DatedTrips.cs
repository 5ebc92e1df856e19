using Railtakt.Core;
using Railtakt.Core.Dated;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Daily;

/// <summary>The trips of the days that a run may need, on their way to a dated plan.</summary>
internal sealed class DatedTrips(TripNetwork network, DayRequest request)
{
    private const int MostNamed = 8;

    private readonly Dictionary<DateOnly, List<Trip>> _days = [];
    private readonly Dictionary<Trip, Train> _templates = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(object Likeness, int Start), Train> _alike = [];

    public IEnumerable<DateOnly> Days => request.CandidateDays;

    /// <summary>The request, with a day of the timetable where it has only times of day.</summary>
    /// <exception cref="BadInputException">There is no day to take, or the request has too many.</exception>
    public static DayRequest WithDay(
        DayRequest request,
        IReadOnlyCollection<KeyValuePair<Calendar, int>> calendars,
        DailyOptions options,
        string path,
        List<string> notes)
    {
        if (request.Span is null && Calendar.Choose(calendars, options.Date, path) is { } day)
        {
            var note = $"The works have no date, and are planned for {day.DayOfWeek} {day:O}. The network's days sets others.";
            notes.AddRange(request.Works.IsEmpty ? [] : [note]);
            request = request with { Days = [new(day, day)] };
        }

        request.RequireSpan();
        request.RequireFewDays();
        return request;
    }

    /// <summary>Gives a day its completed trips. One that runs on several days is the same object on each.</summary>
    public void Add(DateOnly day, IEnumerable<Trip> trips) =>
        _days[day] = [.. trips.OrderBy(trip => trip.Start).ThenBy(trip => trip.Name, StringComparer.Ordinal)];

    /// <summary>Chooses the days, and makes their trains.</summary>
    /// <param name="zone">A known name of the tz database.</param>
    /// <param name="validity">The days that the file covers.</param>
    /// <param name="countsByWallClock">Whether trips start by the clocks; else times count from noon less 12 hours.</param>
    /// <param name="options">Those of the network.</param>
    public ReadResult ToPlan(string zone, DateRange? validity, bool countsByWallClock, DailyOptions options)
    {
        var trips = _days.Values.SelectMany(day => day).Distinct<Trip>(ReferenceEqualityComparer.Instance).ToList();
        var ways = network.WaysOf(trips, options);
        var timetable = new DatedTimetable(new(zone, RunsOn) { Validity = validity }, request);
        if (trips.Count == 0 && network.HasRefusedTrips)
        {
            throw network.WithoutTrains();
        }

        return new(timetable.On(new(ways.Infrastructure, [])), [])
        {
            Notes = [.. timetable.Notes, .. FaultNotes(), .. network.Notes(ways)],
        };

        IEnumerable<DayRun> RunsOn(DateOnly day, PlanDates dates)
        {
            var uses = _days[day].CountBy(trip => trip.Name).ToDictionary();
            var names = new UniqueNames();
            var origin = dates.ServiceDayStart(day) - default(Instant);
            foreach (var trip in _days[day])
            {
                // Where a line's trains share a name, their times tell them apart in the same way on every day.
                var name = uses[trip.Name] == 1 ? trip.Name : $"{trip.Name} {new Instant(trip.Start).ToString()[..^3]}";
                var shift = countsByWallClock ? dates.At(day.ToDateTime(default).AddSeconds(trip.Start)) - new Instant(trip.Start) : origin;
                yield return new(Template(trip, ways), names.For(name), shift) { Likeness = trip.Likeness };
            }
        }
    }

    private Train Template(Trip trip, Ways ways)
    {
        if (_templates.TryGetValue(trip, out var template))
        {
            return template;
        }

        var key = (trip.Likeness ?? trip.Visits, trip.Start);
        template = _alike.TryGetValue(key, out var alike)
            ? alike with { Columns = trip.Columns }
            : TripNetwork.TrainOf(trip, trip.Name, ways);
        return _templates[trip] = _alike[key] = template;
    }

    private IEnumerable<string> FaultNotes() =>
        from fault in network.Faulty
        group fault.Name by fault.Reason into names
        select $"Not planned ({names.Count()}): {Cells.FirstOf([.. names], MostNamed)}. As for each, {names.Key}.";
}
