using System.Numerics;
using Railtakt.Core.Input;

namespace Railtakt.Report.Data;

/// <summary>Where points are drawn, y downwards: by their coordinates, else by a Netzgrafik's drawing, else automatically.</summary>
internal static class MapLayout
{
    private const int Pivots = 30;
    private const int Rounds = 60;

    public static Vector2[] Of(Infrastructure infrastructure)
    {
        var (points, numbers) = (infrastructure.Points, infrastructure.Points.Index().ToDictionary(point => point.Item.Id, point => point.Index));
        int[][] neighbours = [.. points.Select(point => infrastructure.Neighbours(point.Id).Select(id => numbers[id]).ToArray())];
        var squeeze = Squeeze(points);
        Func<Point, Vector2?>[] sources =
        [
            point => OnEarth(point.Latitude, point.Longitude, squeeze),
            point => At(Scalars.Number(point.Columns.Find("drawing_x") ?? ""), Scalars.Number(point.Columns.Find("drawing_y") ?? "")),
        ];
        var known = sources.Select(source => points.Select(source).ToArray()).FirstOrDefault(AreEnough);
        return known is null ? Automatic(neighbours) : Completed(known, neighbours);
    }

    /// <summary>From latitude and longitude to kilometres on the map; null if the points are not drawn by their coordinates.</summary>
    public static Func<double, double, Vector2>? Projection(Infrastructure infrastructure)
    {
        var squeeze = Squeeze(infrastructure.Points);
        return AreEnough([.. infrastructure.Points.Select(point => OnEarth(point.Latitude, point.Longitude, squeeze))])
            ? (latitude, longitude) => OnEarth(latitude, longitude, squeeze).GetValueOrDefault()
            : null;
    }

    private static double Squeeze(ImmutableArray<Point> points) =>
        Math.Cos(double.DegreesToRadians(points.Average(point => point.Latitude) ?? 0));

    private static Vector2? OnEarth(double? latitude, double? longitude, double squeeze) => At(longitude * squeeze * 111, -latitude * 111);

    private static bool AreEnough(Vector2?[] places) => places.OfType<Vector2>().Distinct().Count() * 2 > places.Length;

    private static Vector2? At(double? x, double? y) => (x, y) is ({ } east, { } south) && Math.Abs(east) + Math.Abs(south) < 1e9 ? new((float)east, (float)south) : null;

    // A point without a place settles between its neighbours, a little aside so that an end does not hide behind one.
    private static Vector2[] Completed(Vector2?[] known, int[][] neighbours)
    {
        var given = known.OfType<Vector2>().ToList();
        var (centre, size) = (given.Aggregate(Vector2.Add) / given.Count, (given.Aggregate(Vector2.Max) - given.Aggregate(Vector2.Min)).Length());
        var places = Array.ConvertAll(known, place => place ?? centre);
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var point in Enumerable.Range(0, places.Length).Where(point => known[point] is null && neighbours[point].Length > 0))
            {
                places[point] = (neighbours[point].Select(other => places[other]).Aggregate(Vector2.Add) / neighbours[point].Length) + (new Vector2(MathF.Cos(point), MathF.Sin(point)) * size / 100);
            }
        }

        return places;
    }

    // Stress layout by stochastic gradient descent (Zheng, Pawar and Goodman 2019), on near pairs and on the distances to a few pivots.
    private static Vector2[] Automatic(int[][] neighbours)
    {
        var (random, count) = (new Random(1), neighbours.Length);
        var pairs = Enumerable.Range(0, count)
            .SelectMany(from => Hops(neighbours, from, farthest: from % Math.Max(count / Pivots, 1) == 0 ? count : 4).Where(to => to.Key != from).Select(to => (From: from, To: to.Key, Hops: (float)to.Value)))
            .ToArray();
        var places = Enumerable.Range(0, count).Select(_ => new Vector2(random.NextSingle(), random.NextSingle()) * MathF.Sqrt(count)).ToArray();
        var widest = pairs.Select(pair => pair.Hops * pair.Hops).DefaultIfEmpty(1).Max();
        for (var round = 0; round < Rounds; round++)
        {
            random.Shuffle(pairs);
            var rate = widest * MathF.Pow(0.05f / widest, round / (Rounds - 1f));
            foreach (var (from, to, hops) in pairs)
            {
                var between = places[from] - places[to];
                var move = between * (Math.Min(rate / (hops * hops), 1) * (between.Length() - hops) / (2 * Math.Max(between.Length(), 1e-3f)));
                (places[from], places[to]) = (places[from] - move, places[to] + move);
            }
        }

        return SideBySide(places, neighbours);
    }

    // Parts that no section joins would lie on top of each other.
    private static Vector2[] SideBySide(Vector2[] places, int[][] neighbours)
    {
        var (placed, left) = (new HashSet<int>(), 0f);
        foreach (var part in Enumerable.Range(0, places.Length).Where(point => !placed.Contains(point)).Select(point => Hops(neighbours, point, places.Length).Keys))
        {
            var shift = new Vector2(left, 0) - part.Select(point => places[point]).Aggregate(Vector2.Min);
            foreach (var point in part.Where(placed.Add))
            {
                places[point] += shift;
            }

            left = part.Max(point => places[point].X) + 1.5f;
        }

        return places;
    }

    private static Dictionary<int, int> Hops(int[][] neighbours, int from, int farthest)
    {
        var (hops, queue) = (new Dictionary<int, int> { [from] = 0 }, new Queue<int>([from]));
        while (queue.TryDequeue(out var point) && hops[point] < farthest)
        {
            foreach (var next in neighbours[point].Where(next => hops.TryAdd(next, hops[point] + 1)))
            {
                queue.Enqueue(next);
            }
        }

        return hops;
    }
}
