namespace Railtakt.Core.Notices;

/// <summary>Groups what happens into unbroken stretches of time, and says when each is.</summary>
internal sealed class Spells(Plan plan, PlanDates dates, Wording words)
{
    private static readonly Duration Pause = Duration.Hours(8);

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

        return spells.ConvertAll(spell => (When(timeOf(spell[0]), timeOf(spell[^1]).Time, windows), spell));
    }

    private string When((Train? Train, Instant Time) first, Instant last, List<TimeWindow> windows)
    {
        var start = first.Train?.Calls[0].Departure ?? first.Time;
        var later = plan.Repeats.Where(repeat => repeat.Model.Contains(start)).Select(repeat => repeat.Since).Order().ToList();
        var window = new TimeWindow(first.Time, last + Duration.Minutes(1));
        windows.AddRange(later.Select(window.Shifted).Prepend(window));
        var when = words.When(dates.LocalTime(first.Time), dates.LocalTime(last));
        var days = later.Select(since => words.Date(dates.LocalTime(first.Time + since)));
        return later.Count == 0 ? when : words.Say("also_on", ("when", when), ("dates", string.Join(", ", days)));
    }
}
