using System.Xml.Linq;
using Railtakt.Formats.Daily;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>The days on which train parts run. A bit mask wins over the rules that it stands for.</summary>
internal sealed class OperatingPeriods(RailMlFile file)
{
    private const int MostDays = 4000;

    private readonly Dictionary<XElement, Calendar> _known = [];
    private readonly Calendar _always = new() { Weekdays = Calendar.EveryDay };

    public Calendar Of(XElement part) => file.Follow(file.All("operatingPeriodRef", part).FirstOrDefault(), "ref", "operatingPeriod") is { } period
        ? _known.GetValueOrDefault(period) ?? (_known[period] = Read(period))
        : _always;

    // A code runs from Monday to Sunday.
    private static int Weekdays(XElement rule) => Enumerable.Range(0, 7).Where(day => Text(rule, "operatingCode")?.ElementAtOrDefault(day) == '1').Sum(day => 1 << ((day + 1) % 7));

    private Calendar Read(XElement period)
    {
        var (year, mask) = (file.Follow(period, "timetablePeriodRef", "timetablePeriod"), Text(period, "bitMask"));
        var (first, last) = (file.Date(period, "startDate") ?? file.Date(year, "startDate"), file.Date(period, "endDate") ?? file.Date(year, "endDate"));
        var rules = file.All("operatingDay", period).Select(rule => Between(rule, Weekdays(rule))).DefaultIfEmpty(_always).ToList();

        // The mask spans the timetable period, even where the operating period is shorter.
        if ((mask is null ? first : file.Date(year, "startDate") ?? first) is not { } start)
        {
            return new() { Weekdays = rules.Aggregate(0, (days, rule) => days | rule.Weekdays) };
        }

        var specials = file.All("specialService", period).Select(special => (Days: Between(special, Calendar.EveryDay), Run: Text(special, "type") == "include")).ToList();
        var calendar = new Calendar { First = first, Last = last };
        foreach (var (offset, day) in Enumerable.Range(0, Math.Clamp(mask?.Length ?? (last?.DayNumber - start.DayNumber + 1) ?? MostDays, 0, MostDays)).Select(start.AddDays).Index())
        {
            if (mask is not null ? mask[offset] == '1' : specials.FindLast(special => special.Days.Has(day)) is { Days: not null } special ? special.Run : rules.Exists(rule => rule.Has(day)))
            {
                calendar.Exceptions[day] = true;
            }
        }

        return calendar;
    }

    private Calendar Between(XElement rule, int weekdays) =>
        new() { First = file.Date(rule, "singleDate") ?? file.Date(rule, "startDate"), Last = file.Date(rule, "singleDate") ?? file.Date(rule, "endDate"), Weekdays = weekdays };
}
