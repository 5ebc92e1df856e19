using System.Xml.Linq;
using Railtakt.Formats.Daily;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>The days on which train parts run. A bit mask wins over the rules that it stands for.</summary>
internal sealed class OperatingPeriods(RailMlFile file)
{
    private const int LongestOffset = 9;

    private readonly Dictionary<(XElement? Period, XElement? Year), Calendar> _known = [];
    private readonly Dictionary<XElement, HashSet<int>> _holidays = [];
    private readonly XElement? _onlyYear = file.All("timetablePeriod").Take(2).ToList() is [var year] ? year : null;
    private readonly Dictionary<(Calendar Days, string Restriction), Calendar> _restricted = [];

    /// <summary>What could not be taken into account.</summary>
    public HashSet<string> Notes { get; } = [];

    /// <summary>A part's calendar, and by how many days its times lie after that calendar's days.</summary>
    public (Calendar Days, int Offset) Of(XElement part)
    {
        var reference = file.First("operatingPeriodRef", part);
        var period = file.Follow(reference, "ref", "operatingPeriod");
        var days = Of(period, file.Follow(part, "timetablePeriodRef", "timetablePeriod"));
        var isRestricted = reference?.HasElements == true || (Text(reference, "startDate") ?? Text(reference, "endDate")) is not null;
        if (isRestricted && reference is not null)
        {
            // Parts that state the same days must have the same calendar, which is how a train's are known to share their day.
            var stated = reference.DescendantsAndSelf()
                .SelectMany(element => element.Attributes().Select(pair => $"{pair}").Order(StringComparer.Ordinal));
            var key = (days, string.Join(' ', stated));
            days = _restricted.GetValueOrDefault(key) ?? (_restricted[key] = Restricted(days, reference));
        }

        return (days, file.Whole(period, "dayOffset", -LongestOffset, LongestOffset) ?? 0);
    }

    /// <summary>The days of a stop that is not made on all those of its train; else null.</summary>
    public Calendar? OfStop(XElement? stop) =>
        file.Follow(stop, "operatingPeriodRef", "operatingPeriod") is { } period ? Of(period, null) : null;

    private static DateOnly? Later(DateOnly? one, DateOnly? other) => one > other ? one : other ?? one;

    private static DateOnly? Earlier(DateOnly? one, DateOnly? other) => one < other ? one : other ?? one;

    private Calendar Of(XElement? period, XElement? year)
    {
        if (!_known.TryGetValue((period, year), out var days))
        {
            var own = file.Follow(period, "timetablePeriodRef", "timetablePeriod") ?? year;
            days = _known[(period, year)] = period is null ? Within(own, Calendar.EveryDay) : Read(period, own ?? _onlyYear);
        }

        return days;
    }

    private Calendar Read(XElement period, XElement? year)
    {
        var first = file.Date(period, "startDate") ?? file.Date(year, "startDate");
        var last = file.Date(period, "endDate") ?? file.Date(year, "endDate");
        if (Digits(period, "bitMask", length: null) is { } mask)
        {
            // It spans the timetable period, unless it has just the days of a shorter operating period.
            var spansOwnDays = mask.Length == last?.DayNumber - first?.DayNumber + 1;
            if ((spansOwnDays ? first : file.Date(year, "startDate") ?? first) is { } start)
            {
                return Masked(mask, start);
            }

            Notes.Add("A bitMask without a startDate says nothing, so its trains run as their operatingDay says, or else daily.");
        }

        var rules = file.All("operatingDay", period).Select(rule => Weekly(rule, year)).ToList();
        var weekly = rules.Count == 0 ? [Within(null, Calendar.EveryDay)] : rules;
        return WithSpecialDays(period, new()
        {
            First = first ?? (weekly.TrueForAll(rule => rule.First is not null) ? weekly.Min(rule => rule.First) : null),
            Last = last ?? (weekly.TrueForAll(rule => rule.Last is not null) ? weekly.Max(rule => rule.Last) : null),
            Weekdays = rules.Count == 0 && HasOnlyAddedDays(period) ? 0 : weekly.Aggregate(0, (days, rule) => days | rule.Weekdays),
            Rule = rules.Count == 0 ? null : day => rules.Exists(rule => rule.Has(day)),
        });
    }

