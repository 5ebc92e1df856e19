namespace Railtakt.DelayManagement.Day;

/// <summary>When the day begins, on the timetable's own clock.</summary>
internal static class DayStart
{
    /// <summary>0:00 if a train starts in the first period; else the last full hour or start of a period up to the first departure.</summary>
    public static Instant Of(Plan plan)
    {
        var first = new Duration(plan.Trains.Select(train => train.Calls[0].Departure.Seconds).DefaultIfEmpty().Min());
        var start = first < plan.Period ? 0 : (first - Duration.Min(first.Modulo(plan.Period), first.Modulo(Duration.Hours(1)))).Seconds;

        // Losing the first trains to a possession does not move the day.
        return new(plan.Adjustment is { Planned: var planned } ? Math.Min(start, Of(planned).Seconds) : start);
    }
}
