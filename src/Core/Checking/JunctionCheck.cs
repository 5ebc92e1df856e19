namespace Railtakt.Core.Checking;

/// <summary>Trains that come into a stated junction from different lines arrive a headway apart.</summary>
internal static class JunctionCheck
{
    public const string Rule = "junction";

    public static IEnumerable<Conflict> Find(Plan plan)
    {
        if (plan.Junctions.IsEmpty)
        {
            yield break;
        }

        var junctions = plan.Junctions.ToLookup(junction => junction.At);
        var lineage = Lineage.ForKeeping(plan);
        foreach (var arrivals in SectionRun.All(plan).Where(run => junctions.Contains(run.To)).GroupBy(run => run.To))
        {
            var runs = arrivals.ToList();
            var longest = junctions[arrivals.Key].Max(HeadwayOf);
            foreach (var (one, other) in runs.Index().SelectMany(run => runs.Skip(run.Index + 1), (run, other) => (run.Item, other)))
            {
                var (first, second) = Behind(one, other) * 2 <= plan.Period ? (one, other) : (other, one);
                var gap = Behind(first, second);
                if (gap < longest && Between(first, second) is var headway && gap < headway)
                {
                    var isKept = IsNoCloser(first, second, headway);
                    yield return Describe(first, second, gap, headway, plan.Period) with { IsKept = isKept };
                }
            }
        }

        Duration HeadwayOf(Junction junction) => junction.Headway ?? plan.Norms.Headway;

        Duration Between(SectionRun one, SectionRun other) =>
            junctions[one.To].Where(junction => junction.Merges(one.From, other.From)).Select(HeadwayOf).DefaultIfEmpty().Max();

        Duration Behind(SectionRun first, SectionRun second) => (second.Leaves - first.Leaves).Modulo(plan.Period);

        // They are in the planned order, and as far apart as planned or as the norm asks. A planned tie has no order.
        bool IsNoCloser(SectionRun first, SectionRun second, Duration headway)
        {
            if (lineage?.Planned(first) is not { } plannedFirst || lineage.Planned(second) is not { } plannedSecond)
            {
                return false;
            }

            var planned = Behind(plannedFirst, plannedSecond);
            var gap = planned + Behind(plannedSecond, second) - Behind(plannedFirst, first);
            return Holds(gap, planned) || (planned == Duration.Zero && Holds(gap + plan.Period, plan.Period));

            bool Holds(Duration now, Duration before) =>
                now >= Duration.Min(headway, before) && now <= Duration.Max(plan.Period - headway, before);
        }
    }

    private static Conflict Describe(SectionRun first, SectionRun second, Duration gap, Duration headway, Duration period)
    {
        var message = $"{second.Train.Id} comes in from {second.From} {gap} after {first.Train.Id} from {first.From}, "
            + $"and the junction's headway is {headway}";
        return new(Rule, first.To.Value, second.Leaves.Within(period), [first.Train.Id, second.Train.Id], message);
    }
}
