using Railtakt.Events;

namespace Railtakt.Ttap.Aggregation;

/// <summary>Van Aken et al. (2017), section 4.3: condition (16), for every ordering between events.</summary>
[Extension("drop-headways", "Drops the headways that no delay within the maximum can break. Exact.")]
internal sealed class DropHeadways : IAggregationPass
{
    public bool IsExact => true;

    public EventNetwork Apply(EventNetwork network) =>
        network with { Requirements = [.. network.Requirements.Select(requirement => requirement is Ordering ordering ? Essence(ordering, network) : requirement).OfType<Requirement>()] };

    // Without the precedences that always hold; null if that leaves an order with nothing to ask.
    private static Ordering? Essence(Ordering ordering, EventNetwork network)
    {
        Predicate<Precedence> alwaysHolds = precedence => precedence.Slack >= network.MaxDelay(precedence.Before);
        var orders = ImmutableArray.CreateBuilder<Order>(ordering.Orders.Length);
        foreach (var order in ordering.Orders)
        {
            if (order.Precedences.RemoveAll(alwaysHolds) is not { IsEmpty: false } essential)
            {
                return null;
            }

            orders.Add(order with { Precedences = essential });
        }

        return ordering with { Orders = orders.MoveToImmutable() };
    }
}
