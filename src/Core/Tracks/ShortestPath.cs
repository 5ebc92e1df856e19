namespace Railtakt.Core.Tracks;

/// <summary>The shortest way through a network whose links serve both directions.</summary>
internal static class ShortestPath
{
    /// <summary>With both ends; null if there is none within the limit.</summary>
    /// <param name="from">Where it starts.</param>
    /// <param name="to">Where it ends.</param>
    /// <param name="links">A point's neighbours, with their distances.</param>
    /// <param name="longest">The limit.</param>
    /// <param name="leastFromStart">A bound on a point's distance from the start, which speeds the search.</param>
    public static List<T>? Find<T>(
        T from,
        T to,
        Func<T, IEnumerable<(T Point, double Length)>> links,
        double longest = double.PositiveInfinity,
        Func<T, double>? leastFromStart = null)
        where T : notnull
    {
        // The search starts at the end, so that its trail is in running order.
        var onward = new Dictionary<T, T>();
        var open = new PriorityQueue<(T At, T Next, double Covered), double>([((to, to, 0), 0)]);
        while (!onward.ContainsKey(from) && open.TryDequeue(out var step, out _))
        {
            foreach (var (point, length) in onward.TryAdd(step.At, step.Next) ? links(step.At) : [])
            {
                var least = step.Covered + length + (leastFromStart?.Invoke(point) ?? 0);
                if (least <= longest && !onward.ContainsKey(point))
                {
                    open.Enqueue((point, step.At, step.Covered + length), least);
                }
            }
        }

        List<T> way = [from];
        while (!way[^1].Equals(to) && onward.TryGetValue(way[^1], out var next))
        {
            way.Add(next);
        }

        return way[^1].Equals(to) ? way : null;
    }
}
