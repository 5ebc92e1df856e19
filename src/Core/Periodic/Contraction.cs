namespace Railtakt.Core.Periodic;

/// <summary>Presolve: events that activities of fixed length tie together become one node, each at its own offset from it.</summary>
internal sealed class Contraction
{
    private readonly PeriodicProblem _problem;
    private readonly int[] _nodes;
    private readonly int[] _offsets;

    /// <summary>Contracts the activities of fixed length. Where they contradict each other, one remains as a loop that cannot hold.</summary>
    public Contraction(PeriodicProblem problem)
    {
        (_problem, _nodes, _offsets) = (problem, new int[problem.Events], new int[problem.Events]);
        Array.Fill(_nodes, -1);
        var ties = problem.Activities.Where(activity => activity.Span == 0)
            .SelectMany(activity => new[] { (activity.From, activity.To, activity.Lower), (From: activity.To, To: activity.From, Lower: -activity.Lower) })
            .ToLookup(tie => tie.From);
        var open = new Stack<int>();
        foreach (var first in Enumerable.Range(0, problem.Events).Where(first => _nodes[first] < 0))
        {
            _nodes[first] = Nodes++;
            for (open.Push(first); open.TryPop(out var from);)
            {
                foreach (var (_, to, length) in ties[from].Where(tie => _nodes[tie.To] < 0))
                {
                    (_nodes[to], _offsets[to]) = (_nodes[first], problem.Wrap(_offsets[from] + length));
                    open.Push(to);
                }
            }
        }
    }

    /// <summary>How many nodes there are.</summary>
    public int Nodes { get; }

    /// <summary>An event's node.</summary>
    public int NodeOf(int @event) => _nodes[@event];

    /// <summary>How long after its node an event is, within the period.</summary>
    public int OffsetOf(int @event) => _offsets[@event];

    /// <summary>The difference of the two events' nodes at which the events are <paramref name="length"/> apart.</summary>
    public int NodeDifference(int from, int to, int length) => _problem.Wrap(length + _offsets[from] - _offsets[to]);

    /// <summary>The events' times, given the nodes'.</summary>
    public int[] EventTimes(ReadOnlySpan<int> nodeTimes)
    {
        var times = new int[_nodes.Length];
        for (var i = 0; i < times.Length; i++)
        {
            times[i] = _problem.Wrap(nodeTimes[_nodes[i]] + _offsets[i]);
        }

        return times;
    }

    /// <summary>The nodes' times, each from its first event.</summary>
    public int[] NodeTimes(ReadOnlySpan<int> eventTimes)
    {
        var times = new int[Nodes];
        for (var i = _nodes.Length - 1; i >= 0; i--)
        {
            times[_nodes[i]] = _problem.Wrap(eventTimes[i] - _offsets[i]);
        }

        return times;
    }
}
