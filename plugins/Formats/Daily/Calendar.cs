using Railtakt.Core.Dated;

namespace Railtakt.Formats.Daily;

/// <summary>The days on which some trains run.</summary>
internal sealed class Calendar
{
    public const int EveryDay = 0x7F;

    private const int DaysCompared = 800;

    private static readonly DateOnly AnyMonday = new(2001, 1, 8);

    /// <summary>A bit for each <see cref="DayOfWeek"/>.</summary>
    public int Weekdays { get; set; }

    public DateOnly? First { get; set; }

    public DateOnly? Last { get; set; }

    /// <summary>What else a day must meet.</summary>
    public Func<DateOnly, bool>? Rule { get; init; }

    /// <summary>Days on which they do run, or do not, whatever the rest says.</summary>
    public Dictionary<DateOnly, bool> Exceptions { get; } = [];

    /// <summary>The day to read, or null if no calendar has dates. Each calendar comes with its number of trains.</summary>
    public static DateOnly? Choose(IReadOnlyCollection<KeyValuePair<Calendar, int>> calendars, DateOnly? wanted, string path)
    {
        var dates = calendars.SelectMany(entry => entry.Key.Exceptions.Where(day => day.Value).Select(day => (DateOnly?)day.Key).Append(entry.Key.First).Append(entry.Key.Last));
        if ((dates.Min(), dates.Max()) is not ({ } first, { } last))
        {
            return wanted;
        }

        // Without an end, there is a week after the last date at least. Likewise without a start.
        var weekly = calendars.Select(entry => entry.Key).Where(calendar => calendar.Weekdays != 0).ToList();
        last = weekly.Exists(calendar => calendar.Last is null) ? DayAt(last.DayNumber + 6) : last;
        first = weekly.Exists(calendar => calendar.First is null) ? DayAt(Math.Min(first.DayNumber, last.DayNumber - 6)) : first;

        // One stray early date must not hide the rest of a feed.
        var starts = calendars.Select(entry => entry.Key.First ?? entry.Key.Exceptions.Keys.DefaultIfEmpty(first).Min()).Order().ToList();
        var from = Math.Max(first.DayNumber, starts[starts.Count / 2].DayNumber - (DaysCompared / 2));
        var date = wanted ?? Enumerable.Range(from, Math.Clamp(last.DayNumber - from + 1, 1, DaysCompared)).Select(DateOnly.FromDayNumber)
            .MaxBy(day => Merit(calendars, day));
        var remedy = $"Set the network's date to a day of service from {first:O} to {last:O}.";
        return Merit(calendars, date).Trains > 0 ? date : throw new BadInputException(new(path), $"no train runs on {date:O}", remedy);
    }

    /// <summary>For calendars without dates, a day that stands for their busiest weekday. Null if all run daily.</summary>
    public static DateOnly? AnyWeekday(IReadOnlyCollection<KeyValuePair<Calendar, int>> calendars) =>
        calendars.All(entry => entry.Key is { Weekdays: EveryDay, Rule: null })
            ? null
            : Enumerable.Range(0, 7).Select(AnyMonday.AddDays).MaxBy(day => Merit(calendars, day));

    /// <summary>The day with this number, or the nearest that there is.</summary>
    public static DateOnly DayAt(long number) => DateOnly.FromDayNumber((int)Math.Clamp(number, 0, DateOnly.MaxValue.DayNumber));

    /// <summary>From the first day that any of them names to the last; null if one of them runs without limit.</summary>
    public static DateRange? Validity(IReadOnlyCollection<Calendar> calendars)
    {
        var weekly = calendars.Where(calendar => calendar.Weekdays != 0).ToList();
        var added = calendars.SelectMany(calendar => calendar.Exceptions).Where(day => day.Value).Select(day => (DateOnly?)day.Key);
        var dates = weekly.SelectMany(calendar => new[] { calendar.First, calendar.Last }).Concat(added).ToList();
        return !dates.Contains(null) && (dates.Min(), dates.Max()) is ({ } first, { } last) ? new(first, last) : null;
    }

    public bool Has(DateOnly day) => Exceptions.TryGetValue(day, out var runs)
        ? runs
        : !(day < First) && !(day > Last) && (Weekdays & (1 << (int)day.DayOfWeek)) != 0 && Rule?.Invoke(day) != false;

    private static (bool IsWeekday, int Trains) Merit(IEnumerable<KeyValuePair<Calendar, int>> calendars, DateOnly day)
    {
        var trains = calendars.Sum(entry => entry.Key.Has(day) ? entry.Value : 0);
        return (trains > 0 && day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday), trains);
    }
}
