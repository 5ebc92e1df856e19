using Railtakt.Core.Dated;
using Railtakt.Core.Editing;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Daily;

/// <summary>A dated plan's trains by their days of service, as formats with a calendar want them.</summary>
internal static class DayRuns
{
    /// <summary>The one that its column names, or else the day on which it starts.</summary>
    public static DateOnly ServiceDate(Train train, PlanDates dates)
    {
        var start = train.Calls[0].Departure;
        var date = DateOnly.FromDateTime(dates.LocalTime(start));
        var stated = Scalars.Date(train.Columns.Find(RunNames.ServiceDate) ?? "");
        if (stated is { } named && Math.Abs(date.DayNumber - named.DayNumber) <= 2 && dates.ServiceDayStart(named) <= start)
        {
            return named;
        }

        // When clocks go back, a day of service begins an hour after midnight.
        return dates.ServiceDayStart(date) <= start ? date : date.AddDays(-1);
    }

    /// <summary>Each train with times from the start of its day of service.</summary>
    public static IEnumerable<(Train Train, DateOnly Date)> FromNoon(IEnumerable<Train> trains, PlanDates dates) =>
        from train in trains
        let date = ServiceDate(train, dates)
        select (train.Shifted(default(Instant) - dates.ServiceDayStart(date)), date);

    /// <summary>Each train starting at the time that the clocks show, on the day that they show.</summary>
    public static IEnumerable<(Train Train, DateOnly Date)> ByWallClock(IEnumerable<Train> trains, PlanDates dates) =>
        from train in trains
        let start = dates.LocalTime(train.Calls[0].Departure)
        select (train.Shifted(new Instant((int)start.TimeOfDay.TotalSeconds) - train.Calls[0].Departure), DateOnly.FromDateTime(start));

    /// <summary>What passengers and planners call it.</summary>
    public static string NumberOf(Train train) => train.Columns.Filled(RunNames.Number) ?? RunNames.WithoutDate(train.Original ?? train.Id);

    public static string Note(Plan plan, IEnumerable<DateOnly> days) =>
        $"Each train runs once, on {new DateRange(days.DefaultIfEmpty().Min(), days.DefaultIfEmpty().Max())}."
        + (plan.Repeats.IsEmpty ? "" : " Days that repeats.csv leaves to others are not written; share_plans: no plans them all.");
}
