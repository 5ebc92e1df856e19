using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>What the other trains cost a service at each step of its delay: so much for each second that one of them must give way.</summary>
internal sealed class Obstacles(Problem problem, Schedule schedule, int service, int step, int steps, double pushPrice)
{
    // A train that cannot be late enough must be cut or cancelled, which counts as this many seconds more.
    private const int DisplacementSeconds = 20_000;

    /// <summary>The price of entering and leaving a section at these steps.</summary>
    public static double Price((float[] Entry, float[] Exit)[][] orderings, int entry, int exit)
    {
        var total = 0f;
        foreach (var orders in orderings)
        {
            var cheapest = float.PositiveInfinity;
            foreach (var order in orders)
            {
                cheapest = float.MinNative(cheapest, float.MaxNative(order.Entry[entry], order.Exit[exit]));
            }

            total += cheapest;
        }

        return total;
    }

    /// <summary>For each ordering on a section and each of its orders, the price by step at either end.</summary>
    public (float[] Entry, float[] Exit)[][] OnSection(EventId departure, EventId arrival) =>
    [
        .. from index in problem.AtEvent[departure.Number].Union(problem.AtEvent[arrival.Number])
           where !problem.IsOwn[index] && problem.Requirements[index] is Ordering
           let ordering = (Ordering)problem.Requirements[index]
           where schedule.Holds(ordering.When) && ordering.Events().TrueForAll(id => id == departure || id == arrival || problem.Network[id].Service != service)
           select ordering.Orders.Select(order => (Prices(order, departure), Prices(order, arrival))).ToArray(),
    ];

    /// <summary>The running total, step by step from the planned arrival, of the price of standing at a full station.</summary>
    public double[] AtStation(TrainEvent arrival, int length)
    {
        var totals = new double[length + 1];
        var stations = problem.AtEvent[arrival.Id.Number].Select(index => problem.Requirements[index]).OfType<Capacity>()
            .Select(capacity => capacity with { Stays = capacity.Stays.RemoveAll(stay => stay.Start.Event != EventId.Clock && problem.Network[stay.Start.Event].Service == service) }).ToList();
        for (var at = 0; at < length; at++)
        {
            var time = (arrival.Planned + new Duration(at * step)).Within(problem.Period).Seconds;
            totals[at + 1] = totals[at] + (3 * pushPrice * step * stations.Count(station => Crowding.PresentAt(time, station, schedule, problem.Period).Count >= station.Limit));
        }

        return totals;
    }

    private float[] Prices(Order order, EventId own)
    {
        var prices = new float[steps];
        foreach (var (before, after, slack) in order.Precedences)
        {
            for (var at = 0; at < steps && (before == own || after == own); at++)
            {
                var needed = (before == own ? at * step : schedule.DelayOf(before)) - slack.Seconds;
                var missing = needed - (after == own ? at * step : schedule.DelayOf(after));
                prices[at] = Math.Max(prices[at], missing <= 0 ? 0
                    : after == own || after == EventId.Clock ? float.PositiveInfinity
                    : (float)pushPrice * (missing + (needed > problem.MaxDelays[after.Number] ? DisplacementSeconds : 0)));
            }
        }

        return prices;
    }
}
