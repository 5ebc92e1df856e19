using Railtakt.Core.Dated;

namespace Railtakt.Ttap.Harm;

/// <summary>
/// The bus that passengers can always have stands for real ones, which run no more often than the trains that they replace. The planned
/// trains decide how often that is on each section, so that different works on the same days are measured alike.
/// </summary>
internal static class StandInBus
{
    private const int HalfHour = 1800;
    private const int LongestInterval = 4 * HalfHour;

    /// <summary>What a ride counts for on top where trains run every half hour: the wait, the walk and the changes.</summary>
    public static Duration UsualBoarding { get; } = Duration.Minutes(20);

    /// <summary>On real days, for each section with passenger trains.</summary>
    public static ImmutableDictionary<SectionId, Duration> BoardingIn(Plan plan)
    {
        var sections =
            from train in plan.Dates is null ? [] : OfNamedDays(plan.Adjustment?.Planned ?? plan)
            where !train.IsFreight
            from leg in Enumerable.Range(0, train.Calls.Length - 1)
            group (train.Type, train.Calls[leg]) by train.SectionAfter(leg);
        return sections.ToImmutableDictionary(section => section.Key, section => UsualBoarding * HalfHoursBetween(section));
    }

    // Whether the days before and after are read depends on the hours of the works.
    private static IEnumerable<Train> OfNamedDays(Plan plan)
    {
        var days = plan.NamedDays is var (first, last) ? new DateRange(first, last).Days.Select(day => $"{day:O}").ToHashSet() : [];
        var named = plan.Trains.Where(train => train.Columns.Find(RunNames.ServiceDate) is { } day && days.Contains(day)).ToList();
        return named.Count > 0 ? named : plan.Trains;
    }

    // A passenger counts on the trains of one type and direction. Each such service counts as often as it runs.
    private static int HalfHoursBetween(IEnumerable<(string Type, Call Start)> runs)
    {
        var services = runs.GroupBy(run => (run.Type, run.Start.Point), run => run.Start.Departure.Seconds);
        var seconds = Median(services.Select(service => (Interval(service), Weight: service.Count())));
        return Math.Max((seconds + (HalfHour / 2) - 1) / HalfHour, 1);
    }

    // As it seems to someone who comes at a random moment. A night, or days that are not read, count as one long gap.
    private static int Interval(IEnumerable<int> departures)
    {
        var times = departures.Order().ToList();
        var gaps = times.Zip(times.Skip(1), (time, next) => Math.Min(next - time, LongestInterval));
        return Median(gaps.Select(gap => (gap, Weight: gap)));
    }

    // A train that runs once has no interval, and is as rare as can be.
    private static int Median(IEnumerable<(int Seconds, int Weight)> intervals)
    {
        var sorted = intervals.Where(interval => interval.Weight > 0).OrderBy(interval => interval.Seconds).ToList();
        var rest = sorted.Sum(interval => interval.Weight) / 2.0;
        return sorted.Count == 0 ? LongestInterval : sorted.First(interval => (rest -= interval.Weight) <= 0).Seconds;
    }
}
