using Railtakt.Events;

namespace Railtakt.Ttap.Aggregation;

/// <summary>Van Aken et al. (2017), section 4.1. A stop of fixed length has one delay just as a pass has, so it is merged too.</summary>
[Extension("merge-through-events", "Gives a pass, or a stop of fixed length, one event instead of two. Exact.")]
internal sealed class MergeThroughEvents : IAggregationPass
{
    public bool IsExact => true;

    public EventNetwork Apply(EventNetwork network)
    {
        var merged = network.Events.Select(trainEvent => trainEvent.Id).Prepend(EventId.Clock).ToArray();
        var remaining = new List<Requirement>();
        foreach (var requirement in network.Requirements)
        {
            if (requirement is Ordering { When: [], Orders: [{ Precedences: [{ Before: { Number: > 0 } arrival, After: { Number: > 0 } departure, Slack.Seconds: 0 }, var back] }] }
                && back == new Precedence(departure, arrival, Duration.Zero) && AreOneCall(network[arrival], network[departure]))
            {
                merged[departure.Number] = arrival;
            }
            else
            {
                remaining.Add(requirement);
            }
        }

        return network with
        {
            Requirements = [.. remaining.Select(Rewrite)],
            Costs = [.. network.Costs.Select(cost => cost is DelayCost delay ? delay with { Event = merged[delay.Event.Number] } : cost)],
        };

        EventId Merged(EventId id) => merged[id.Number];

        Moment MergedMoment(Moment moment) => moment with { Event = Merged(moment.Event) };

        Order MergedOrder(Order order) =>
            order with { Precedences = ImmutableArray.CreateRange(order.Precedences, link => link with { Before = Merged(link.Before), After = Merged(link.After) }) };

        Requirement Rewrite(Requirement requirement) => requirement switch
        {
            Ordering ordering => ordering with { Orders = ImmutableArray.CreateRange(ordering.Orders, MergedOrder) },
            Capacity capacity => capacity with { Stays = [.. capacity.Stays.Select(stay => stay with { Start = MergedMoment(stay.Start), End = MergedMoment(stay.End) })] },
            _ => requirement,
        };
    }

    private static bool AreOneCall(TrainEvent arrival, TrainEvent departure) =>
        arrival.IsArrival && !departure.IsArrival && arrival.Service == departure.Service && arrival.Position == departure.Position && arrival.MaxDelay == departure.MaxDelay;
}
