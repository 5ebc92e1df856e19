using System.Globalization;
using System.Text.RegularExpressions;

namespace Railtakt.Core.Input;

/// <summary>Dates as people type them.</summary>
internal static partial class TypedDates
{
    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    /// <summary>The dates that a text may mean. With points the day comes first; with slashes or hyphens the month may too.</summary>
    public static List<DateOnly> Readings(string text)
    {
        var (weekday, dates) = Parsed(text);
        return dates.FindAll(date => (weekday ?? date.DayOfWeek) == date.DayOfWeek);
    }

    /// <summary>Why a text that looks like a date gives not just one: the rest of a sentence, and the remedy.</summary>
    public static (string Cause, string Remedy)? Doubt(string text) => (Readings(text), Parsed(text).Dates) switch
    {
        ([var one, var other], _) => ($"can be read in two ways, as {InWords(one)} or as {InWords(other)}", $"Write {one:O} or {other:O}."),
        ([], [var date, ..]) => ($"has the wrong weekday, as {InWords(date)} is a {date.DayOfWeek}", "Correct the date or the weekday."),
        _ => null,
    };

    /// <summary>By its English name, or the first two or more letters of that.</summary>
    public static DayOfWeek? Weekday(string text) => PlaceOf(text.TrimEnd('.'), English.DayNames, 2) is { } day ? (DayOfWeek)day : null;

    private static string InWords(DateOnly date) => date.ToString("d MMMM yyyy", English);

    private static int? PlaceOf(string word, string[] names, int leastLetters) =>
        word.Length >= leastLetters
            && Array.FindIndex(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase)) is >= 0 and var place
            ? place
            : null;

    private static (DayOfWeek? Weekday, List<DateOnly> Dates) Parsed(string text)
    {
        var words = Separators().Split(Ordinal().Replace(text, "")).Where(word => word.Length > 0).ToArray();
        var weekday = words.Length > 1 ? Weekday(words[0]) : null;
        (string Year, string Month, string Day)[] orders = words[(weekday is null ? 0 : 1)..] switch
        {
            [{ Length: 8 } compact] => [(compact[..4], compact[4..6], compact[6..])],
            [[>= '0' and <= '9', _, _, _] year, var month, var day] => [(year, month, day)],
            [var day, var month, var year] when DayFirst().IsMatch(text) => [(year, month, day)],
            [var one, var other, var year] => [(year, other, one), (year, one, other)],
            _ => [],
        };
        return (weekday, [.. orders.Select(order => DateOf(order.Year, order.Month, order.Day)).OfType<DateOnly>().Distinct()]);
    }

    private static DateOnly? DateOf(string yearText, string monthText, string dayText)
    {
        var year = Number(yearText) + (yearText.Length == 2 ? 2000 : 0);
        var month = Number(monthText) ?? PlaceOf(monthText, English.MonthNames, 3) + 1;
        return (year, month, Number(dayText)) is ( >= 1900 and <= 9000 and { } y, >= 1 and <= 12 and { } m, >= 1 and { } day)
            && day <= DateTime.DaysInMonth(y, m) ? new(y, m, day) : null;

        static int? Number(string digits) => int.TryParse(digits, NumberStyles.None, English, out var number) ? number : null;
    }

    [GeneratedRegex(@"[\s,./-]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Ordinal();

    [GeneratedRegex(@"[0-9]\.\s*[0-9]+\.")]
    private static partial Regex DayFirst();
}
