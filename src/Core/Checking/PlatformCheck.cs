namespace Railtakt.Core.Checking;

/// <summary>Never more trains at a point than it has open platforms.</summary>
internal static class PlatformCheck
{
    /// <summary>The moments at which a train takes a platform too many, at all points or at <paramref name="only"/> one.</summary>
    public static IEnumerable<Conflict> Find(Plan plan, Duration clearance, PointId? only = null)
    {
        var open = new Availability(plan);
        var planned = plan.Adjustment is { ExistingConflicts: ExistingConflicts.Keep } adjustment
            ? PlatformUse.All(adjustment.Planned with { Possessions = [] }).ToLookup(use => use.Point)
            : null;
        foreach (var uses in PlatformUse.All(plan).GroupBy(use => use.Point).Where(uses => only is null || uses.Key == only))
        {
            if (open.Platforms(uses.Key) is not { } platforms)
            {
                continue;
            }

            var plannedPeak = planned is null || open.IsPossessed(uses.Key)
                ? 0
                : Crowds(planned[uses.Key], clearance, plan.Period).Select(crowd => crowd.Trains.Length).DefaultIfEmpty().Max();
            foreach (var (time, trains) in Crowds(uses, clearance, plan.Period).Where(crowd => crowd.Trains.Length > platforms))
            {
                var message = $"{string.Join(", ", trains)} need{(trains.Length == 1 ? "s a platform" : $" {trains.Length} platforms at once")}, "
                    + $"and {platforms} {(platforms == 1 ? "is" : "are")} open";
                yield return new("platforms", uses.Key.Value, time, trains, message) { IsKept = trains.Length <= plannedPeak };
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
