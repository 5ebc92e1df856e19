using Railtakt.DelayManagement.Day;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Traffic;

/// <summary>Runs the day, and lets trains onto the open line first come, first served. At points they hinder nobody.</summary>
internal sealed class Simulation
{
    private readonly DayNetwork _network;
    private readonly OpenLine _line;

    // By arrival, the departures of other runs that wait for it.
    private readonly ILookup<int, (int Departure, int Least)> _waiting;
    private readonly int[] _awaited;

    public Simulation(DayNetwork network, OpenLine line, IEnumerable<Connection> connections)
    {
        _network = network;
        _line = line;
        var turnarounds = network.TurnedFrom.Index().Where(turn => turn.Item >= 0)
            .Select(turn => (turn.Item, turn.Index, network.Plan.Norms.MinTurnaround.Seconds));
        var others = network.Day.Handovers.Concat(connections)
            .Select(wait => (network.NumberOf(wait.Arrival), network.NumberOf(wait.Departure), wait.Least.Seconds));
        List<(int Arrival, int Departure, int Least)> waits = [.. turnarounds, .. others];
        _waiting = waits.ToLookup(wait => wait.Arrival, wait => (wait.Departure, wait.Least));
        _awaited = [.. network.Positions.Select(position => position == 0 ? 0 : 1)];
        waits.ForEach(wait => _awaited[wait.Departure]++);
    }

    /// <summary>Each event's time, which is no sooner than its release.</summary>
    public int[] Times(int[] releases)
    {
        int[] times = [.. releases];
        int[] awaited = [.. _awaited];

        // Of those that could enter at once, the one that has been ready longest goes first.
        var ready = new PriorityQueue<int, (int Enters, int Ready, int Rank)>();
        _line.Clear();
        foreach (var first in Enumerable.Range(0, _network.Count).Where(_network.IsFirst))
        {
            QueueIfReady(first + 1);
        }

        // Where trains wait for each other in a ring, as for a connection at a halt, the one that was barred first goes.
        List<(int Departure, (int Enters, int Ready, int Rank) Turn)> barred = [];
        var (now, unbarred) = (int.MinValue, -1);
        while (ready.Count + barred.Count > 0)
        {
            if (!ready.TryDequeue(out var departure, out var turn))
            {
                unbarred = barred[0].Departure;
                QueueBarred();
                continue;
            }

            if (departure != unbarred && _line.IsBarred(departure))
            {
                barred.Add((departure, turn));
                continue;
            }

            var (enters, leaves) = _line.Soonest(departure);
            if (enters > turn.Enters)
            {
                ready.Enqueue(departure, turn with { Enters = enters });
                continue;
            }

            var arrival = departure + 1;
            times[departure] = turn.Enters;
            times[arrival] = Math.Max(Math.Max(times[arrival], leaves), turn.Enters + _network.Least[arrival]);
            _line.Send(departure, times[departure], times[arrival]);
            now = turn.Enters;
            QueueBarred();
            foreach (var (next, least) in _waiting[arrival].Append((arrival + 1, _network.Least[arrival + 1])))
            {
                times[next] = Math.Max(times[next], times[arrival] + least);
                awaited[next]--;
                QueueIfReady(next);
            }
        }

        return times;

        void QueueBarred()
        {
            foreach (var entry in barred.FindAll(entry => entry.Departure == unbarred || !_line.IsBarred(entry.Departure)))
            {
                barred.Remove(entry);
                ready.Enqueue(entry.Departure, entry.Turn with { Enters = Math.Max(entry.Turn.Enters, now) });
            }
        }

        void QueueIfReady(int departure)
        {
            if (awaited[departure] == 0 && _network.IsReal(departure))
            {
                ready.Enqueue(departure, (times[departure], times[departure], _network.Rank[departure]));
            }
        }
    }
}
