using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Railtakt.Report.Studio;

/// <summary>A possession's times as the page sends them. Whether they make sense is left to the scenario, which can say why not.</summary>
internal static partial class EditedTimes
{
    public static bool AreWellFormed(StatedTimes times) =>
        Figures().IsMatch(times.From + times.Until + times.Daily) && Weekdays().IsMatch(times.Days);

    /// <summary>Whether there are works, and all of them say on which days.</summary>
    public static bool DecideTheDays(IEnumerable<StatedTimes?> works) =>
        works.DefaultIfEmpty().All(times => $"{times?.From}{times?.Until}".Contains('-', StringComparison.Ordinal));

    /// <summary>As keys of a scenario's possession.</summary>
    public static IEnumerable<KeyValuePair<string, JsonNode?>> Keys(StatedTimes? times)
    {
        var (from, until, days, daily) = times ?? new("", "", "", "");
        (string Key, string Text)[] stated = [("from", from), ("until", until), ("days", days), ("daily", daily)];
        foreach (var (key, text) in stated.Where(entry => entry.Text.Length > 0))
        {
            yield return new(key, key == "days" ? new JsonArray([.. text.Split(", ").Select(day => JsonValue.Create(day))]) : text);
        }
    }

    [GeneratedRegex(@"\A[0-9 :-]{0,80}\z")]
    private static partial Regex Figures();

    [GeneratedRegex(@"\A((Mon|Tue|Wed|Thu|Fri|Sat|Sun)(, (?!\z)|\z)){0,7}\z")]
    private static partial Regex Weekdays();
}
