using Railtakt.Core.Periodic;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>
/// Keeps the decision rule sparse: each disturbance may put off only the events that it would reach first. A train's own
/// supplements may yet be taken away, so only the buffers between trains count as distance.
/// </summary>
internal static class Reach
{
    // Seconds of buffer that one more event along a train counts for.
    private const int PerEvent = 15;

    /// <summary>For each disturbance, its events up to so many that count towards the recovery budget.</summary>
    public static List<int>[] Of(Setting setting, PrecedenceGraph graph, int counted)
    {
        var waits = graph.Waits.ToLookup(wait => wait.From);
        return [.. setting.Disturbed.Select(disturbed =>
        {
            var (reached, seen, left) = (new List<int>(), new HashSet<int>(), counted);
            var queue = new PriorityQueue<int, long>([(graph.PlaceOf(disturbed.End), 0)]);
            while (left > 0 && reached.Count < 4L * counted && queue.TryDequeue(out var at, out var distance))
            {
                if (seen.Add(at))
                {
                    reached.Add(at);
                    left -= setting.Counts(graph, at) ? 1 : 0;
                    queue.EnqueueRange(waits[at].Select(wait => (wait.To, distance + (wait.Kind is ActivityKind.Run or ActivityKind.Dwell ? PerEvent + (setting.KeepsTimes ? wait.Slack : 0) : wait.Slack + (2 * PerEvent)))));
                }
            }

            return reached;
        })];
    }
}
