namespace Railtakt.Ttap.Harm;

/// <summary>
/// The bus that passengers can always have stands for real ones, which run no more often than the trains that they replace. The planned
/// trains decide how often that is on each section, so that different works on the same days are measured alike.
/// </summary>
internal static class StandInBus
{
    private const int HalfHour = 1800;
    private const int MostHalfHours = 4;

    /// <summary>What a ride counts for on top where trains run every half hour: the wait, the walk and the changes.</summary>
    public static Duration UsualBoarding { get; } = Duration.Minutes(20);

    /// <summary>The sections where it counts for more, on real days.</summary>
    public static ImmutableDictionary<SectionId, Duration> RarelyServedIn(Plan plan)
    {
        var sections =
            from train in plan.Trains
            where plan.Dates is not null && !train.IsFreight
            from leg in Enumerable.Range(0, train.Calls.Length - 1)
            group (train.Type, train.Calls[leg]) by train.SectionAfter(leg) into section
            let halfHours = HalfHoursBetween(section)
            where halfHours > 1
            select KeyValuePair.Create(section.Key, UsualBoarding * halfHours);
        return sections.ToImmutableDictionary();
    }

    // A passenger counts on the trains of one type and direction. Each such service counts as often as it runs.
    private static int HalfHoursBetween(IEnumerable<(string Type, Call Start)> runs)
    {
        var services = runs.GroupBy(run => (run.Type, run.Start.Point), run => run.Start.Departure.Seconds);
        var seconds = Median(services.Select(service => (Interval(service), Weight: service.Count() - 1)));
        return (seconds + (HalfHour / 2) - 1) / HalfHour;
    }

    // As it seems to someone who comes at a random moment. A night, or days that are not read, count as one long gap.
    private static int Interval(IEnumerable<int> departures)
    {
        var times = departures.Order().ToList();
        var gaps = times.Zip(times.Skip(1), (time, next) => Math.Min(next - time, MostHalfHours * HalfHour));
        return Median(gaps.Select(gap => (gap, Weight: gap)));
    }

    // Zero without any weight.
    private static int Median(IEnumerable<(int Seconds, int Weight)> intervals)
    {
        var sorted = intervals.Where(interval => interval.Weight > 0).OrderBy(interval => interval.Seconds).ToList();
        var rest = sorted.Sum(interval => interval.Weight) / 2.0;
        return sorted.SkipWhile(interval => (rest -= interval.Weight) > 0).FirstOrDefault().Seconds;
    }
}
