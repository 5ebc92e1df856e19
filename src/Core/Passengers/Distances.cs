using System.Runtime.Intrinsics;

namespace Railtakt.Core.Passengers;

/// <summary>
/// The least perceived time from every event to every destination. Label correcting, backwards along each train, takes about as
/// many passes as routes have changes, and unlike Dijkstra's algorithm it can treat a vector of destinations at once.
/// </summary>
internal sealed class Distances
{
    /// <summary>So many destinations are treated at once.</summary>
    public const int Width = 2 * Lanes;

    private const int Lanes = 16;

    private readonly RideNetwork _network;
    private readonly int[] _columns;
    private readonly int[] _destinations;
    private readonly int[] _order;
    private readonly int[] _heads;
    private readonly float[] _lengths;
    private readonly float[][] _blocks;

    // The changes of an arrival are looked at again only if some departure at its station has improved since.
    private readonly int[] _firstChanges;
    private readonly int[] _watched;
    private readonly int[] _improvedAt;
    private readonly int[] _seenAt;

    // By event, its best link towards the destination that was last asked for, counted from 1. Many routes share their ends.
    private readonly (int Destination, int Link)[] _known;

    public Distances(RideNetwork network, IEnumerable<int> destinations)
    {
        var (events, stations) = (network.StationOf.Length, network.Stations.Length);
        (_network, _destinations, _columns) = (network, [.. destinations.Distinct().Order()], new int[stations]);
        foreach (var (column, station) in _destinations.Index())
        {
            _columns[station] = column;
        }

        (_heads, _lengths, _order) = (Array.ConvertAll(network.Links, link => link.To), new float[network.Links.Length], BackwardsAlongTrains(network));
        _known = new (int, int)[events];
        _blocks = [.. _destinations.Chunk(Width).Select(_ => new float[events * Width])];
        _firstChanges = [.. Enumerable.Range(0, events).Select(at => network.FirstLinks[at] + network.Links.Take(network.FirstLinks[at]..network.FirstLinks[at + 1]).TakeWhile(link => !link.IsChange).Count())];

        // An event network may have changes between stations, which must then all count as one.
        var isLocal = network.Links.All(link => !link.IsChange || network.StationOf[link.From] == network.StationOf[link.To]);
        (_watched, _improvedAt, _seenAt) = (Array.ConvertAll(network.StationOf, station => isLocal ? station + 1 : 0), new int[stations + 1], new int[events]);
    }

    /// <summary>How many links have been looked at so far.</summary>
    public long Visits { get; private set; }

    public float this[int at, int destination] => To(destination)[at];

    /// <summary>A link's perceived steps, by its place.</summary>
    public float LengthOf(int link) => _lengths[link];

    public Lane To(int destination) => new(_blocks[_columns[destination] / Width], _columns[destination] % Width);

    /// <summary>For the given times, or without any for the lower bounds.</summary>
    public void Compute(int[]? times)
    {
        for (var place = 0; place < _lengths.Length; place++)
        {
            _lengths[place] = (float)Math.Max(_network.Perceived(_network.Links[place], _network.Steps(_network.Links[place], times)), 0);
        }

        Array.Clear(_known);
        Visits += 4 * _lengths.Length;
        foreach (var (block, labels) in _blocks.Index())
        {
            Array.Fill(labels, float.PositiveInfinity);
            foreach (var (lane, station) in _destinations.Skip(block * Width).Take(Width).Index())
            {
                Array.ForEach(_network.Arrivals[station], arrival => labels[(arrival * Width) + lane] = 0);
            }

            Array.Fill(_improvedAt, 1);
            Array.Clear(_seenAt);
            for (var clock = 1; Relax(labels, ref clock);)
            {
            }
        }
    }

    /// <summary>Adds passengers to each link of the best route.</summary>
    public void Send(double passengers, int at, int destination, double[] flows)
    {
        for (var taken = 0; taken < _known.Length; taken++)
        {
            ref var known = ref _known[at];
            known = known.Destination == destination + 1 ? known : (destination + 1, Next(at, destination));
            if (known.Link < 0)
            {
                return;
            }

            flows[known.Link] += passengers;
            at = _heads[known.Link];
        }
    }

    private static int[] BackwardsAlongTrains(RideNetwork network)
    {
        var (order, isListed, train) = (new List<int>(), new bool[network.StationOf.Length], new Stack<int>());
        foreach (var first in network.Links.Select(link => link.From))
        {
            for (var at = first; !isListed[at] && network.FirstLinks[at] < network.FirstLinks[at + 1]; at = network.Links[network.FirstLinks[at]] is { IsChange: false } ride ? ride.To : at)
            {
                isListed[at] = true;
                train.Push(at);
            }

            order.AddRange(train);
            train.Clear();
        }

        return [.. order];
    }

    // Passengers stay seated in a tie. Negative at the destination.
    private int Next(int at, int destination)
    {
        var labels = To(destination);
        for (var (link, label) = (_network.FirstLinks[at], labels[at]); label > 0 && link < _network.FirstLinks[at + 1]; link++)
        {
            if (labels[_heads[link]] + _lengths[link] == label)
            {
                return link;
            }
        }

        return -1;
    }

    private bool Relax(float[] labels, ref int clock)
    {
        var (begun, firstLinks, visits) = (clock, _network.FirstLinks, 0);
        ref var start = ref labels[0];
        foreach (var at in _order)
        {
            var (own, last) = ((nuint)(at * Width), _improvedAt[_watched[at]] > _seenAt[at] ? firstLinks[at + 1] : _firstChanges[at]);
            var (oldLow, oldHigh) = (Vector512.LoadUnsafe(ref start, own), Vector512.LoadUnsafe(ref start, own + Lanes));
            var (low, high) = (oldLow, oldHigh);
            for (var link = firstLinks[at]; link < last; link++)
            {
                var (head, length) = ((nuint)(_heads[link] * Width), Vector512.Create(_lengths[link]));
                low = Vector512.MinNative(low, Vector512.LoadUnsafe(ref start, head) + length);
                high = Vector512.MinNative(high, Vector512.LoadUnsafe(ref start, head + Lanes) + length);
            }

            (_seenAt[at], visits) = (clock, visits + 2 + last - firstLinks[at]);
            if (low != oldLow || high != oldHigh)
            {
                low.StoreUnsafe(ref start, own);
                high.StoreUnsafe(ref start, own + Lanes);
                _improvedAt[_watched[at]] = ++clock;
            }
        }

        Visits += visits;
        return clock > begun;
    }

    /// <summary>The times to one destination, by event.</summary>
    public readonly struct Lane(float[] labels, int lane)
    {
        public float this[int at] => labels[(at * Width) + lane];
    }
}
