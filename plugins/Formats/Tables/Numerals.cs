using System.Text.RegularExpressions;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>Numbers as spreadsheets of any country write them.</summary>
internal static partial class Numerals
{
    /// <summary>Whether its one mark could be a decimal mark or separate thousands, as in 1,200.</summary>
    public static bool IsAmbiguous(string text) => text.Length is >= 5 and <= 8 && Ambiguous().IsMatch(text);

    /// <summary>Its decimal mark, where the text leaves no doubt.</summary>
    public static char? DecimalMarkIn(string text) => !IsAmbiguous(text) && Decimal().Match(text) is { Success: true } match ? match.Groups[1].Value[0] : null;

    /// <summary>Takes an ambiguous mark for a decimal one.</summary>
    public static double? Read(string text) => Scalars.Number(text) ?? Scalars.Number(
        !IsAmbiguous(text) && Grouped().Match(text) is { Success: true } grouped ? text.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal).Replace(',', '.') : text.Replace(',', '.'));

    [GeneratedRegex(@"^-?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^-?\d+([.,])\d+$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^-?[1-9]\d{0,2}([.,'’ \u00A0\u202F])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$")]
    private static partial Regex Grouped();
}
