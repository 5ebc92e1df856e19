using System.Globalization;

namespace Railtakt;

/// <summary>An option that prices something, alike for all items or item by item. It is never negative.</summary>
public sealed class Weight
{
    /// <summary>The largest weight. Beyond it solvers can no longer tell a second of delay from nothing.</summary>
    public const double Largest = 1e12;

    private readonly Func<WeightedItem, double> _value;
    private readonly string _text;

    /// <summary>The same weight for every item.</summary>
    public Weight(double value)
        : this(_ => value, value.ToString(CultureInfo.InvariantCulture)) => Constant = value;

    /// <summary>A weight that depends on the item.</summary>
    /// <param name="value">Computes it.</param>
    /// <param name="text">How to show it to the user.</param>
    public Weight(Func<WeightedItem, double> value, string text) => (_value, _text) = (value, text);

    /// <summary>The weight of every item; null if it depends on the item.</summary>
    public double? Constant { get; }

    /// <summary>The weight of one item.</summary>
    public double For(WeightedItem item) => _value(item);

    /// <inheritdoc/>
    public override string ToString() => _text;
}
