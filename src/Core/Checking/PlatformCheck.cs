namespace Railtakt.Core.Checking;

/// <summary>Never more trains at a point than it has open platforms.</summary>
internal static class PlatformCheck
{
    /// <summary>The moments at which a train takes a platform too many, at all points or at <paramref name="only"/> some.</summary>
    public static IEnumerable<Conflict> Find(Plan plan, Duration clearance, IReadOnlySet<PointId>? only = null)
    {
        var open = new Availability(plan);
        var planned = plan.Adjustment is { ExistingConflicts: ExistingConflicts.Keep } adjustment
            ? PlatformUse.All(adjustment.Planned with { Possessions = [] }, only).ToLookup(use => use.Point)
            : null;
        foreach (var uses in PlatformUse.All(plan, only).GroupBy(use => use.Point).Where(uses => only?.Contains(uses.Key) ?? true))
        {
            if (open.Platforms(uses.Key) is not { } fewest)
            {
                continue;
            }

            var worksBegin = open.At(uses.Key).SelectMany(work => work.During ?? []).Select(window => window.From);
            int? plannedPeak = null;
            foreach (var (time, trains) in CrowdsAbove(fewest, uses, worksBegin))
            {
                var leftByWorks = open.LeftByWorks(uses.Key, time, time + new Duration(1));
                if ((leftByWorks ?? plan.Infrastructure[uses.Key].Platforms) is not { } platforms || trains.Length <= platforms)
                {
                    continue;
                }

                plannedPeak ??= CrowdsAbove(0, planned?[uses.Key] ?? [], []).Select(crowd => crowd.Trains.Length).DefaultIfEmpty().Max();
                var message = $"{string.Join(", ", trains)} need{(trains.Length == 1 ? "s a platform" : $" {trains.Length} platforms at once")}, "
                    + $"and {platforms} {(platforms == 1 ? "is" : "are")} open";
                var isKept = leftByWorks is null && trains.Length <= plannedPeak;
                yield return new("platforms", uses.Key.Value, time, trains, message) { IsKept = isKept };
            }
        }

        IEnumerable<(Instant Time, ImmutableArray<TrainId> Trains)> CrowdsAbove(
            int size, IEnumerable<PlatformUse> uses, IEnumerable<Instant> also) =>
            plan.Dates is null
                ? Crowds(uses, clearance, plan.Period).Where(crowd => crowd.Trains.Length > size)
                : DatedCrowds(size, [.. uses.OrderBy(use => use.From.Seconds)], clearance, also);
    }

    // Who is there whenever someone comes, and at some other times, if they are more than so many.
    private static IEnumerable<(Instant Time, ImmutableArray<TrainId> Trains)> DatedCrowds(
        int size, List<PlatformUse> uses, Duration clearance, IEnumerable<Instant> otherTimes)
    {
        var present = new List<PlatformUse>();
        var next = 0;
        foreach (var time in uses.Select(use => use.From.Seconds).Union(otherTimes.Select(other => other.Seconds)).Order())
        {
            for (; next < uses.Count && uses[next].From.Seconds <= time; next++)
            {
                present.Add(uses[next]);
            }

            present.RemoveAll(use => (use.From + use.Length + clearance).Seconds <= time);
            if (present.Count > size)
            {
                yield return (new(time), [.. present.Select(use => use.Train)]);
            }
        }
    }

    // Who is there whenever someone comes. A stay longer than the period overlaps its own next one.
    private static IEnumerable<(Instant Time, ImmutableArray<TrainId> Trains)> Crowds(IEnumerable<PlatformUse> uses, Duration clearance, Duration period)
    {
        foreach (var time in uses.Select(use => use.From.Within(period)).Distinct())
        {
            var present = ImmutableArray.CreateBuilder<TrainId>();
            foreach (var use in uses)
            {
                for (var since = (time - use.From).Modulo(period); since < use.Length + clearance; since += period)
                {
                    present.Add(use.Train);
                }
            }

            yield return (time, present.DrainToImmutable());
        }
    }
}
