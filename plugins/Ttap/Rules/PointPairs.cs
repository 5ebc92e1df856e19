using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

/// <summary>Finds the trains that could be in each other's way at a point, by the legs that bring them there.</summary>
internal static class PointPairs
{
    /// <summary>The legs into a point of the trains outside the model.</summary>
    public static IEnumerable<Leg> BystandersInto(PointId point, EventNetwork network) =>
        network.Plan.Infrastructure.Neighbours(point).SelectMany(neighbour => network.BystandersOn(new(point, neighbour)))
            .Where(leg => leg.Arrival.Call.Point == point);

    /// <summary>Every two that can both run, of which one can arrive by the time that the other has cleared the point.</summary>
    /// <param name="items">What comes to the point.</param>
    /// <param name="legOf">The leg by which it comes.</param>
    /// <param name="clearedBy">The latest that it can be in the way.</param>
    /// <param name="period">That of the plan.</param>
    public static IEnumerable<(T One, T Other)> Near<T>(
        IEnumerable<T> items, Func<T, Leg> legOf, Func<T, Instant> clearedBy, Duration period)
    {
        var sorted = items.OrderBy(item => legOf(item).Arrival.Planned.Within(period).Seconds).ToList();
        var arrivals = sorted.ConvertAll(item => legOf(item).Arrival.Planned.Within(period));
        var reaches = sorted.ConvertAll(item => clearedBy(item) - legOf(item).Arrival.Planned);
        for (var first = 0; first < sorted.Count; first++)
        {
            for (var next = first + 1; next < first + sorted.Count && Reaches(first, next); next++)
            {
                // Two that also reach each other within the period have been found that way.
                var second = next % sorted.Count;
                if ((second > first || !Reaches(second, first)) && CanClash(legOf(sorted[first]), legOf(sorted[second])))
                {
                    yield return (sorted[first], sorted[second]);
                }
            }
        }

        // The places count on into the next period.
        bool Reaches(int first, int next) =>
            arrivals[next % arrivals.Count] + (period * (next / arrivals.Count)) - arrivals[first] <= reaches[first];
    }

    public static bool IsBystander(Leg leg) => leg.Departure.Id == EventId.Clock;

    /// <summary>Whether one of the orders holds whatever the delays.</summary>
    public static bool AlwaysHolds(ImmutableArray<Order> orders, EventNetwork network) =>
        orders.Any(order => order.Precedences.All(precedence => precedence.Slack >= network.MaxDelay(precedence.Before)));

    // Two routes of one freight train never both run.
    private static bool CanClash(Leg one, Leg other) => !(IsBystander(one) && IsBystander(other))
        && !(one.Departure.IsRerouted && one.Departure.Service == other.Departure.Service && one.Runs != other.Runs);
}
