namespace Railtakt;

/// <summary>Names the trains with one <see cref="Train.Type"/>. As an option it is checked against the network.</summary>
/// <param name="Value">The type as the network has it.</param>
public readonly record struct TrainType(string Value)
{
    /// <summary>Lets a script write a type as plain text.</summary>
    public static implicit operator TrainType(string value) => new(value);

    /// <summary>Whether the train is of this type.</summary>
    public bool Has(Train train) => train.Type == Value;

    /// <inheritdoc/>
    public override string ToString() => Value;
}
