using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Makes the services of changed and new trips. No existing service changes, since other trips may have it too.</summary>
internal sealed class ServiceRows
{
    private const string Service = "service_id";
    private const string Added = "1";
    private const string Removed = "2";

    private readonly TableEdit _weeks;
    private readonly TableEdit _dates;
    private readonly ILookup<string?, InputRow> _weekRows;
    private readonly ILookup<string?, InputRow> _dateRows;
    private readonly HashSet<string> _taken;
    private readonly Dictionary<(string? Service, string Dates), string> _made = [];

    public ServiceRows(Feed feed, FeedTrips trips, FeedChanges changes)
    {
        var copied = changes.LostDates.Select(trip => (string?)trip.Key.Service).ToHashSet();
        _weeks = new(feed, GtfsLayouts.Calendar);
        _dates = new(feed, GtfsLayouts.CalendarDates);
        _weekRows = _weeks.Rows.Where(row => copied.Contains(row.Text(Service))).ToLookup(row => row.Text(Service));
        _dateRows = _dates.Rows.Where(row => copied.Contains(row.Text(Service))).ToLookup(row => row.Text(Service));
        _taken = [.. trips.Calendars.Keys, .. trips.ById.Values.Select(trip => trip.Service)];
    }

    public IEnumerable<TableEdit> Edits => [_weeks, _dates];

    /// <summary>A service like this one, with exceptions for some days.</summary>
    public string Without(string service, SortedSet<DateOnly> dates)
    {
        if (IsNew(service, dates, $"{service}_not_{GtfsLayouts.Text(dates.Min)}", out var id))
        {
            foreach (var row in _weekRows[service])
            {
                _weeks.Add(row, (Service, id));
            }

            foreach (var row in _dateRows[service].Where(row => FeedCalendars.Date(row, "date") is { } date && !dates.Contains(date)))
            {
                _dates.Add(row, (Service, id));
            }

            AddDates(id, dates, Removed);
        }

        return id;
    }

    /// <summary>A service on just these days.</summary>
    public string On(SortedSet<DateOnly> dates)
    {
        if (IsNew(null, dates, $"works_{GtfsLayouts.Text(dates.Min)}", out var id))
        {
            AddDates(id, dates, Added);
        }

        return id;
    }

    private bool IsNew(string? service, SortedSet<DateOnly> dates, string wanted, out string id)
    {
        var key = (service, string.Join(' ', dates.Select(date => date.DayNumber)));
        var known = _made.GetValueOrDefault(key);
        id = _made[key] = known ?? FreeIds.Take(wanted, _taken);
        return known is null;
    }

    private void AddDates(string id, SortedSet<DateOnly> dates, string type)
    {
        foreach (var date in dates)
        {
            _dates.Add(null, (Service, id), ("date", GtfsLayouts.Text(date)), ("exception_type", type));
        }
    }
}
