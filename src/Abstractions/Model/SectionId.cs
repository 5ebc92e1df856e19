namespace Railtakt;

/// <summary>Names a <see cref="Section"/> by its two ends, whichever way round they are given.</summary>
public readonly record struct SectionId
{
    /// <summary>The section between two neighbouring points.</summary>
    public SectionId(PointId one, PointId other) =>
        (First, Second) = string.CompareOrdinal(one.Value, other.Value) <= 0 ? (one, other) : (other, one);

    /// <summary>The end whose id sorts first.</summary>
    public PointId First { get; }

    /// <summary>The other end.</summary>
    public PointId Second { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{First} - {Second}";
}
