using Railtakt.Core.Periodic;

namespace Railtakt.Fpesp.Stability;

/// <summary>
/// The cumulative delay impact (9) of Wüst et al. (2019). A recovery time is the least slack on any path between two events, and
/// only those below kappa matter, so Dijkstra's algorithm stops there and the full matrix is never needed.
/// </summary>
internal sealed class DelayImpact
{
    // So many take no time to speak of, so a small timetable is analysed in full however soon it is stopped.
    private const int UnstoppedVisits = 200_000;

    private readonly PrecedenceGraph _graph;
    private readonly int[][] _leaving;
    private readonly double _gamma;
    private readonly double[] _kappas;

    public DelayImpact(PrecedenceGraph graph, ImpactOptions options, CancellationToken stop)
    {
        var leaving = Enumerable.Range(0, graph.Waits.Count).ToLookup(wait => graph.Waits[wait].From);
        (_graph, _gamma, _leaving) = (graph, options.Gamma, [.. Enumerable.Range(0, graph.Events.Length).Select(at => leaving[at].ToArray())]);
        _kappas = [.. graph.Events.Select((at, place) => options.Kappa.Seconds * options.KappaFactor.For(new(graph.Plan, graph.TrainOf(place), at.Position)))];
        Impacts = new double[_kappas.Length];
        for (var visits = 0L; !IsComplete && (visits < UnstoppedVisits || !stop.IsCancellationRequested); Counted++)
        {
            foreach (var reached in RecoveryTimes(Counted, _kappas[Counted]))
            {
                Impacts[Counted] += Math.Pow((_kappas[Counted] - reached.Seconds) / 60, _gamma);
                visits++;
            }
        }
    }

    /// <summary>By event, in minutes to the power gamma.</summary>
    public double[] Impacts { get; }

    /// <summary>For how many events, from the first on, there was time. The others have no impact here.</summary>
    public int Counted { get; }

    public bool IsComplete => Counted == Impacts.Length;

    public double Total => Impacts.Sum();

    public double Kappa(int at) => _kappas[at];

    /// <summary>The other events that an event's delay reaches if it is as long as the limit, the nearest first, each with the last wait on the way.</summary>
    public IEnumerable<(int Event, int Seconds, int Wait)> RecoveryTimes(int from, double limit)
    {
        var (reached, queue) = (new HashSet<int>(), new PriorityQueue<(int Event, int Wait), int>([((from, -1), 0)]));
        while (queue.TryDequeue(out var next, out var seconds) && seconds < limit)
        {
            if (!reached.Add(next.Event))
            {
                continue;
            }

            if (next.Event != from)
            {
                yield return (next.Event, seconds, next.Wait);
            }

            foreach (var wait in _leaving[next.Event])
            {
                queue.Enqueue((_graph.Waits[wait].To, wait), seconds + _graph.Waits[wait].Slack);
            }
        }
    }

    /// <summary>By wait, the rate at which more slack there lowers the total.</summary>
    public double[] Loads(CancellationToken stop)
    {
        var loads = new double[_graph.Waits.Count];
        foreach (var (source, kappa) in _kappas.Index().TakeWhile(_ => !stop.IsCancellationRequested))
        {
            var beyond = new Dictionary<int, double>();
            foreach (var (at, seconds, wait) in RecoveryTimes(source, kappa).Reverse())
            {
                var load = beyond.GetValueOrDefault(at) + (_gamma * Math.Pow((kappa - seconds) / 60, _gamma - 1));
                loads[wait] += load;
                beyond[_graph.Waits[wait].From] = beyond.GetValueOrDefault(_graph.Waits[wait].From) + load;
            }
        }

        return loads;
    }

    /// <summary>The first event of another train that an event's delay reaches, within a period.</summary>
    public (int Event, int Seconds, int Wait)? FirstKnockOn(int from) =>
        RecoveryTimes(from, _graph.Plan.Period.Seconds).Where(reached => _graph.Events[reached.Event].Train != _graph.Events[from].Train).Cast<(int, int, int)?>().FirstOrDefault();
}
