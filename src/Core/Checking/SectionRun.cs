namespace Railtakt.Core.Checking;

/// <summary>A train on one section, after the call at the given position.</summary>
internal readonly record struct SectionRun(Train Train, int Position)
{
    public PointId From => Train.Calls[Position].Point;

    public PointId To => Train.Calls[Position + 1].Point;

    public SectionId Section => Train.SectionAfter(Position);

    public CallEvent Entry => new(Train.Id, Position, IsArrival: false);

    public Instant Enters => Train.Calls[Position].Departure;

    public Instant Leaves => Train.Calls[Position + 1].Arrival;

    public static IEnumerable<SectionRun> All(Plan plan)
    {
        foreach (var train in plan.Trains)
        {
            for (var position = 0; position < train.Calls.Length - 1; position++)
            {
                yield return new(train, position);
            }
        }
    }

    /// <summary>Every two runs over one section, a train that runs it twice included.</summary>
    public static IEnumerable<(SectionRun One, SectionRun Other)> Pairs(Plan plan, IReadOnlySet<SectionId>? only) =>
        from section in BySection(plan, only)
        let runs = section.ToList()
        from second in Enumerable.Range(0, runs.Count)
        from first in Enumerable.Range(0, second)
        select (runs[first], runs[second]);

    /// <summary>
    /// Likewise, but in a dated plan only where the one enters less than <paramref name="margin"/> after the other has left.
    /// </summary>
    public static IEnumerable<(SectionRun One, SectionRun Other)> ClosePairs(Plan plan, IReadOnlySet<SectionId>? only, Duration margin) =>
        plan.Dates is null ? Pairs(plan, only) : BySection(plan, only).SelectMany(section => Close([.. section], margin));

    public int Tracks(Availability open) => open.Tracks(Section, Enters, Leaves);

    public Duration ExtraTime(Availability open) => open.ExtraTime(Section, Enters, Leaves);

    private static IEnumerable<IGrouping<SectionId, SectionRun>> BySection(Plan plan, IReadOnlySet<SectionId>? only) =>
        All(plan).GroupBy(run => run.Section).Where(section => only?.Contains(section.Key) ?? true);

    private static IEnumerable<(SectionRun One, SectionRun Other)> Close(SectionRun[] runs, Duration margin)
    {
        var entries = Array.ConvertAll(runs, run => run.Enters.Seconds);
        Array.Sort(entries, runs);
        for (var first = 0; first < runs.Length; first++)
        {
            var clear = (runs[first].Leaves + margin).Seconds;
            for (var second = first + 1; second < runs.Length && entries[second] < clear; second++)
            {
                yield return (runs[first], runs[second]);
            }
        }
    }
}
