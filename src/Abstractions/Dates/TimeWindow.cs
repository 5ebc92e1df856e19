namespace Railtakt;

/// <summary>A stretch of time in a dated plan.</summary>
/// <param name="From">Its first moment.</param>
/// <param name="Until">The first moment after it.</param>
public readonly record struct TimeWindow(Instant From, Instant Until)
{
    /// <summary>From before any plan begins until after it ends.</summary>
    public static TimeWindow Always { get; } = new(new(-150 * 86_400), new(150 * 86_400));

    /// <summary>Whether something that lasts from the one time to the other has a moment within it.</summary>
    public bool Overlaps(Instant from, Instant until) => from < Until && From < until;

    /// <summary>Whether a moment lies within it.</summary>
    public bool Contains(Instant time) => From <= time && time < Until;

    internal TimeWindow Shifted(Duration by) => new(From + by, Until + by);
}
