namespace Railtakt;

/// <summary>One train ends, and its vehicles leave the same point as another.</summary>
/// <param name="Arriving">The train that ends.</param>
/// <param name="Departing">The train that starts.</param>
/// <param name="Shunted">Whether the vehicles wait in a siding instead of at the platform.</param>
public sealed record Turnaround(TrainId Arriving, TrainId Departing, bool Shunted)
{
    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}
