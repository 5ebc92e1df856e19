using System.Globalization;

namespace Railtakt;

/// <summary>A part of a whole, from none to all of it.</summary>
/// <param name="Fraction">The share as a number from 0 to 1.</param>
public readonly record struct Share(decimal Fraction)
{
    /// <summary>So many per cent.</summary>
    public static Share Percent(decimal percent) => new(percent / 100);

    /// <summary>Reads <c>5%</c> or <c>0.05</c>. A bare 1 could mean either 1% or all, and is refused.</summary>
    public static bool TryParse(string text, out Share share)
    {
        text = text.Trim();
        var isPercent = text.EndsWith('%');
        var isNumber = decimal.TryParse(isPercent ? text[..^1] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        share = isPercent ? Percent(number) : new(number);
        return isNumber && number >= 0 && (isPercent ? number <= 100 : number < 1);
    }

    /// <summary>The share in per cent.</summary>
    public override string ToString() => FormattableString.Invariant($"{Fraction * 100:0.######}%");
}
