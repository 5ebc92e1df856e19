namespace Railtakt.Core.Passengers;

/// <summary>What some departures can be worth at best: each with its quickest route, and the slower ones with shorter slices.</summary>
internal static class BestSpacing
{
    /// <summary>The mean perceived steps to a destination.</summary>
    public static double Mean(PassengerNetwork network, int[] departures, int destination)
    {
        var (period, weight) = (network.Problem.Period, network.Perception.AdaptionWeight);
        var lengths = Array.ConvertAll(departures, departure => (double)network.Least[departure, destination]);
        Array.Sort(lengths);
        if (weight == 0)
        {
            return lengths[0];
        }

        // At the optimum the first to come in each slice all fare alike; departures slower than that level get no slice.
        var (level, sum) = (double.PositiveInfinity, weight * period);
        for (var used = 1; used <= lengths.Length; used++)
        {
            sum += lengths[used - 1];
            level = Math.Min(level, sum / used);
        }

        return lengths.Where(length => length < level).Sum(length => (level - length) / weight * (level + length) / 2) / period;
    }
}
