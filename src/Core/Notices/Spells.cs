namespace Railtakt.Core.Notices;

/// <summary>Groups what happens into unbroken stretches of time, and says when each is.</summary>
internal sealed class Spells(Plan plan, PlanDates dates, Wording words)
{
    private static readonly Duration Pause = Duration.Hours(3);
    private static readonly Duration Minute = Duration.Minutes(1);

    /// <param name="items">On days that repeat no other.</param>
    /// <param name="timeOf">When each happens, and to which planned train, if any.</param>
    /// <param name="windows">Gets the times of each spell, and of its repeats.</param>
    public List<(string When, List<T> Items)> Of<T>(
        IEnumerable<T> items,
        Func<T, (Train? Train, Instant Time)> timeOf,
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

        // Those with the same times on other days are told once.
        var alike = spells.GroupBy(spell => string.Join(' ', spell.Select(item => dates.LocalTime(timeOf(item).Time).TimeOfDay)));
        return [.. alike.Select(same => (When(same.Select(WindowsOf), windows), same.First()))];

        IEnumerable<TimeWindow> WindowsOf(List<T> spell)
        {
            var (train, first) = timeOf(spell[0]);
            var window = new TimeWindow(first, timeOf(spell[^1]).Time + Minute);
            var repeats = plan.Repeats.Where(repeat => repeat.Model.Contains(train?.Calls[0].Departure ?? first));
            return repeats.Select(repeat => window.Shifted(repeat.Since)).Prepend(window);
        }
    }

    private string When(IEnumerable<IEnumerable<TimeWindow>> spells, List<TimeWindow> windows)
    {
        var own = spells.SelectMany(spell => spell).OrderBy(window => window.From).ToList();
        windows.AddRange(own);
        var when = words.When(dates.LocalTime(own[0].From), dates.LocalTime(own[0].Until - Minute));
        var days = own.Skip(1).Select(window => words.Date(dates.LocalTime(window.From)));
        return own.Count == 1 ? when : words.Say("also_on", ("when", when), ("dates", string.Join(", ", days)));
    }
}
