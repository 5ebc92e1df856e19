namespace Railtakt;

/// <summary>Names a <see cref="Point"/>.</summary>
/// <param name="Value">The id as the user wrote it.</param>
public readonly record struct PointId(string Value)
{
    /// <summary>Lets a script write an id as plain text.</summary>
    public static implicit operator PointId(string value) => new(value);

    /// <inheritdoc/>
    public override string ToString() => Value;
}
