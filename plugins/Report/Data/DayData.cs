using System.Text.Json.Nodes;
using static Railtakt.Report.Data.NetworkData;

namespace Railtakt.Report.Data;

/// <summary>The days of a dated plan, as the Days of Web/types.d.ts. With them the page needs no time zone database.</summary>
internal static class DayData
{
    private const int Day = 86_400;

    public static JsonObject Json(Comparison comparison, PlanDates dates)
    {
        var plan = comparison.Shown;
        var span = SpanOf(comparison);
        var works = (
            from possession in plan.Possessions.Index()
            from window in possession.Item.During ?? [TimeWindow.Always]
            where window.Overlaps(span.From, span.Until)
            orderby window.From
            select (possession.Index, possession.Item, Window: window)).ToList();

        // Works may begin long before the trains, and end long after.
        var shown = works.Select(work => work.Window).Append(span).ToList();
        var clocks = Clocks(dates, shown.Min(window => window.From), shown.Max(window => window.Until));
        return new()
        {
            ["zone"] = dates.TimeZone,
            ["from"] = span.From.Seconds,
            ["until"] = span.Until.Seconds,
            ["clocks"] = List(clocks, clock => new JsonArray(clock.From.Seconds, clock.Ahead)),
            ["works"] = List(works, work => new JsonObject
            {
                ["possession"] = work.Index,
                ["from"] = HasNoStart(work.Item, work.Window) ? null : work.Window.From.Seconds,
                ["until"] = HasNoEnd(work.Item, work.Window) ? null : work.Window.Until.Seconds,
            }),
            ["repeats"] = List(plan.Repeats, repeat => new JsonObject
            {
                ["from"] = repeat.Starts.From.Seconds,
                ["until"] = repeat.Starts.Until.Seconds,
                ["since"] = repeat.Since.Seconds,
            }),
        };
    }

    // A possession that is open at an end is given one, somewhere beyond the plan's days.
    private static bool HasNoStart(Possession possession, TimeWindow window) =>
        window.From == TimeWindow.Always.From || possession.Stated is { From: "", Days: "", Daily: "" };

    private static bool HasNoEnd(Possession possession, TimeWindow window) =>
        window.Until == TimeWindow.Always.Until || possession.Stated is { Until: "", Days: "", Daily: "" };

    // From the first midnight, and for a day at least.
    private static TimeWindow SpanOf(Comparison comparison)
    {
        var trains = comparison.Planned.Trains.Concat(comparison.Shown.Trains).ToList();
        var from = trains.Select(train => train.Calls[0].Departure).Append(default).Min();
        var ends = trains.Select(train => train.Calls[^1].Arrival + Duration.Minutes(15));
        var until = ends.Concat(comparison.Shown.Repeats.Select(repeat => repeat.Starts.Until)).Append(new(Day)).Max();
        return new(from, until);
    }

    /// <summary>Each setting of the clocks: from when, and what to add to a time to get the wall clock's seconds since 1970.</summary>
    private static List<(Instant From, long Ahead)> Clocks(PlanDates dates, Instant from, Instant until)
    {
        List<(Instant From, long Ahead)> clocks = [(from, Ahead(from.Seconds))];
        for (var day = from.Seconds; day < until.Seconds; day += Day)
        {
            if (Ahead(day + Day) != clocks[^1].Ahead)
            {
                var change = FirstChange(day, day + Day);
                clocks.Add((new(change), Ahead(change)));
            }
        }

        return clocks;

        long Ahead(int time) => (long)(dates.LocalTime(new(time)) - DateTime.UnixEpoch).TotalSeconds - time;

        int FirstChange(int before, int after)
        {
            while (after - before > 1)
            {
                var middle = before + ((after - before) / 2);
                (before, after) = Ahead(middle) == Ahead(before) ? (middle, after) : (before, middle);
            }

            return after;
        }
    }
}
