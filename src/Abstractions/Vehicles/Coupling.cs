namespace Railtakt;

/// <summary>Two trains are one from a point to a later one, as far as they have the same way and times there.</summary>
/// <param name="Train">The one.</param>
/// <param name="With">The other.</param>
/// <param name="From">Where they leave together.</param>
/// <param name="To">Where they arrive together for the last time.</param>
internal sealed record Coupling(TrainId Train, TrainId With, PointId From, PointId To)
{
    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}
