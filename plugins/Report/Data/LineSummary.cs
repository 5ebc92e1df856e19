using System.Globalization;
using Railtakt.Core;

namespace Railtakt.Report.Data;

/// <summary>What happens to each line, as a planner would say it: "turns at Castricum, Sat 13 Mar 09:12 to 16:42".</summary>
internal static class LineSummary
{
    // After a longer pause, the same thing is told again with its own times.
    private static readonly Duration LongestPause = Duration.Hours(3);

    public static Table Of(Comparison comparison)
    {
        var plan = comparison.Planned;
        var rows =
            from happening in new Happenings(comparison).All()
            group happening by (Name: NameOf(happening.Planned), Ends: EndsOf(happening.Planned, plan)) into line
            from spell in line.GroupBy(happening => happening.Words).SelectMany(alike => Spells(alike, plan))
                .OrderBy(spell => spell[0].Words == Happenings.Late).ThenBy(spell => spell[0].From)
            select (line.Key, Spell: spell);
        var sorted = rows.OrderBy(row => row.Key.Name, StringComparer.Ordinal).ThenBy(row => row.Key.Ends, StringComparer.Ordinal);
        var cells = sorted.Select(row => Cells.Row(row.Key.Name, row.Key.Ends, Words(row.Spell) + When(row.Spell, plan), row.Spell.Count));
        return new("by-line", ["line", "between", "what_happens", "trains"], [.. cells]) { Title = "By line" };
    }

    private static string NameOf(Train train) => train.Line.Length > 0 ? train.Line : train.Type;

    private static string EndsOf(Train train, Plan plan)
    {
        var ends = new[] { train.Calls[0], train.Calls[^1] }.Select(call => plan.Infrastructure[call.Point].Label);
        return string.Join(" – ", ends.Order(StringComparer.Ordinal));
    }

    private static List<List<Happening>> Spells(IEnumerable<Happening> alike, Plan plan)
    {
        List<List<Happening>> spells = [];
        foreach (var happening in alike.OrderBy(happening => happening.From))
        {
            if (spells.Count == 0 || (plan.Dates is not null && happening.From - spells[^1][^1].Until > LongestPause))
            {
                spells.Add([]);
            }

            spells[^1].Add(happening);
        }

        return spells;
    }

    private static string Words(List<Happening> spell) => spell[0].Words == Happenings.Late
        ? $"is {(spell.Count > 1 ? "up to " : "")}{(spell.Max(happening => happening.SecondsLate) + 30) / 60} min late"
        : spell[0].Words;

    private static string When(List<Happening> spell, Plan plan)
    {
        if (plan.Dates is not { } dates)
        {
            return "";
        }

        var from = dates.LocalTime(spell[0].From);
        var until = dates.LocalTime(spell.Max(happening => happening.Until));
        var end = spell.Count == 1 ? "" : $" to {Text(until, until - from < TimeSpan.FromHours(18) ? "HH:mm" : "ddd d MMM HH:mm")}";
        var again = plan.RepeatsOf(spell[0].Planned).Count() switch
        {
            0 => "",
            1 => ", and on 1 later day",
            var days => $", and on {days} later days",
        };
        return $", {Text(from, "ddd d MMM HH:mm")}{end}{again}";
    }

    private static string Text(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);
}
