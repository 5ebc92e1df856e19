using Railtakt.Core.Passengers;

namespace Railtakt.Core.Notices;

/// <summary>Finds single journeys through real days, by the connection scan of Dibbelt et al. (2018).</summary>
internal sealed class Connections
{
    private static readonly Duration Longest = Duration.Hours(6);

    private readonly TransferTimes _transfers;
    private readonly Dictionary<PointId, Duration> _walks;

    // They are the first vehicles.
    private readonly int _buses;
    private readonly Hop[] _hops;
    private readonly int[] _departures;

    /// <param name="plan">With its buses.</param>
    /// <param name="asked">The times at which journeys will begin.</param>
    public Connections(Plan plan, TimeWindow asked)
    {
        _transfers = new(plan, (plan.Adjustment?.Passengers ?? PassengerBasis.Usual).Perception.MinTransfer);
        _walks = (plan.Buses?.MovedStops ?? []).ToDictionary(stop => stop.Point, stop => stop.Walk);
        var buses = (plan.Buses?.Runs ?? []).Select(run => run.Trip.Calls.Select(call => new Call(call.Point, call.Time, call.Time)));
        var trains = plan.Trains.Where(train => !train.IsFreight)
            .Where(train => asked.Overlaps(train.Calls[0].Departure - Longest, train.Calls[^1].Arrival))
            .Select(train => train.Calls.Where(call => call.IsPublic));
        _buses = buses.Count();
        _hops = [.. buses.Concat(trains).SelectMany(HopsOf)];
        _departures = Array.ConvertAll(_hops, hop => hop.Leaves.Seconds);
        Array.Sort(_departures, _hops);

        static IEnumerable<Hop> HopsOf(IEnumerable<Call> stops, int vehicle) =>
            stops.Zip(stops.Skip(1), (from, to) => new Hop(vehicle, from.Point, from.Departure, to.Point, to.Arrival));
    }

    /// <summary>For somebody who is at a station at a time; null if there is no way within hours.</summary>
    public Instant? Arrival(PointId from, PointId to, Instant time)
    {
        var ready = new Dictionary<PointId, Instant> { [from] = time };
        HashSet<int> boarded = [];
        var best = time + Longest;
        var first = Array.BinarySearch(_departures, time.Seconds - 1);
        for (var place = first < 0 ? ~first : first; place < _hops.Length && _hops[place].Leaves < best; place++)
        {
            var hop = _hops[place];
            if (boarded.Contains(hop.Vehicle) || (ready.TryGetValue(hop.From, out var there) && there + Walk(hop, hop.From) <= hop.Leaves))
            {
                boarded.Add(hop.Vehicle);
                var arrives = hop.Arrives + Walk(hop, hop.To);
                best = hop.To == to && arrives < best ? arrives : best;
                var onward = arrives + _transfers.At(hop.To);
                ready[hop.To] = ready.TryGetValue(hop.To, out var known) && known < onward ? known : onward;
            }
        }

        return best < time + Longest ? best : null;
    }

    /// <summary>Between a station and its bus stop.</summary>
    public Duration Walk(PointId station) => _walks.GetValueOrDefault(station);

    private Duration Walk(Hop hop, PointId station) => hop.Vehicle < _buses ? Walk(station) : Duration.Zero;

    private readonly record struct Hop(int Vehicle, PointId From, Instant Leaves, PointId To, Instant Arrives);
}
