namespace Railtakt.Core.Checking;

/// <summary>Trains on one track in one direction keep their distance and their order.</summary>
internal static class HeadwayCheck
{
    /// <summary>The pairs closer than <paramref name="headway"/>, on all sections or on <paramref name="only"/> some.</summary>
    public static IEnumerable<Conflict> Find(Plan plan, Duration headway, IReadOnlySet<SectionId>? only = null)
    {
        var (open, lineage, period) = (new Availability(plan), Lineage.ForKeeping(plan), plan.Period);
        var links = VehicleLinks.Of(plan);
        foreach (var (one, other) in SectionRun.ClosePairs(plan, only, headway))
        {
            var spacing = Spacing.Of(one, other, period);
            if (one.From != other.From || spacing.Closest(period) >= headway || links.Movement(one.Entry) == links.Movement(other.Entry))
            {
                continue;
            }

            // Works put two trains on one track only if they bind both.
            var tracks = Math.Max(one.Tracks(open), other.Tracks(open));
            if (tracks == 0 || !ShareTrack(one, other, tracks))
            {
                continue;
            }

            var isKept = lineage?.Planned(one) is { } plannedOne && lineage.Planned(other) is { } plannedOther
                && ShareTrack(plannedOne, plannedOther, plan.Infrastructure[one.Section].Tracks)
                && IsNoCloser(one, other, plannedOne, plannedOther, headway, period);
            var (first, second) = spacing.Entry * 2 <= period ? (one, other) : (other, one);
            yield return Describe(first, second, headway, period) with { IsKept = isKept };
        }
    }

    private static bool ShareTrack(SectionRun one, SectionRun other, int tracks) =>
        one.From == other.From && (tracks < 4 || one.Train.Lane == other.Train.Lane);

    // At each end the trains are in the planned order, and as far apart as planned or as the norm asks.
    private static bool IsNoCloser(SectionRun one, SectionRun other, SectionRun plannedOne, SectionRun plannedOther, Duration headway, Duration period)
    {
        var planned = Spacing.Of(plannedOne, plannedOther, period);
        var entry = planned.Entry + (other.Enters - plannedOther.Enters).Modulo(period) - (one.Enters - plannedOne.Enters).Modulo(period);
        var exit = entry + (other.Leaves - other.Enters) - (one.Leaves - one.Enters);

        // Trains planned at the same second have no order at that end: any will do that adds no overtaking.
        var readings = (from atEntry in Sides(planned.Entry) from atExit in Sides(planned.Exit) select (atEntry, atExit)).ToList();
        var fewestOvertakings = readings.Min(reading => Math.Abs(reading.atEntry - reading.atExit));
        return readings.Any(reading => Math.Abs(reading.atEntry - reading.atExit) == fewestOvertakings
            && Holds(entry, planned.Entry, reading.atEntry) && Holds(exit, planned.Exit, reading.atExit));

        int[] Sides(Duration gap) => gap.Modulo(period) == Duration.Zero ? [gap.WholePeriods(period) - 1, gap.WholePeriods(period)] : [gap.WholePeriods(period)];

        bool Holds(Duration gap, Duration plannedGap, int side) =>
            gap >= Duration.Min((period * side) + headway, plannedGap) && gap <= Duration.Max((period * (side + 1)) - headway, plannedGap);
    }

    private static Conflict Describe(SectionRun first, SectionRun second, Duration headway, Duration period)
    {
        var (entry, exit) = Spacing.Of(first, second, period);
        var (a, b) = (first.Train.Id, second.Train.Id);
        var message = entry < headway ? $"{b} leaves {first.From} {entry} after {a}, and the headway is {headway}"
            : exit < Duration.Zero ? $"{b} overtakes {a} on the way to {first.To}"
            : exit > period ? $"{a} overtakes {b} on the way to {first.To}"
            : $"{a} and {b} reach {first.To} {Duration.Min(exit, period - exit)} apart, and the headway is {headway}";
        return new("headway", first.Section.ToString(), second.Enters.Within(period), [a, b], message);
    }

    /// <summary>How far the second train's next run is behind the first, on entering and on leaving.</summary>
    private readonly record struct Spacing(Duration Entry, Duration Exit)
    {
        public static Spacing Of(SectionRun first, SectionRun second, Duration period)
        {
            var entry = (second.Enters - first.Enters).Modulo(period);
            return new(entry, entry + (second.Leaves - second.Enters) - (first.Leaves - first.Enters));
        }

        /// <summary>Negative if one overtakes the other. Of two that enter together, the quicker is in front.</summary>
        public Duration Closest(Duration period) => Entry == Duration.Zero && Exit < Duration.Zero
            ? Duration.Min(Duration.Zero, period + Exit)
            : Duration.Min(Duration.Min(Entry, period - Entry), Duration.Min(Exit, period - Exit));
    }
}
