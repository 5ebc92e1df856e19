namespace Railtakt;

/// <summary>Names a <see cref="Train"/>.</summary>
/// <param name="Value">The id as the user wrote it.</param>
public readonly record struct TrainId(string Value)
{
    /// <inheritdoc/>
    public override string ToString() => Value;
}
