using Railtakt.Core.Periodic;

namespace Railtakt.Fpesp.Stability;

/// <summary>
/// The cumulative delay impact (9) of Wüst et al. (2019). A recovery time is the least slack on any path between two events, and
/// only those below kappa matter, so Dijkstra's algorithm stops there and the full matrix is never needed.
/// </summary>
internal sealed class DelayImpact
{
    private readonly PrecedenceGraph _graph;
    private readonly Wait[][] _leaving;
    private readonly double[] _kappas;

    public DelayImpact(PrecedenceGraph graph, ImpactOptions options)
    {
        var leaving = graph.Waits.ToLookup(wait => wait.From);
        (_graph, _leaving) = (graph, [.. Enumerable.Range(0, graph.Events.Length).Select(at => leaving[at].ToArray())]);
        _kappas = [.. graph.Events.Select((at, place) => options.Kappa.Seconds * options.KappaFactor.For(new(graph.Plan, graph.TrainOf(place), at.Position)))];
        Impacts = [.. _kappas.Select((kappa, at) => RecoveryTimes(at, kappa).Sum(reached => Math.Pow((kappa - reached.Seconds) / 60, options.Gamma)))];
    }

    /// <summary>By event, in minutes to the power gamma.</summary>
    public double[] Impacts { get; }

    public double Total => Impacts.Sum();

    public double Kappa(int at) => _kappas[at];

    /// <summary>The other events that an event's delay reaches if it is as long as the limit, the nearest first.</summary>
    public IEnumerable<(int Event, int Seconds)> RecoveryTimes(int from, double limit)
    {
        var (reached, queue) = (new HashSet<int>(), new PriorityQueue<int, int>([(from, 0)]));
        while (queue.TryDequeue(out var at, out var seconds) && seconds < limit)
        {
            if (!reached.Add(at))
            {
                continue;
            }

            if (at != from)
            {
                yield return (at, seconds);
            }

            foreach (var wait in _leaving[at])
            {
                queue.Enqueue(wait.To, seconds + wait.Slack);
            }
        }
    }

    /// <summary>The first event of another train that an event's delay reaches, within a period.</summary>
    public (int Event, int Seconds)? FirstKnockOn(int from) =>
        RecoveryTimes(from, _graph.Plan.Period.Seconds).Where(reached => _graph.Events[reached.Event].Train != _graph.Events[from].Train).Cast<(int, int)?>().FirstOrDefault();
}
