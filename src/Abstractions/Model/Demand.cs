namespace Railtakt;

/// <summary>How many people travel between two points.</summary>
/// <param name="Origin">Where they start.</param>
/// <param name="Destination">Where they go.</param>
/// <param name="Passengers">Per period.</param>
public sealed record Demand(PointId Origin, PointId Destination, double Passengers)
{
    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}
