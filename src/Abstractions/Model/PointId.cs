namespace Railtakt;

/// <summary>Names a <see cref="Point"/>.</summary>
/// <param name="Value">The id as the user wrote it.</param>
public readonly record struct PointId(string Value)
{
    /// <inheritdoc/>
    public override string ToString() => Value;
}
