namespace Railtakt.Core.Passengers;

/// <summary>A periodic timetable as passengers see it: hops from stop to stop, and each station's departures around the period.</summary>
internal sealed class StopNetwork
{
    public StopNetwork(Plan plan, Duration minTransfer)
    {
        Period = plan.Period.Seconds;
        Hops =
        [
            .. from train in plan.Trains
               where !train.IsFreight
               let stops = train.Calls.Index().Where(call => call.Item.Stops).Select(call => call.Index).ToList()
               from ends in stops.Zip(stops.Skip(1))
               select new Hop(train, ends.First, ends.Second),
        ];
        Leaving = Enumerable.Range(0, Hops.Length).OrderBy(DepartureOf).ToLookup(hop => Hops[hop].From.Point);
        Arriving = Enumerable.Range(0, Hops.Length).ToLookup(hop => Hops[hop].To.Point);
        (Previous, Changers) = (new (int, int)[Hops.Length], [.. Hops.Select(_ => new List<(int, int)>())]);
        foreach (var station in Leaving)
        {
            var departures = station.ToList();
            foreach (var (place, hop) in departures.Index())
            {
                var before = departures[(place + departures.Count - 1) % departures.Count];
                Previous[hop] = (before, DepartureOf(hop) - DepartureOf(before) + (place == 0 ? Period : 0));
            }

            foreach (var hop in Arriving[station.Key])
            {
                var ready = Hops[hop].To.Arrival + minTransfer;
                var next = departures.MinBy(departure => (Hops[departure].From.Departure - ready).Modulo(plan.Period));
                Changers[next].Add((hop, (minTransfer + (Hops[next].From.Departure - ready).Modulo(plan.Period)).Seconds));
            }
        }
    }

    public int Period { get; }

    /// <summary>A train's hops follow each other.</summary>
    public ImmutableArray<Hop> Hops { get; }

    /// <summary>In the order of the clock.</summary>
    public ILookup<PointId, int> Leaving { get; }

    public ILookup<PointId, int> Arriving { get; }

    /// <summary>For each hop, the departure before it at its station, and the seconds between them.</summary>
    public (int Hop, int Seconds)[] Previous { get; }

    /// <summary>For each hop, the arrivals for which it is the first departure within reach, and the seconds between them.</summary>
    public List<(int Hop, int Seconds)>[] Changers { get; }

    public bool ContinuesTrain(int hop) => hop > 0 && ReferenceEquals(Hops[hop - 1].Train, Hops[hop].Train);

    private int DepartureOf(int hop) => Hops[hop].From.Departure.Within(new(Period)).Seconds;
}
