namespace Railtakt;

/// <summary>
/// The vehicles of a train go on as another, of any type. Unlike in a turnaround, an end may have several: the train splits or joins.
/// </summary>
/// <param name="Arriving">The train that ends.</param>
/// <param name="Departing">The train that starts there.</param>
internal sealed record Continuation(TrainId Arriving, TrainId Departing)
{
    /// <summary>The least time between the two; null leaves it to <see cref="Handover.Least"/>.</summary>
    public Duration? MinTime { get; init; }

    /// <summary>Whether the vehicles keep their platform meanwhile. If not, each train stands as at a terminus.</summary>
    public bool AtPlatform { get; init; } = true;

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}
