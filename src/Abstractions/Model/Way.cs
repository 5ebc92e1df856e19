namespace Railtakt;

/// <summary>
/// An option that names a stretch of line, as in <c>between: [Dt, Sdm]</c>. The host fills in the points of the one shortest
/// way between those the user names.
/// </summary>
/// <param name="Points">Every point along the way, each a neighbour of the one before.</param>
public sealed record Way(ImmutableArray<PointId> Points)
{
    /// <summary>The sections along the way.</summary>
    public IEnumerable<SectionId> Sections => Points.Zip(Points.Skip(1), (from, to) => new SectionId(from, to));

    /// <summary>The two ends.</summary>
    public override string ToString() => $"{Points[0]} - {Points[^1]}";
}
