namespace Railtakt.Core.Checking;

/// <summary>Opposing trains take turns on single track.</summary>
internal static class CrossingCheck
{
    /// <summary>The opposing pairs with less than <paramref name="margin"/> between them, on all sections or on <paramref name="only"/> some.</summary>
    public static IEnumerable<Conflict> Find(Plan plan, Duration margin, IReadOnlySet<SectionId>? only = null)
    {
        var (open, lineage, period) = (new Availability(plan), Lineage.ForKeeping(plan), plan.Period);
        var narrow = plan.Infrastructure.Sections.Select(section => section.Id)
            .Where(id => open.Tracks(id) <= 1 && (only?.Contains(id) ?? true));
        foreach (var (one, other) in SectionRun.ClosePairs(plan, narrow.ToHashSet(), margin)
            .Where(pair => pair.One.From != pair.Other.From))
        {
            var (ahead, behind) = Margins(one, other, (other.Enters - one.Enters).Modulo(period), period);
            if ((ahead >= margin && behind >= margin) || Math.Max(one.Tracks(open), other.Tracks(open)) != 1)
            {
                continue;
            }

            var isKept = plan.Infrastructure[one.Section].Tracks == 1
                && lineage?.Planned(one) is { } plannedOne && lineage.Planned(other) is { } plannedOther
                && IsNoCloser(one, other, plannedOne, plannedOther, margin, period);
            var (first, second, found) = ahead <= behind ? (one, other, ahead) : (other, one, behind);
            var message = found < Duration.Zero
                ? $"{second.Train.Id} enters the single track at {second.From} {-found} before {first.Train.Id} has left it"
                : $"{second.Train.Id} enters the single track at {second.From} {found} after {first.Train.Id} has left it, and needs {margin}";
            yield return new("crossing", one.Section.ToString(), second.Enters.Within(period), [first.Train.Id, second.Train.Id], message) { IsKept = isKept };
        }
    }

    private static (Duration Ahead, Duration Behind) Margins(SectionRun one, SectionRun other, Duration entryGap, Duration period) =>
        (entryGap - (one.Leaves - one.Enters), period - entryGap - (other.Leaves - other.Enters));

    private static bool IsNoCloser(SectionRun one, SectionRun other, SectionRun plannedOne, SectionRun plannedOther, Duration margin, Duration period)
    {
        var plannedGap = (plannedOther.Enters - plannedOne.Enters).Modulo(period);
        var drift = (other.Enters - plannedOther.Enters).Modulo(period) - (one.Enters - plannedOne.Enters).Modulo(period);

        // Of two trains planned to enter at the same second, either may count as the first.
        return Holds(plannedGap) || (plannedGap == Duration.Zero && Holds(period));

        bool Holds(Duration gap)
        {
            var (planned, now) = (Margins(plannedOne, plannedOther, gap, period), Margins(one, other, gap + drift, period));
            return now.Ahead >= Duration.Min(margin, planned.Ahead) && now.Behind >= Duration.Min(margin, planned.Behind);
        }
    }
}
