using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>Turns durations into whole steps.</summary>
/// <param name="Step">The length of one.</param>
public readonly record struct TimeGrid(Duration Step)
{
    /// <summary>The greatest common divisor.</summary>
    public static int CommonDivisor(int one, int other) => other == 0 ? Math.Abs(one) : CommonDivisor(other, one % other);

    /// <summary>The fewest steps that last at least this long.</summary>
    public int Up(Duration duration) => -(-duration).WholePeriods(Step);

    /// <summary>The most steps that last at most this long.</summary>
    public int Down(Duration duration) => duration.WholePeriods(Step);

    /// <summary>The chosen step, or else the coarsest up to a minute that divides all the durations.</summary>
    internal static TimeGrid For(Duration period, Duration? chosen, IEnumerable<Duration> durations)
    {
        var step = chosen ?? new(durations.Append(period).Aggregate(60, (divisor, duration) => CommonDivisor(divisor, duration.Seconds)));
        return period.Seconds / step.Seconds <= ActivityNetwork.LongestPeriod ? new(step) : throw new BadInputException(
            new("steps"), $"a period of {period} in steps of {step} is more than {ActivityNetwork.LongestPeriod} steps", "Give the step a coarser time_step, such as 1min.");
    }
}
