namespace Railtakt;

/// <summary>States whether going through a point between two of its neighbours, either way round, takes a change of direction.</summary>
/// <param name="From">One neighbour.</param>
/// <param name="At">The point.</param>
/// <param name="To">The other neighbour.</param>
/// <param name="Reverses">Whether it does.</param>
public sealed record Passage(PointId From, PointId At, PointId To, bool Reverses)
{
    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}