    private static Calendar Masked(string mask, DateOnly start) => new()
    {
        First = start,
        Last = Calendar.DayAt((long)start.DayNumber + mask.Length - 1),
        Weekdays = Calendar.EveryDay,
        Rule = day => mask[day.DayNumber - start.DayNumber] == '1',
    };

    // Days that are added to nothing are the only ones.
    private bool HasOnlyAddedDays(XElement period) => file.All("specialService", period).ToList() is [_, ..] specials
        && specials.TrueForAll(special => Text(special, "type") == "include");

    private Calendar Restricted(Calendar days, XElement reference) => WithSpecialDays(reference, new()
    {
        First = Later(days.First, file.Date(reference, "startDate")),
        Last = Earlier(days.Last, file.Date(reference, "endDate")),
        Weekdays = Calendar.EveryDay,
        Rule = days.Has,
    });

    // A later entry wins over an earlier one. One without dates is for all the days.
    private Calendar WithSpecialDays(XElement parent, Calendar usual)
    {
        var specials = file.All("specialService", parent)
            .Select(special => (Days: Within(special, Calendar.EveryDay), Runs: Text(special, "type") == "include")).ToList();
        List<Calendar> running = [.. specials.Where(special => special.Runs).Select(special => special.Days), usual];
        running.RemoveAll(days => days.Weekdays == 0);
        return specials.Count == 0 ? usual : new()
        {
            First = running.TrueForAll(days => days.First is not null) ? running.Min(days => days.First) : usual.First,
            Last = running.TrueForAll(days => days.Last is not null) ? running.Max(days => days.Last) : usual.Last,
            Weekdays = Calendar.EveryDay,
            Rule = day => specials.FindLast(special => special.Days.Has(day)) is { Days: not null } found ? found.Runs : usual.Has(day),
        };
    }

    // On and around holidays another code holds: that of the lowest ranking.
    private Calendar Weekly(XElement rule, XElement? year)
    {
        var usual = Within(rule, Weekdays(rule));
        var deviances = file.All("operatingDayDeviance", rule).OrderBy(deviance => file.Whole(deviance, "ranking") ?? int.MaxValue)
            .Select(deviance => (Offset: file.Whole(deviance, "holidayOffset", -366, 366) ?? 0, Weekdays: Weekdays(deviance))).ToList();
        if (deviances.Count == 0)
        {
            return usual;
        }

        if (HolidaysOf(year) is not { Count: > 0 } holidays)
        {
            Notes.Add("Some trains run otherwise around holidays, but the timetable period lists none, so no day counts as one.");
            return usual;
        }

        return new()
        {
            First = usual.First,
            Last = usual.Last,
            Weekdays = Calendar.EveryDay,
            Rule = day => (CodeOn(day) & (1 << (int)day.DayOfWeek)) != 0,
        };

        int CodeOn(DateOnly day) => deviances.Where(deviance => holidays.Contains(day.DayNumber - deviance.Offset))
            .Select(deviance => deviance.Weekdays).FirstOrDefault(usual.Weekdays);
    }

    private HashSet<int>? HolidaysOf(XElement? year) => year is null ? null : _holidays.GetValueOrDefault(year) ?? (_holidays[year] =
        [.. file.All("holiday", year).Select(holiday => file.Date(holiday, "holidayDate")?.DayNumber).OfType<int>()]);

    // A code runs from Monday to Sunday.
    private int Weekdays(XElement rule) => (Digits(rule, "operatingCode", length: 7) ?? "").Index()
        .Where(day => day.Item == '1').Sum(day => 1 << ((day.Index + 1) % 7));

    private string? Digits(XElement element, string attribute, int? length)
    {
        var text = Text(element, attribute);
        if (text is null || (!text.AsSpan().ContainsAnyExcept('0', '1') && text.Length == (length ?? text.Length)))
        {
            return text;
        }

        var days = length is null ? "each day of the timetable period" : "each day from Monday to Sunday";
        file.Reject(element, $"{attribute} cannot be \"{text[..Math.Min(text.Length, 20)]}\"", $"Write a 0 or a 1 for {days}.");
        return null;
    }

    private Calendar Within(XElement? dated, int weekdays) => new()
    {
        First = file.Date(dated, "singleDate") ?? file.Date(dated, "startDate"),
        Last = file.Date(dated, "singleDate") ?? file.Date(dated, "endDate"),
        Weekdays = weekdays,
    };
}
