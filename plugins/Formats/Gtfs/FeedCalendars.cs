using System.Globalization;
using Railtakt.Core.Input;
using Railtakt.Formats.Tables;
using Calendar = Railtakt.Formats.Daily.Calendar;

namespace Railtakt.Formats.Gtfs;

/// <summary>Reads calendar.txt and calendar_dates.txt.</summary>
internal static class FeedCalendars
{
    /// <summary>By their <c>service_id</c>.</summary>
    public static Dictionary<string, Calendar> Read(Feed feed)
    {
        var calendars = new Dictionary<string, Calendar>();
        foreach (var row in feed.Optional(GtfsLayouts.Calendar))
        {
            var service = row.RequiredText("service_id") ?? "";
            var weekdays = GtfsLayouts.Weekdays.Select((day, bit) => row.Flag(day) == true ? 1 << bit : 0).Sum();
            var first = Date(row, "start_date");
            var last = Date(row, "end_date");
            calendars[service] = first is null || last is null ? new() : new() { Weekdays = weekdays, First = first, Last = last };
            if (row.Flaws.Count > 0)
            {
                feed.Flaws.Hold(GtfsLayouts.Calendar, service, row, Within(first, last));
            }
        }

        foreach (var row in feed.Optional(GtfsLayouts.CalendarDates))
        {
            var type = row.RequiredText("exception_type") is null ? null : row.WholeNumber("exception_type", 1, 2);
            var service = row.RequiredText("service_id") ?? "";
            var date = Date(row, "date");
            calendars.TryAdd(service, new());
            if (date is { } day && type is not null)
            {
                calendars[service].Exceptions[day] = type == 1;
            }

            if (row.Flaws.Count > 0)
            {
                feed.Flaws.Hold(GtfsLayouts.Calendar, service, row, Within(date, date));
            }
        }

        calendars.Remove("");
        return calendars;
    }

    public static DateOnly? Date(InputRow row, string column) =>
        row.RequiredText(column) is null ? null : row.Parse(column, ParseDate, "Write it like 20261231.");

    // A date that cannot be read could be any.
    private static Predicate<DateOnly> Within(DateOnly? first, DateOnly? last) => day => !(day < first) && !(day > last);

    private static DateOnly? ParseDate(string text) =>
        DateOnly.TryParseExact(text, GtfsLayouts.DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : Scalars.Date(text);
}
