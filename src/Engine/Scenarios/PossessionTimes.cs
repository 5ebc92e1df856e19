using System.Globalization;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;

namespace Railtakt.Engine.Scenarios;

/// <summary>Works out when a possession is in force, from the keys that say so.</summary>
internal static class PossessionTimes
{
    /// <exception cref="BadInputException">They contradict each other.</exception>
    public static WorkTimes Times(this PossessionOptions possession)
    {
        var (from, until) = (possession.From, possession.Until ?? possession.To);
        var times = new WorkTimes(possession.Location)
        {
            Weekdays = [.. possession.Days.SelectMany(days => days.Days)],
            Daily = possession.Daily,
        };
        if (possession is { Until: not null, To: not null })
        {
            throw new BadInputException(times.Location, "the possession has both until and to", "Keep one of the two.");
        }

        return (from?.Date ?? until?.Date) is { } anyDate ? OnDates(times, from, until, anyDate)
            : possession.HasDates ? EveryDay(times, from?.Time, until?.Time)
            : times;
    }

    /// <summary>The keys that give these times again; null for throughout.</summary>
    public static StatedTimes? Stated(this WorkTimes times)
    {
        var from = times.From is { } begins ? Text(begins, isWholeDay: begins.TimeOfDay == TimeSpan.Zero) : "";
        var until = times.Until is { } ends ? Text(times.EndsWithDay ? ends.AddDays(-1) : ends, times.EndsWithDay) : "";
        var days = string.Join(", ", times.Weekdays.Distinct().Select(day => $"{day}"[..3]));
        var daily = times.Daily is { } hours ? Text(hours) : "";
        return times is { Span: null, Recurs: false } ? null : new(from, until, days, daily);
    }

    private static string Text(DateTime time, bool isWholeDay)
    {
        var format = isWholeDay ? "yyyy-MM-dd" : time.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss";
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    // A night ends at 5:00, not at 29:00.
    private static string Text(Hours hours)
    {
        var byClock = hours with { Until = hours.Until - Duration.Hours(24) };
        return $"{(byClock.Until > Duration.Zero && byClock.Until <= hours.From ? byClock : hours)}";
    }

    private static WorkTimes EveryDay(WorkTimes times, Duration? from, Duration? until)
    {
        if (times.Daily is not null)
        {
            const string Remedy = "Give from and until dates, and keep the hours in daily.";
            throw new BadInputException(times.Location, "the possession has hours both in daily and in from or until", Remedy);
        }

        return times with { Daily = Hours.Between(from ?? Duration.Zero, until ?? Duration.Hours(24)) };
    }

    private static WorkTimes OnDates(WorkTimes times, TypedMoment? from, TypedMoment? until, DateOnly anyDate)
    {
        var begins = from is { } start ? At(start.Date ?? anyDate, start.Time ?? Duration.Zero) : default(DateTime?);
        var ends = until is { } end ? At(end.Date ?? anyDate, end.Time ?? Duration.Hours(24)) : default(DateTime?);
        ends = until is { Date: null } && ends <= begins ? ends?.AddDays(1) : ends;
        if (ends <= begins)
        {
            var message = $"the possession ends at {ends:yyyy-MM-dd HH:mm}, which is not after its start at {begins:yyyy-MM-dd HH:mm}";
            throw new BadInputException(times.Location, message, "Correct from or until. Works past midnight end on the next day's date.");
        }

        times = times with { From = begins, Until = ends, EndsWithDay = until is { Time: null } };
        return times is { IsBounded: true, Span: { } span } && !times.Occasions(span).Any()
            ? throw new BadInputException(times.Location, $"its days and hours do not occur within {span}",
                "Correct days, daily or the dates.")
            : times;
    }

    private static DateTime At(DateOnly date, Duration time) => date.ToDateTime(default).AddSeconds(time.Seconds);
}
