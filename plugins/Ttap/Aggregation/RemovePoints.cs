using System.ComponentModel;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Rules;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Aggregation;

/// <summary>Van Aken et al. (2017), section 4.2.</summary>
[Extension("remove-points", "Leaves out minor points and moves their delay weights to the neighbours. Not exact: the result is mended on the full network.")]
internal sealed class RemovePoints(RemovePoints.Options options) : IAggregationPass
{
    public bool IsExact => false;

    public EventNetwork Apply(EventNetwork network)
    {
        var points = Removable(network).ToList();
        var removed = points.Take((int)Math.Round(options.Share.Fraction * points.Count)).ToHashSet();
        var spans = new Spans(network, removed);
        var touched = network.Requirements.ToLookup(requirement => requirement.Events().Exists(spans.IsRemoved));
        var orderings = touched[true].OfType<Ordering>().ToList();
        return network with
        {
            Requirements = [.. touched[false], .. JoinRuns(orderings.Where(NetworkBuilder.IsRunOrDwell), spans), .. JoinHeadways(orderings.Where(ordering => ordering.Rule == HeadwayRule.Name), spans)],
            Costs = [.. network.Costs.SelectMany(cost => cost is DelayCost delay && spans.IsRemoved(delay.Event) ? MoveWeight(delay, spans) : [cost])],
        };
    }

    /// <summary>The points that meet the paper's four criteria, least served first. Passing loops on single track, and points on detours, stay too.</summary>
    public static IEnumerable<PointId> Removable(EventNetwork network)
    {
        var (plan, open) = (network.Plan, new Availability(network.Plan));
        var termini = plan.Trains.SelectMany(train => new[] { train.Calls[0].Point, train.Calls[^1].Point });
        var shortTurns = network.Services.SelectMany(service => new[] { service.Legs[0].Departure.Call.Point, service.Legs[^1].Arrival.Call.Point })
            .Concat(network.Services.SelectMany(service => service.Legs.Zip(service.Legs.Skip(1))).Where(legs => legs.First.Runs != legs.Second.Runs).Select(legs => legs.First.Arrival.Call.Point));
        var detours = network.Legs.Where(leg => leg.Arrival.IsRerouted).Select(leg => leg.Arrival.Call.Point);
        var needed = termini.Concat(shortTurns).Concat(detours).ToHashSet();
        return
            from point in plan.Infrastructure.Points
            let neighbours = plan.Infrastructure.Neighbours(point.Id).ToList()
            where !needed.Contains(point.Id) && !open.IsPossessed(point.Id) && neighbours.Count <= 2
            where neighbours.TrueForAll(neighbour => open.Tracks(new(point.Id, neighbour)) != 1)
            orderby network.Stays[point.Id].Count()
            select point.Id;
    }

    // (13) to (15): the removed stop's own weight is shared out, the larger part to the nearer neighbour.
    private static IEnumerable<Cost> MoveWeight(DelayCost cost, Spans spans)
    {
        var ((before, after), share) = (spans.Of(cost.Event), spans.ShareRun(cost.Event));
        return [new DelayCost(before, cost.PerSecond * (1 - share)), new DelayCost(after, cost.PerSecond * share)];
    }

    private static IEnumerable<Ordering> JoinRuns(IEnumerable<Ordering> activities, Spans spans) =>
        from activity in activities
        from precedence in activity.Precedences()
        where precedence.Before.Number < precedence.After.Number
        group (activity.Place, activity.When, precedence.Slack) by spans.Of(spans.IsRemoved(precedence.After) ? precedence.After : precedence.Before) into parts
        let joined = new Precedence(parts.Key.Before, parts.Key.After, new(parts.Sum(part => part.Slack.Seconds)))
        select new Ordering(NetworkBuilder.Running, parts.First().Place, [.. parts.SelectMany(part => part.When).Distinct()], [new([joined])]);

    // Two trains keep one order over the joined sections, unless they are planned to change it.
    private static IEnumerable<Ordering> JoinHeadways(IEnumerable<Ordering> headways, Spans spans)
    {
        foreach (var pair in headways.GroupBy(headway => PairOf(headway, spans)))
        {
            var parts = pair.Select(headway => headway with { Orders = [.. headway.Orders.Select(order => order with { Precedences = order.Precedences.RemoveAll(spans.Touches) })] }).ToList();
            ImmutableArray<Order> orders =
            [
                .. from offset in parts[0].Orders.Select(order => order.PeriodOffset).Distinct()
                   let matching = parts.Select(part => part.Orders.FirstOrDefault(order => order.PeriodOffset == offset)).OfType<Order>().ToList()
                   where matching.Count == parts.Count
                   select new Order([.. matching.SelectMany(order => order.Precedences)], offset),
            ];
            var joined = parts[0] with { When = [.. parts.SelectMany(part => part.When).Distinct()], Orders = orders };
            foreach (var ordering in orders.Any(order => order.Precedences.All(precedence => precedence.Slack >= Duration.Zero)) ? [joined] : parts)
            {
                yield return ordering;
            }
        }
    }

    private static (int, int) PairOf(Ordering headway, Spans spans)
    {
        var starts = headway.Events().Where(spans.IsRemoved).Select(id => spans.Of(id).Before.Number).ToList();
        return (starts.Min(), starts.Max());
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("How many of the removable points to remove, the least served first.")]
        public Share Share { get; init; } = Share.Percent(100);
    }
}
