using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Exact;

namespace Railtakt.ConflictResolver.Finding;

/// <summary>Cycles that can last no whole number of periods: their bounds (2.5) contradict each other. Each is a minimal conflict.</summary>
internal static class ImpossibleCycles
{
    /// <summary>Those in a few bases, as places of activities, the shortest first. It finds many, though not all that there are.</summary>
    public static List<int[]> In(PeriodicProblem problem)
    {
        // Small parts of large networks are asked about often, so only the events in use are numbered.
        var nodes = new Dictionary<int, int>();
        var arcs = problem.Activities.Select(activity => new Arc(NodeOf(activity.From), NodeOf(activity.To), activity.Lower, Math.Max(activity.Span, 0))).ToList();
        var cycles =
            from forest in SpanningForest.Several(nodes.Count, arcs)
            from cycle in forest.Cycles
            where forest.Offsets(cycle, problem.Period) is var (least, most) && least > most && cycle.TrueForAll(step => problem.Activities[step.Arc].Span >= 0)
            select cycle.Select(step => step.Arc).Order().ToArray();
        return
        [
            .. problem.Activities.Index().Where(activity => activity.Item.Span < 0).Select(activity => new[] { activity.Index }),
            .. cycles.DistinctBy(cycle => string.Join(' ', cycle)).OrderBy(cycle => cycle.Length),
        ];

        int NodeOf(int at) => nodes.TryAdd(at, nodes.Count) ? nodes.Count - 1 : nodes[at];
    }
}
