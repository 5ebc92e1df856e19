namespace Railtakt.Ttap.Turnarounds;

/// <summary>Van Aken et al. (2017), section 5.1.</summary>
[Extension("fcfs", "Each arrival leaves as the first free departure of its type, and waits at the platform.")]
internal sealed class FirstComeFirstServed : ITurnaroundStrategy
{
    public IEnumerable<Turnaround> Pair(TurningTrains trains) => Pair(trains, shuntAbove: null);

    public static IEnumerable<Turnaround> Pair(TurningTrains trains, Duration? shuntAbove)
    {
        if (trains.Plan.Dates is not null)
        {
            return DatedTurns.InOrder(trains, shuntAbove);
        }

        // A period has no first train. Taking the shortest waits first finds which trains turn at the least total wait.
        var (arriving, departing) = (trains.Arriving.ToList(), trains.Departing.ToList());
        var pairs = new List<(Train Arriving, Train Departing)>();
        while (arriving.Count > 0 && departing.Count > 0)
        {
            var nearest = arriving.SelectMany(one => departing.Select(other => (one, other))).MinBy(pair => trains.Wait(pair.one, pair.other));
            pairs.Add(nearest);
            arriving.Remove(nearest.one);
            departing.Remove(nearest.other);
        }

        ServeInOrderOfArrival(pairs, trains);
        return pairs.Select(pair => new Turnaround(pair.Arriving.Id, pair.Departing.Id, Shunted: trains.Wait(pair.Arriving, pair.Departing) > shuntAbove));
    }

    // Where one train comes after another and leaves before it, they swap departures. The platforms see no difference.
    private static void ServeInOrderOfArrival(List<(Train Arriving, Train Departing)> pairs, TurningTrains trains)
    {
        for (var isOrdered = false; !isOrdered;)
        {
            isOrdered = true;
            foreach (var (first, second) in pairs.SelectMany((_, first) => pairs.Select((_, second) => (first, second))).ToList())
            {
                var (outer, inner) = (pairs[first], pairs[second]);
                var behind = (inner.Arriving.Calls[^1].Arrival - outer.Arriving.Calls[^1].Arrival).Modulo(trains.Plan.Period);
                if (behind > Duration.Zero && behind + trains.Wait(inner.Arriving, inner.Departing) < trains.Wait(outer.Arriving, outer.Departing))
                {
                    (pairs[first], pairs[second], isOrdered) = ((outer.Arriving, inner.Departing), (inner.Arriving, outer.Departing), false);
                }
            }
        }
    }
}
