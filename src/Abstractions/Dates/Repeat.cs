namespace Railtakt;

/// <summary>
/// Works and trains that are just like earlier ones, and get their plan. A dated plan need not hold these trains; those that it
/// holds are not solved again.
/// </summary>
/// <param name="Starts">The trains that are planned to start within this time.</param>
/// <param name="Since">How much earlier those start that stand for them.</param>
internal readonly record struct Repeat(TimeWindow Starts, Duration Since)
{
    /// <summary>When the trains start that stand for them.</summary>
    public TimeWindow Model => Starts.Shifted(-Since);
}

internal static class RepeatLookups
{
    /// <summary>The later occasions for which what starts at a time stands.</summary>
    public static IEnumerable<Repeat> RepeatsOf(this Plan plan, Instant start) =>
        plan.Repeats.Where(repeat => repeat.Model.Contains(start));

    /// <summary>The later occasions on which a train stands for another.</summary>
    public static IEnumerable<Repeat> RepeatsOf(this Plan plan, Train train) => plan.RepeatsOf(train.Calls[0].Departure);

    /// <summary>Whether something earlier stands for what starts at a time.</summary>
    public static bool IsRepeat(this Plan plan, Instant start) => plan.Repeats.Any(repeat => repeat.Starts.Contains(start));
}
