using System.Globalization;
using System.Text.RegularExpressions;
using Railtakt.Core.Dated;

namespace Railtakt.Core.Input;

/// <summary>A date, a time of day or both.</summary>
internal readonly record struct TypedMoment(DateOnly? Date, Duration? Time);

/// <summary>Some days of the week.</summary>
internal readonly record struct Weekdays(ImmutableArray<DayOfWeek> Days);

/// <summary>Times of day, and stretches of days and hours, as people type them. Each gives null for what it cannot read.</summary>
internal static partial class TypedTimes
{
    public const string MomentRemedy =
        "Write a date, a time or both, like 2026-12-31 23:30. In a spreadsheet, give the cell a date's format.";
    public const string HoursRemedy = "Write two times, like 23:30-05:00.";
    public const string RangeRemedy = "Write a date like 2026-12-31, or the first and the last like 2026-12-24 to 2026-12-31.";
    public const string WeekdaysRemedy = "Write days like [Mon, Tue], or like Mon-Thu.";

    // 9:10, 09.10, 9h10, 9:10:30, 9:10 PM or 9pm.
    private const string TimePattern = @"(?<hour>[0-9]{1,2})"
        + @"([:.h](?<minute>[0-9]{2})(:(?<second>[0-9]{2})(\.0+)?)?(\s*(?<half>[ap])\.?m\.?|\s*h)?|\s*(?<half>[ap])\.?m\.?|h)";

    public static TypedMoment? Moment(string text) => (Time(text), Split(text)) switch
    {
        ({ } time, _) => new(null, time),
        (_, var (date, time)) when TypedDates.Readings(date) is [var only] => new(only, time),
        _ => null,
    };

    /// <summary>Why a date is refused, if that is more than its form: the rest of a sentence, and the remedy.</summary>
    public static (string Cause, string Remedy)? Doubt(string text) =>
        Ends(text).SelectMany(ends => new[] { ends.First, ends.Last }).Prepend(text)
            .Select(part => TypedDates.Doubt(Split(part).Date)).FirstOrDefault(doubt => doubt is not null);

    public static Hours? Hours(string text) => Ends(text)
        .Select(ends => (Time(ends.First), Time(ends.Last)) is ({ } from, { } until) ? Dated.Hours.Between(from, until) : default(Hours?))
        .FirstOrDefault(hours => hours is { } found && found.Until - found.From is { Seconds: > 0 and <= 86_400 });

    /// <summary>The last day may be before the first.</summary>
    public static DateRange? Range(string text) => Ends(text).Prepend((First: text, Last: text))
        .Select(ends => (Day(ends.First), Day(ends.Last)) is ({ } first, { } last) ? new(first, last) : default(DateRange?))
        .FirstOrDefault(range => range is not null);

    public static Weekdays? Weekdays(string text)
    {
        var days = new List<DayOfWeek>();
        foreach (var item in DayList().Split(Dash().Replace(text.Trim(), "-")))
        {
            var ends = item.ToUpperInvariant() switch
            {
                "WEEKDAYS" => "Mon-Fri",
                "WEEKEND" or "WEEKENDS" => "Sat-Sun",
                "DAILY" or "ALL" => "Mon-Sun",
                _ => item,
            };
            if (Array.ConvertAll(ends.Split('-'), TypedDates.Weekday) is not ([{ } first, ..] and [.., { } last] and { Length: <= 2 }))
            {
                return null;
            }

            days.AddRange(Enumerable.Range((int)first, ((last - first + 7) % 7) + 1).Select(day => (DayOfWeek)(day % 7)));
        }

        return new([.. days]);
    }

    // A spreadsheet may show a date with its midnight.
    private static DateOnly? Day(string text) => Moment(text) is { Time: null or { Seconds: 0 } } moment ? moment.Date : null;

    private static Duration? Time(string text) => WholeTime().Match(text.Trim()) is { Success: true } match ? TimeIn(match) : null;

    private static (string Date, Duration? Time) Split(string text) =>
        TimeAtEnd().Match(text.Trim()) is { Success: true } match && TimeIn(match) is { } time
            ? (text.Trim()[..match.Index], time)
            : (text, null);

    private static Duration? TimeIn(Match match)
    {
        var (hour, minute, second) = (Number("hour"), Number("minute"), Number("second"));
        var half = match.Groups["half"].Value.ToUpperInvariant();
        if (minute > 59 || second > 59 || (half.Length > 0 ? hour is < 1 or > 12 : hour > 47))
        {
            return null;
        }

        var hours = half.Length == 0 ? hour : (hour % 12) + (half == "P" ? 12 : 0);
        return new((hours * 3600) + (minute * 60) + second);

        int Number(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    // Dates have hyphens of their own, so each dash is tried.
    private static IEnumerable<(string First, string Last)> Ends(string text) =>
        Dash().Matches(text).Take(8).Select(dash => (text[..dash.Index], text[(dash.Index + dash.Length)..]));

    [GeneratedRegex($"^{TimePattern}$", RegexOptions.IgnoreCase)]
    private static partial Regex WholeTime();

    [GeneratedRegex($@"(,?\s+(at\s+)?|(?<=[0-9])T){TimePattern}$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeAtEnd();

    [GeneratedRegex(@"\s*(-|–|—|\.\.|\bto\b|\buntil\b)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Dash();

    [GeneratedRegex(@"\s*(?:[,;/+&]|\band\b)\s*|\s+", RegexOptions.IgnoreCase)]
    private static partial Regex DayList();
}
