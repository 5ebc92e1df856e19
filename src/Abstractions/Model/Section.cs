namespace Railtakt;

/// <summary>The open line between two neighbouring points, in both directions.</summary>
/// <param name="From">One end.</param>
/// <param name="To">The other end.</param>
public sealed record Section(PointId From, PointId To)
{
    /// <summary>The same whichever end is <see cref="From"/>.</summary>
    public SectionId Id => new(From, To);

    /// <summary>One is shared by both directions; two or three give one per direction; four or more one per direction and lane.</summary>
    public int Tracks { get; init; } = 2;

    /// <summary>The length in kilometres, where known.</summary>
    public double? LengthKm { get; init; }

    /// <summary>Whether freight may be rerouted over it.</summary>
    public bool AllowsFreight { get; init; } = true;

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}
