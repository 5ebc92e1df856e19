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
