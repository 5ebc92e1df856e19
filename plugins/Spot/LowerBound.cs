using Railtakt.Core.Passengers;

namespace Railtakt.Spot;

/// <summary>
/// What a pair would get from a timetable made for it alone: every activity at its least, and its departures best spaced.
/// Section 4.3.3 of Polinder (2020) counts them all as quick as the quickest; giving slower ones shorter slices is tighter.
/// </summary>
internal static class LowerBound
{
    public static double Total(PassengerNetwork network) => network.ObjectiveUnit * network.Pairs.Sum(pair => pair.Demand.Passengers * Mean(network, pair));

    /// <summary>It holds for any subset of the trains. Where a better one is cancelled, passengers consider departures that they now ignore.</summary>
    public static double WithFewerTrains(PassengerNetwork network, double strandedSteps) =>
        network.ObjectiveUnit * network.Pairs.Sum(pair => pair.Demand.Passengers * Math.Min(Mean(network, pair with { Departures = network.Departures[pair.Origin] }), strandedSteps));

    public static double Mean(PassengerNetwork network, Pair pair)
    {
        var (period, weight) = (network.Problem.Period, network.Perception.AdaptionWeight);
        var lengths = Array.ConvertAll(pair.Departures, departure => (double)network.Least[departure, pair.Destination]);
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

    /// <summary>Whether a cost is as low as a bound, but for rounding.</summary>
    public static bool IsReached(double cost, double bound) => cost <= bound * (1 + 1e-9);
}
