namespace Railtakt.Core.Dated;

/// <summary>Works that are close in time, such as one night's, with the trains that they can reach.</summary>
internal sealed class Episode
{
    // How long before and after the works a train that meets none may still be put off by one that does.
    private static readonly Duration Before = Duration.Hours(1);
    private static readonly Duration After = Duration.Hours(2);

    private readonly List<(int Work, TimeWindow Window)> _works;
    private readonly DayRun[] _runs;

    private Episode(List<(int Work, TimeWindow Window)> works, DayRun[] runs, Duration longestRun)
    {
        _works = works;
        Works = new(works.Min(work => work.Window.From), works.Max(work => work.Window.Until));
        var near =
            runs[FirstFrom(runs, Works.From - longestRun - Before - Before)..FirstFrom(runs, Works.Until + After + longestRun + Before)];

        var firstStart = near.Where(run => run.End >= Works.From).Select(run => run.Start).Append(Works.From).Min();
        Starts = new(firstStart - Before, Works.Until + After);
        var lastEnd = near.Where(run => Starts.Contains(run.Start)).Select(run => run.End).Append(Starts.Until).Max();
        Range = new(Starts.From - Before, lastEnd + Before);
        _runs = [.. runs[FirstFrom(runs, Range.From - longestRun)..FirstFrom(runs, Range.Until)].Where(run => run.End >= Range.From)];
    }

    /// <summary>From the first possession's start to the last one's end.</summary>
    public TimeWindow Works { get; }

    /// <summary>When the trains start that may have to change.</summary>
    public TimeWindow Starts { get; }

    /// <summary>When the trains are under way that those could meet.</summary>
    public TimeWindow Range { get; }

    /// <summary>In order, and so far apart that no train of one meets a changed train of the next.</summary>
    /// <param name="works">Each window, with the number of its possession.</param>
    /// <param name="runs">In the order of their starts.</param>
    public static List<Episode> Of(IEnumerable<(int Work, TimeWindow Window)> works, DayRun[] runs)
    {
        var longestRun = runs.Select(run => run.End - run.Start).DefaultIfEmpty().Max();
        var groups = new List<List<(int Work, TimeWindow Window)>>();
        var reached = TimeWindow.Always.From;
        foreach (var work in works.OrderBy(work => work.Window.From))
        {
            var alone = new Episode([work], runs, longestRun);
            if (groups.Count == 0 || alone.Starts.From >= reached)
            {
                groups.Add([]);
            }

            groups[^1].Add(work);
            reached = alone.Range.Until > reached ? alone.Range.Until : reached;
        }

        return groups.ConvertAll(group => new Episode(group, runs, longestRun));
    }

    /// <summary>Whether it has the same works and the same trains as an earlier one, so much later.</summary>
    public bool Repeats(Episode earlier)
    {
        var since = Works.From - earlier.Works.From;
        return _runs.Length == earlier._runs.Length
            && _works.SequenceEqual(earlier._works.Select(work => (work.Work, work.Window.Shifted(since))))
            && _runs.Zip(earlier._runs).All(pair => IsSame(pair.First, pair.Second));

        bool IsSame(DayRun run, DayRun model) =>
            ReferenceEquals(run.Likeness ?? run.Template, model.Likeness ?? model.Template)
            && run.Name == model.Name
            && run.Shift == model.Shift + since;
    }

    private static int FirstFrom(DayRun[] runs, Instant time)
    {
        var (low, high) = (0, runs.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = runs[middle].Start < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
