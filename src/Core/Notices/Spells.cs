using System.Globalization;

namespace Railtakt.Core.Notices;

/// <summary>Groups what happens into unbroken stretches of time, and says when each is.</summary>
internal sealed class Spells(Plan plan, PlanDates dates, Wording words)
{
    private static readonly Duration Pause = Duration.Hours(3);
    private static readonly Duration Minute = Duration.Minutes(1);

    /// <param name="items">On days that repeat no other.</param>
    /// <param name="timeOf">When each happens, and to which planned train, if any.</param>
    /// <param name="told">What is said of each besides its time. Days that differ in it are told apart.</param>
    /// <param name="windows">Gets the times of each spell, and of its repeats.</param>
    public List<(string When, List<T> Items)> Of<T>(
        IEnumerable<T> items,
        Func<T, (Train? Train, Instant Time)> timeOf,
        Func<T, string> told,
        List<TimeWindow> windows)
    {
        List<List<T>> spells = [];
        foreach (var item in items.OrderBy(item => timeOf(item).Time))
        {
            if (spells is not [.., [.., var last]] || timeOf(item).Time - timeOf(last).Time > Pause)
            {
                spells.Add([]);
            }

            spells[^1].Add(item);
        }

        // Those that are the same on other days are told once.
        var alike = spells.GroupBy(spell => string.Join('\n', spell.Select(item => $"{Clock(timeOf(item).Time)} {told(item)}")));
        return [.. alike.Select(same => (When(same.Select(WindowsOf), windows), same.First()))];

        IEnumerable<TimeWindow> WindowsOf(List<T> spell)
        {
            var (train, first) = timeOf(spell[0]);
            var window = new TimeWindow(first, timeOf(spell[^1]).Time + Minute);
            var repeats = plan.RepeatsOf(train?.Calls[0].Departure ?? first);
            return repeats.Select(repeat => window.Shifted(repeat.Since)).Prepend(window);
        }
    }

    /// <summary>In the hour that the clocks show twice, it says which time is meant.</summary>
    public string Clock(Instant time)
    {
        var local = dates.LocalTime(time);
        var text = local.ToString("HH:mm", CultureInfo.InvariantCulture);
        var (first, last) = (dates.At(local), dates.LastAt(local));
        return first == last ? text : words.Say(time == first ? "before_change" : "after_change", ("time", text));
    }

    private string When(Instant start, Instant end)
    {
        var (firstDay, lastDay) = (dates.LocalTime(start).Date, dates.LocalTime(end).Date);
        return words.Say(
            firstDay != lastDay ? "when_days" : Clock(start) == Clock(end) ? "when_once" : "when",
            ("date", words.Date(firstDay)),
            ("start", Clock(start)),
            ("last_date", words.Date(lastDay)),
            ("end", Clock(end)));
    }

    private string When(IEnumerable<IEnumerable<TimeWindow>> spells, List<TimeWindow> windows)
    {
        var own = spells.SelectMany(spell => spell).OrderBy(window => window.From).ToList();
        windows.AddRange(own);
        var when = When(own[0].From, own[0].Until - Minute);
        var days = own.Skip(1).Select(window => words.Date(dates.LocalTime(window.From)));
        return own.Count == 1 ? when : words.Say("also_on", ("when", when), ("dates", string.Join(", ", days)));
    }
}
