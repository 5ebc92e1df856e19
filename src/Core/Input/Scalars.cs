using System.Globalization;

namespace Railtakt.Core.Input;

/// <summary>Plain values as users write them, alike in tables and scenarios.</summary>
public static class Scalars
{
    /// <summary>How to write a duration, as a remedy.</summary>
    public const string DurationRemedy = "Write whole seconds with a unit, such as 90s, 3min or 1h.";

    /// <summary>How to write a share, as a remedy.</summary>
    public const string ShareRemedy = "Write a percentage from 0% to 100%.";

    /// <summary>How to write a period, as a remedy.</summary>
    public const string PeriodRemedy = "Write a duration from 1min to 168h, such as 1h.";

    /// <summary>Whether a timetable may repeat with this period.</summary>
    public static bool IsUsablePeriod(Duration period) => period >= Duration.Minutes(1) && period <= Duration.Hours(168);

    /// <summary>Reads yes, no, true, false, y, n, 1, 0 or x (yes) in any case; null for anything else.</summary>
    public static bool? Flag(string text) => text.Trim().ToUpperInvariant() switch
    {
        "YES" or "TRUE" or "Y" or "1" or "X" => true,
        "NO" or "FALSE" or "N" or "0" => false,
        _ => null,
    };

    /// <summary>Reads a finite decimal number, with an exponent or without; null for anything else.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    /// <summary>Reads a whole number that fits 32 bits; null for anything else.</summary>
    public static int? WholeNumber(string text) =>
        Number(text) is { } number and >= int.MinValue and <= int.MaxValue && double.IsInteger(number) ? (int)number : null;
}
