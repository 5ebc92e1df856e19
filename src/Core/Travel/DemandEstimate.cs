using System.Runtime.CompilerServices;

namespace Railtakt.Core.Travel;

/// <summary>
/// A gravity model for a timetable without demand. Stations attract in proportion to a power of their calls, since places with more
/// trains have more than as many more passengers, and attraction falls with the square of the distance.
/// </summary>
internal static class DemandEstimate
{
    private const double SizePower = 1.5;

    // In seconds by road. Few take a train to the next village.
    private const double Near = 1500;

    /// <summary>By destination and origin, such that the trains carry a given load on average.</summary>
    public static float[][] Of(List<Train> trains, Territory territory, double load)
    {
        var neighbours = territory.Neighbours;
        var sizes = new double[neighbours.Length];
        var travelled = 0.0;
        foreach (var calls in trains.Select(train => train.Calls))
        {
            for (int position = 0, before = -1; position < calls.Length; position++)
            {
                var point = territory.Numbers[calls[position].Point];
                sizes[point] += calls[position].IsPublic ? 1 : 0;
                travelled += before < 0 ? 0 : RoadBetween(neighbours[before], point);
                before = point;
            }
        }

        sizes = Array.ConvertAll(sizes, calls => Math.Pow(calls, SizePower));
        var rows = Enumerable.Range(0, sizes.Length).AsParallel().AsOrdered().Select(Row).ToList();
        var scale = (float)(load * travelled / Math.Max(rows.Sum(row => row.Travelled), double.Epsilon));
        rows.ForEach(row => Scale(row.Passengers, scale));
        return [.. rows.Select(row => row.Passengers)];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        (float[] Passengers, double Travelled) Row(int destination)
        {
            var distances = sizes[destination] > 0 ? territory.SecondsFrom(destination) : [];
            var row = new float[distances.Length];
            var sum = 0.0;
            for (var origin = 0; origin < row.Length; origin++)
            {
                if (origin != destination && float.IsFinite(distances[origin]))
                {
                    var apart = distances[origin] + Near;
                    row[origin] = (float)(sizes[origin] * sizes[destination] / (apart * apart));
                    sum += (double)row[origin] * distances[origin];
                }
            }

            return (row, sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scale(Span<float> row, float scale)
    {
        foreach (ref var passengers in row)
        {
            passengers *= scale;
        }
    }

    private static float RoadBetween((int Point, float Seconds)[] roads, int to)
    {
        foreach (var (point, seconds) in roads)
        {
            if (point == to)
            {
                return seconds;
            }
        }

        return 0;
    }
}
