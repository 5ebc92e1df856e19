namespace Railtakt.Core.Passengers;

/// <summary>The best way to one destination from every hop, by Dijkstra's algorithm backwards over riding and waiting.</summary>
internal sealed class DestinationTree
{
    private const int Unreached = int.MaxValue;

    private readonly StopNetwork _network;

    // Node 2h is sitting in hop h as it leaves; node 2h + 1 is standing on the platform at that moment.
    private readonly int[] _cost;
    private readonly int[] _next;

    public DestinationTree(StopNetwork network, int[] rides, PointId destination, int transferPenalty)
    {
        (_network, _cost, _next) = (network, new int[2 * rides.Length], new int[2 * rides.Length]);
        Array.Fill(_cost, Unreached);
        var queue = new PriorityQueue<int, int>();
        foreach (var hop in network.Arriving[destination])
        {
            Reach(2 * hop, rides[hop], -1);
        }

        while (queue.TryDequeue(out var node, out var cost))
        {
            var hop = node / 2;
            if (cost > _cost[node])
            {
                continue;
            }

            if (node % 2 == 0)
            {
                Reach(node + 1, cost, node);
                if (network.ContinuesTrain(hop))
                {
                    Reach(node - 2, cost + rides[hop - 1] + network.Hops[hop].From.Dwell.Seconds, node);
                }

                continue;
            }

            Reach((2 * network.Previous[hop].Hop) + 1, cost + network.Previous[hop].Seconds, node);
            foreach (var (arriving, seconds) in network.Changers[hop])
            {
                Reach(2 * arriving, cost + rides[arriving] + seconds + transferPenalty, node);
            }
        }

        void Reach(int node, int cost, int next)
        {
            if (cost < _cost[node])
            {
                (_cost[node], _next[node]) = (cost, next);
                queue.Enqueue(node, cost);
            }
        }
    }

    /// <summary>
    /// Passengers come evenly over the period. For those who come between one departure and the next: their share, their mean time
    /// to the destination with transfer penalties, and the hop they first wait for.
    /// </summary>
    public IEnumerable<(double Share, double Seconds, int FirstHop)> From(PointId origin) =>
        from hop in _network.Leaving[origin]
        let interval = _network.Previous[hop].Seconds
        where interval > 0 && _cost[(2 * hop) + 1] != Unreached
        select ((double)interval / _network.Period, (interval / 2.0) + _cost[(2 * hop) + 1], hop);

    /// <summary>The hop that someone who is there in time for this one takes.</summary>
    public int Boarded(int firstHop)
    {
        var node = (2 * firstHop) + 1;
        while (node % 2 == 1)
        {
            node = _next[node];
        }

        return node / 2;
    }

    public ImmutableArray<Hop> Route(int boarded)
    {
        var hops = ImmutableArray.CreateBuilder<Hop>();
        for (var node = 2 * boarded; node >= 0; node = _next[node])
        {
            if (node % 2 == 0)
            {
                hops.Add(_network.Hops[node / 2]);
            }
        }

        return hops.DrainToImmutable();
    }
}
