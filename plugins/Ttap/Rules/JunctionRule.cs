using Railtakt.Core.Checking;
using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

/// <summary>Keeps apart the trains that come into a stated junction from different lines (Van Aken et al. 2017, section 4.2).</summary>
internal static class JunctionRule
{
    public static IEnumerable<Requirement> Require(EventNetwork network)
    {
        var (plan, period) = (network.Plan, network.Plan.Period);
        var junctions = plan.Junctions.ToLookup(junction => junction.At);
        foreach (var legs in network.Legs.Where(leg => junctions.Contains(leg.Arrival.Call.Point)).GroupBy(leg => leg.Arrival.Call.Point))
        {
            var longest = junctions[legs.Key].Max(HeadwayOf);
            var all = legs.Concat(PointPairs.BystandersInto(legs.Key, network));
            var pairs = PointPairs.Near(all, leg => leg, leg => leg.Arrival.Planned + leg.Arrival.MaxDelay + longest, period);
            foreach (var (one, other) in pairs)
            {
                var merging = junctions[legs.Key].Where(junction => junction.Merges(one.Departure.Call.Point, other.Departure.Call.Point));
                var headway = merging.Select(HeadwayOf).DefaultIfEmpty().Max();
                if (headway == Duration.Zero)
                {
                    continue;
                }

                var orders = Orders(one, other, headway, network);
                if (!PointPairs.AlwaysHolds(orders, network))
                {
                    yield return LegPairs.Between(one, other, JunctionCheck.Rule, legs.Key.Value, orders);
                }
            }
        }

        Duration HeadwayOf(Junction junction) => junction.Headway ?? plan.Norms.Headway;
    }

    private static ImmutableArray<Order> Orders(Leg one, Leg other, Duration headway, EventNetwork network)
    {
        var period = network.Plan.Period;
        var gap = new Gap(one.Arrival.Time, other.Arrival.Time, headway, period - headway);
        var orders = network.Orders(gap);
        if (!LegPairs.MayKeepConflict(one, other, network))
        {
            return orders;
        }

        var kept = KeptGap.PlannedOffsets(gap.To.Planned - gap.From.Planned, period)
            .Select(offset => new Order([.. KeptGap.At(gap, offset, period)], offset));
        return [.. kept.Concat(orders).DistinctBy(order => order.PeriodOffset)];
    }
}
