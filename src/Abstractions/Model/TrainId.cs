namespace Railtakt;

/// <summary>Names a <see cref="Train"/>.</summary>
/// <param name="Value">The id as the user wrote it.</param>
public readonly record struct TrainId(string Value)
{
    /// <summary>Lets a script write an id as plain text.</summary>
    public static implicit operator TrainId(string value) => new(value);

    /// <inheritdoc/>
    public override string ToString() => Value;
}
