using System.Globalization;
using System.Text.RegularExpressions;

namespace Railtakt.Core.Notices;

/// <summary>The sentences that passengers read: the scenario's own, and else English ones.</summary>
internal sealed partial class Wording(IReadOnlyDictionary<string, string> own)
{
    public static IReadOnlyDictionary<string, string> English { get; } = new OrderedDictionary<string, string>
    {
        ["language"] = "en",
        ["title"] = "Engineering works: changes to trains",
        ["stations"] = "Stations",
        ["lines"] = "Lines",
        ["station"] = "{station}",
        ["line"] = "Line {line}",
        ["not_running"] = "What does not run",
        ["instead"] = "What runs instead",
        ["extra_time"] = "Extra time",
        ["lost"] = "{when}: {count} trains ({lines}) do not run between {from} and {to}.",
        ["lost_one"] = "{when}: one train ({lines}) does not run between {from} and {to}.",
        ["bus"] = "Bus {line}: {stops}, in {minutes} minutes. {when}.",
        ["bus_times"] = "Bus {line} to {to}. {when}",
        ["bus_stop"] = "Buses stop at {stop}, {minutes} minutes' walk from the station.",
        ["bus_stop_near"] = "Buses stop at {stop}.",
        ["no_bus_stop"] = "The buses do not stop here. Their nearest stop is {stop}.",
        ["other_trains"] = "Between {from} and {to}, take another train.",
        ["nothing"] = "Between {from} and {to}, there is no replacement.",
        ["ask"] = "Between {from} and {to}, ask about replacement transport.",
        ["diverted"] = "{when}: some trains ({lines}) are diverted by {stops}.",
        ["extra_stop"] = "{when}: some trains ({lines}) also stop at {stops}.",
        ["longer"] = "Between {from} and {to}, allow about {minutes} minutes more.",
        ["late"] = "{when}: some trains ({lines}) run up to {minutes} minutes later.",
        ["late_one"] = "{when}: the train ({lines}) to {to} runs up to {minutes} minutes later.",
        ["when"] = "{date}, {start} to {end}",
        ["when_once"] = "{date}, {start}",
        ["when_days"] = "{date}, {start} to {last_date}, {end}",
        ["also_on"] = "{when} (and likewise on {dates})",
        ["before_change"] = "{time} (before the clocks go back)",
        ["after_change"] = "{time} (after the clocks go back)",
        ["date"] = "{weekday} {day} {month} {year}",
        ["weekdays"] = "Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday",
        ["months"] = "January, February, March, April, May, June, July, August, September, October, November, December",
    };

    public static IEnumerable<string> Blanks(string sentence) => Blank().Matches(sentence).Select(blank => blank.Groups[1].Value);

    public static string[] Names(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>Filled in one pass, so that a name that looks like a blank stays a name.</summary>
    public string Say(string key, params (string Blank, object Value)[] values) => Blank().Replace(
        own.GetValueOrDefault(key) ?? English[key],
        blank => Convert.ToString(values.First(value => value.Blank == blank.Groups[1].Value).Value, CultureInfo.InvariantCulture) ?? "");

    public string Date(DateTime day) => Say(
        "date",
        ("weekday", Names(Say("weekdays"))[((int)day.DayOfWeek + 6) % 7]),
        ("day", day.Day),
        ("month", Names(Say("months"))[day.Month - 1]),
        ("year", day.Year));

    [GeneratedRegex(@"\{([^{}]*)\}")]
    private static partial Regex Blank();
}
