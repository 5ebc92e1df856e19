namespace Railtakt.Core.Checking;

/// <summary>A train on one section, after the call at the given position.</summary>
internal sealed record SectionRun(Train Train, int Position)
{
    public PointId From => Train.Calls[Position].Point;

    public PointId To => Train.Calls[Position + 1].Point;

    public SectionId Section => Train.SectionAfter(Position);

    public Instant Enters => Train.Calls[Position].Departure;

    public Instant Leaves => Train.Calls[Position + 1].Arrival;

    public static IEnumerable<SectionRun> All(Plan plan) =>
        plan.Trains.SelectMany(train => Enumerable.Range(0, train.Calls.Length - 1).Select(position => new SectionRun(train, position)));

    /// <summary>Every two runs over one section, a train that runs it twice included.</summary>
    public static IEnumerable<(SectionRun One, SectionRun Other)> Pairs(Plan plan, IReadOnlySet<SectionId>? only) =>
        from section in All(plan).GroupBy(run => run.Section)
        where only?.Contains(section.Key) ?? true
        let runs = section.ToList()
        from second in Enumerable.Range(0, runs.Count)
        from first in Enumerable.Range(0, second)
        select (runs[first], runs[second]);
}
