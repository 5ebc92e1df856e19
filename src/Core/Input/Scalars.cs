using System.Globalization;
using System.Text.RegularExpressions;

namespace Railtakt.Core.Input;

/// <summary>Plain values as users write them, alike in tables and scenarios.</summary>
public static partial class Scalars
{
    /// <summary>How to write a duration, as a remedy.</summary>
    public const string DurationRemedy = "Write whole seconds with a unit, such as 90s, 3min or 1h.";

    /// <summary>How to write a share, as a remedy.</summary>
    public const string ShareRemedy = "Write a percentage from 0% to 100%.";

    /// <summary>How to write a period, as a remedy.</summary>
    internal const string PeriodRemedy = "Write a duration from 1min to 168h, such as 1h.";

    /// <summary>Whether a timetable may repeat with this period.</summary>
    internal static bool IsUsablePeriod(Duration period) => period >= Duration.Minutes(1) && period <= Duration.Hours(168);

    /// <summary>Reads yes, no, true, false, y, n, 1, 0 or x (yes) in any case; null for anything else.</summary>
    public static bool? Flag(string text) => text.Trim().ToUpperInvariant() switch
    {
        "YES" or "TRUE" or "Y" or "1" or "X" => true,
        "NO" or "FALSE" or "N" or "0" => false,
        _ => null,
    };

    /// <summary>Reads <c>8:05</c>, <c>08:05:00</c> or <c>8:05 PM</c>; null for anything else. Fractions of a second are rounded.</summary>
    public static Instant? Time(string text)
    {
        if (Instant.TryParse(text, out var plain))
        {
            return plain;
        }

        var parts = ClockTime().Match(text.Trim()).Groups;
        var (rounding, half) = (new Duration(parts["tenths"].Value is [>= '5'] ? 1 : 0), parts["half"].Value.ToUpperInvariant());
        return !Instant.TryParse(parts["time"].Value, out var time) ? null
            : half.Length == 0 ? time + rounding
            : time.Seconds is >= 3600 and < 13 * 3600 ? time.Within(Duration.Hours(12)) + Duration.Hours(half == "P" ? 12 : 0) + rounding
            : null;
    }

    /// <summary>The time on the next day if it is more than 12 hours before the previous one, as when a clock wraps at midnight.</summary>
    internal static Instant PastMidnight(Instant time, Instant previous) =>
        previous - time > Duration.Hours(12) && previous.Seconds < Duration.Longest.Seconds ? time + (Duration.Hours(24) * (previous - time + Duration.Hours(12)).WholePeriods(Duration.Hours(24))) : time;

    /// <summary>Reads a duration with its unit, or as <c>h:mm:ss</c>. With only one colon it could be hours or minutes, and gives null.</summary>
    public static Duration? Span(string text) => Duration.TryParse(WithDecimalComma().IsMatch(text) ? text.Replace(',', '.') : text, out var duration) ? duration
        : text.Count(letter => letter == ':') == 2 && Instant.TryParse(text, out var time) ? time - default(Instant)
        : null;

    /// <summary>Reads a date of the years 1900 to 9000, written <c>2026-12-31</c>; null for anything else.</summary>
    public static DateOnly? Date(string text) =>
        DateOnly.TryParseExact(text.Trim(), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date.Year is >= 1900 and <= 9000 ? date : null;

    /// <summary>Reads a finite decimal number, with an exponent or without; null for anything else.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    /// <summary>Reads a whole number that fits 32 bits; null for anything else.</summary>
    public static int? WholeNumber(string text) =>
        Number(text) is { } number and >= int.MinValue and <= int.MaxValue && double.IsInteger(number) ? (int)number : null;

    [GeneratedRegex(@"^(?<time>\d+:\d\d(:\d\d)?)((?<=:\d\d:\d\d)[.,](?<tenths>\d)\d*)?(\s*(?<half>[AaPp])\.?[Mm]\.?)?$")]
    private static partial Regex ClockTime();

    [GeneratedRegex(@"^\s*\d+,\d\d?\s*[A-Za-z]")]
    private static partial Regex WithDecimalComma();
}
