namespace Railtakt.Engine.Binding;

/// <summary>What two distant points mean: the one shortest way, by length where every section has one, else by number of sections.</summary>
internal static class ShortestWay
{
    public static List<PointId> Between(Infrastructure infrastructure, PointId from, PointId to, SourceLocation location)
    {
        if (from == to)
        {
            throw new BadInputException(location, $"\"{from}\" is named twice in a row", "Name two different points, or use \"at\" for a station.");
        }

        if (infrastructure.Find(new SectionId(from, to)) is not null)
        {
            return [from, to];
        }

        var byLength = infrastructure.Sections.All(section => section.LengthKm >= 0.001);
        long Metres(PointId one, PointId other) => byLength ? (long)Math.Round(infrastructure[new SectionId(one, other)].LengthKm.GetValueOrDefault() * 1000) : 1;

        var (remaining, queue) = (new Dictionary<PointId, long>(), new PriorityQueue<PointId, long>([(to, 0)]));
        while (queue.TryDequeue(out var point, out var distance))
        {
            if (remaining.TryAdd(point, distance))
            {
                queue.EnqueueRange(infrastructure.Neighbours(point).Select(next => (next, distance + Metres(point, next))));
            }
        }

        if (!remaining.ContainsKey(from))
        {
            throw new BadInputException(location, $"no line joins \"{from}\" and \"{to}\"", "Name points on one line.");
        }

        List<PointId> way = [from];
        for (var at = from; at != to; at = way[^1])
        {
            var onward = infrastructure.Neighbours(at).Where(next => remaining[next] + Metres(at, next) == remaining[at]).ToList();
            way.Add(onward is [var only]
                ? only
                : throw new BadInputException(location, $"the ways from \"{from}\" to \"{to}\" by {string.Join(" and by ", onward)} are equally short", "Add a point in between."));
        }

        return way;
    }
}
