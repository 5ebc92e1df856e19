namespace Railtakt.Core.Periodic.Building;

/// <summary>Turns durations into whole steps.</summary>
/// <param name="Step">The length of one.</param>
internal readonly record struct TimeGrid(Duration Step)
{
    /// <summary>The greatest common divisor.</summary>
    public static int CommonDivisor(int one, int other) => other == 0 ? Math.Abs(one) : CommonDivisor(other, one % other);

    /// <summary>The fewest steps that last at least this long.</summary>
    public int Up(Duration duration) => -(-duration).WholePeriods(Step);

    /// <summary>The most steps that last at most this long.</summary>
    public int Down(Duration duration) => duration.WholePeriods(Step);

    /// <summary>The chosen step, or else the coarsest up to a minute that divides all the durations.</summary>
    internal static TimeGrid For(Duration period, DesignBrief brief, IEnumerable<Duration> durations)
    {
        var step = brief.Options.TimeStep ?? new(durations.Append(period).Aggregate(60, (divisor, duration) => CommonDivisor(divisor, duration.Seconds)));
        return period.Seconds / step.Seconds <= brief.MostSteps ? new(step) : throw new BadInputException(
            SourceLocation.ThisStep, $"a period of {period} in steps of {step} is more than {brief.MostSteps} steps", "Give the step a coarser time_step, such as 1min.");
    }
}
