using System.Runtime.CompilerServices;

namespace Railtakt.Core.Travel;

/// <summary>The seconds that passengers lose in a timetable, beside the planned one.</summary>
/// <param name="Planned">On the occasions that are planned.</param>
/// <param name="All">With those that repeat them.</param>
/// <param name="ByPair">The latter, by destination and origin.</param>
internal sealed record Loss(double Planned, double All, float[][] ByPair)
{
    /// <summary>Those whose passengers lose so much or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(int Origin, int Destination, float Seconds)> PairsFrom(float seconds)
    {
        List<(int, int, float)> pairs = [];
        for (var destination = 0; destination < ByPair.Length; destination++)
        {
            for (var origin = 0; origin < ByPair[destination].Length; origin++)
            {
                if (ByPair[destination][origin] >= seconds)
                {
                    pairs.Add((origin, destination, ByPair[destination][origin]));
                }
            }
        }

        return pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ByOrigin()
    {
        var sums = new double[ByPair.Length];
        foreach (var row in ByPair)
        {
            for (var origin = 0; origin < row.Length; origin++)
            {
                sums[origin] += row[origin];
            }
        }

        return sums;
    }
}
