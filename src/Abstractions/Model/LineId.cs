namespace Railtakt;

/// <summary>Names the trains with one <see cref="Train.Line"/>. As an option it is checked against the network.</summary>
/// <param name="Value">The line as the network has it.</param>
public readonly record struct LineId(string Value)
{
    /// <summary>Lets a script write a line as plain text.</summary>
    public static implicit operator LineId(string value) => new(value);

    /// <summary>Whether the train is of this line.</summary>
    public bool Has(Train train) => train.Line == Value;

    /// <inheritdoc/>
    public override string ToString() => Value;
}
