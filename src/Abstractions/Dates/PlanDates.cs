using System.Globalization;

namespace Railtakt;

/// <summary>
/// Ties a plan's times to real days. They count the seconds that pass from one midnight, through any change of the clocks.
/// </summary>
public abstract class PlanDates
{
    internal PlanDates()
    {
    }

    /// <summary>The day from whose midnight the times count.</summary>
    public abstract DateOnly Date { get; }

    /// <summary>Its name in the tz database, such as Europe/Amsterdam.</summary>
    public abstract string TimeZone { get; }

    /// <summary>What clocks show at a time.</summary>
    public abstract DateTime LocalTime(Instant time);

    /// <summary>When clocks first show this. For a time that they skip, the moment at which they do.</summary>
    public abstract Instant At(DateTime localTime);

    /// <summary>When clocks last show this.</summary>
    internal abstract Instant LastAt(DateTime localTime);

    /// <summary>The seconds since 1970 began.</summary>
    internal abstract long UnixTime(Instant time);

    /// <summary>What a feed's times of that day count from: noon less twelve hours.</summary>
    internal Instant ServiceDayStart(DateOnly day) => At(day.ToDateTime(new(12, 0))) - Duration.Hours(12);

    /// <summary>As a scenario would write it.</summary>
    internal string Text(Instant time)
    {
        var local = LocalTime(time);
        return local.ToString(local.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }
}
