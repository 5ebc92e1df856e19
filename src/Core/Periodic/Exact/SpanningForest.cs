namespace Railtakt.Core.Periodic.Exact;

/// <summary>From one node to another in the lower bound plus a slack of at most the span, give or take whole periods.</summary>
internal readonly record struct Arc(int From, int To, int Lower, int Span);

/// <summary>A spanning forest. Each arc outside it closes a cycle, and together those are an integral basis (Liebchen 2003).</summary>
internal sealed class SpanningForest
{
    private readonly IReadOnlyList<Arc> _arcs;
    private readonly int[] _parentArcs;
    private readonly int[] _depths;

    // The memory is how much of the span between a node and the root counts: none gives the lightest forest, all the shortest paths.
    private SpanningForest(int nodes, IReadOnlyList<Arc> arcs, double memory)
    {
        (_arcs, _parentArcs, _depths) = (arcs, [.. Enumerable.Repeat(-1, nodes)], new int[nodes]);
        var touching = arcs.Index().SelectMany(arc => new[] { (Node: arc.Item.From, arc.Index), (Node: arc.Item.To, arc.Index) }).ToLookup(end => end.Node, end => end.Index);
        var (isReached, queue) = (new bool[nodes], new PriorityQueue<(int Node, int Arc, int Depth, double Distance), (double Key, int Depth)>());
        foreach (var root in Enumerable.Range(0, nodes).OrderByDescending(node => touching[node].Count()).Where(node => !isReached[node]))
        {
            for (queue.Enqueue((root, -1, 0, 0), default); queue.TryDequeue(out var next, out _);)
            {
                if (isReached[next.Node])
                {
                    continue;
                }

                (isReached[next.Node], _parentArcs[next.Node], _depths[next.Node]) = (true, next.Arc, next.Depth);
                Order.Add(next.Node);
                foreach (var arc in touching[next.Node].Where(arc => !isReached[Across(arc, next.Node)]))
                {
                    queue.Enqueue((Across(arc, next.Node), arc, next.Depth + 1, next.Distance + arcs[arc].Span), ((memory * next.Distance) + arcs[arc].Span, next.Depth));
                }
            }
        }
    }

    /// <summary>The nodes, parents before children.</summary>
    public List<int> Order { get; } = [];

    /// <summary>Each cycle's arcs, with 1 for forwards and -1 for backwards.</summary>
    public IEnumerable<List<(int Arc, int Sign)>> Cycles => Enumerable.Range(0, _arcs.Count).Except(_parentArcs).Select(CycleOf);

    public static IEnumerable<SpanningForest> Several(int nodes, IReadOnlyList<Arc> arcs) => ImmutableArray.Create(0, 0.3, 1).Select(memory => new SpanningForest(nodes, arcs, memory));

    /// <summary>Of a few forests, the one whose basis has the least width, (2.6) of Polinder (2020).</summary>
    public static SpanningForest Narrowest(int nodes, IReadOnlyList<Arc> arcs, int period, CancellationToken stop) =>
        Several(nodes, arcs).OrderBy(forest => forest.LogWidth(period, stop)).First();

    /// <summary>The arc to a node's parent; null for a root.</summary>
    public int? ParentArc(int node) => _parentArcs[node] < 0 ? null : _parentArcs[node];

    /// <summary>The numbers of periods that a cycle can last, (2.5).</summary>
    public (int Least, int Most) Offsets(List<(int Arc, int Sign)> cycle, int period)
    {
        var least = cycle.Sum(step => step.Sign > 0 ? _arcs[step.Arc].Lower : -(double)(_arcs[step.Arc].Lower + _arcs[step.Arc].Span));
        return ((int)Math.Ceiling(least / period), (int)Math.Floor((least + cycle.Sum(step => (double)_arcs[step.Arc].Span)) / period));
    }

    private double LogWidth(int period, CancellationToken stop)
    {
        var logWidth = 0.0;
        foreach (var cycle in Cycles)
        {
            stop.ThrowIfCancellationRequested();
            var (least, most) = Offsets(cycle, period);
            logWidth += Math.Log(Math.Max(most - least + 1, 1));
        }

        return logWidth;
    }

    private int Across(int arc, int node) => _arcs[arc].From + _arcs[arc].To - node;

    private List<(int Arc, int Sign)> CycleOf(int closing)
    {
        List<(int Arc, int Sign)> cycle = [(closing, 1)];
        for (var (behind, ahead) = (_arcs[closing].From, _arcs[closing].To); behind != ahead;)
        {
            if (_depths[ahead] >= _depths[behind])
            {
                cycle.Add((_parentArcs[ahead], _arcs[_parentArcs[ahead]].From == ahead ? 1 : -1));
                ahead = Across(_parentArcs[ahead], ahead);
            }
            else
            {
                cycle.Add((_parentArcs[behind], _arcs[_parentArcs[behind]].To == behind ? 1 : -1));
                behind = Across(_parentArcs[behind], behind);
            }
        }

        return cycle;
    }
}
