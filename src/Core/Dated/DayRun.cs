namespace Railtakt.Core.Dated;

/// <summary>A train on one day, before it is made.</summary>
/// <param name="Template">What it is on every day. Runs of one and the same template count as alike.</param>
/// <param name="Name">Unique within its day.</param>
/// <param name="Shift">From the template's times to the plan's.</param>
internal readonly record struct DayRun(Train Template, string Name, Duration Shift)
{
    /// <summary>Set where several templates are the same train, such as a feed's trips for different days. They then share it.</summary>
    public object? Likeness { get; init; }

    public Instant Start => Template.Calls[0].Departure + Shift;

    public Instant End => Template.Calls[^1].Arrival + Shift;
}

/// <summary>A timetable by days.</summary>
/// <param name="TimeZone">A name of the tz database.</param>
/// <param name="RunsOn">The trains of a day of service, in the time of the given dates.</param>
internal sealed record ServiceDays(string TimeZone, Func<DateOnly, PlanDates, IEnumerable<DayRun>> RunsOn)
{
    /// <summary>From its first day to its last; null if it has no limits.</summary>
    public DateRange? Validity { get; init; }
}
