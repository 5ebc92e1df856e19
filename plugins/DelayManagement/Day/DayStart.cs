using Railtakt.Core.Input;

namespace Railtakt.DelayManagement.Day;

/// <summary>When the day begins, on the timetable's own clock.</summary>
internal static class DayStart
{
    /// <exception cref="BadInputException">A periodic plan is given a <c>from</c>.</exception>
    public static Instant Of(Plan plan, DayOptions options)
    {
        options.RequireDatesIn(plan);
        if (plan.Dates is not { } dates)
        {
            return Of(plan);
        }

        var usual = HourOf(FirstDelayed(plan, dates, options) ?? FirstFrom(plan, HourOfFirstWorks(plan, dates)), dates);
        return options.From is { } from ? Stated(plan, dates, from, Midnight(usual, dates)) : usual;
    }

    /// <summary>0:00 if a train starts in the first period; else the last full hour or start of a period up to the first departure.</summary>
    public static Instant Of(Plan plan)
    {
        var first = new Duration(plan.Trains.Select(train => train.Calls[0].Departure.Seconds).DefaultIfEmpty().Min());
        var start = first < plan.Period ? 0 : (first - Duration.Min(first.Modulo(plan.Period), first.Modulo(Duration.Hours(1)))).Seconds;

        // Losing the first trains to a possession does not move the day.
        return new(plan.Adjustment is { Planned: var planned } ? Math.Min(start, Of(planned).Seconds) : start);
    }

    /// <summary>From when a dated plan's runs of one name are counted, unless the options say when the day begins.</summary>
    public static Instant OfFirstWorksDay(Plan plan, PlanDates dates) =>
        HourOfFirstWorks(plan, dates) is { } hour ? Midnight(hour, dates) : TimeWindow.Always.From;

    private static Instant Stated(Plan plan, PlanDates dates, TypedMoment from, Instant usualDay)
    {
        var midnight = from.Date?.ToDateTime(default) ?? dates.LocalTime(usualDay).Date;
        return from.Time is { } time
            ? dates.At(midnight.AddSeconds(time.Seconds))
            : FirstHourOn(midnight);

        Instant FirstHourOn(DateTime day)
        {
            var whole = new TimeWindow(dates.At(day), dates.At(day.AddDays(1)));
            var starts = PlannedStarts(plan).Where(whole.Contains);
            return HourOf(starts.DefaultIfEmpty(whole.From).Min(), dates);
        }
    }

    private static Instant? FirstDelayed(Plan plan, PlanDates dates, DayOptions options)
    {
        var names = new TrainNames(plan);
        var countedFrom = OfFirstWorksDay(plan, dates);
        var trains = (options.Delays ?? []).Select(delay => names.RunsFrom(delay.Train, countedFrom).ElementAtOrDefault(delay.Run - 1));
        return trains.Min(train => train?.Calls[0].Departure);
    }

    // Works that began before the first train count from that train.
    private static Instant? HourOfFirstWorks(Plan plan, PlanDates dates)
    {
        var firstTrain = PlannedStarts(plan).DefaultIfEmpty().Min();
        var windows = plan.Possessions.SelectMany(possession => possession.During ?? []).Where(window => window.Until > firstTrain);
        var first = windows.Min(window => (Instant?)window.From);
        return first is { } begins ? HourOf(begins > firstTrain ? begins : firstTrain, dates) : null;
    }

    // Hours without any train are passed over.
    private static Instant FirstFrom(Plan plan, Instant? earliest)
    {
        var later = PlannedStarts(plan).Where(start => earliest is null || start >= earliest);
        return later.DefaultIfEmpty(earliest.GetValueOrDefault()).Min();
    }

    private static IEnumerable<Instant> PlannedStarts(Plan plan) =>
        plan.Adjustment is { Planned: var planned } ? PlannedStarts(planned) : plan.Trains.Select(train => train.Calls[0].Departure);

    private static Instant HourOf(Instant time, PlanDates dates) =>
        time - new Duration((int)dates.LocalTime(time).TimeOfDay.TotalSeconds % 3600);

    private static Instant Midnight(Instant time, PlanDates dates) => dates.At(dates.LocalTime(time).Date);
}
