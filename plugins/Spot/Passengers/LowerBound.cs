namespace Railtakt.Spot.Passengers;

/// <summary>
/// What a pair would get from a timetable made for it alone: every activity at its least, and its departures best spaced.
/// Section 4.3.3 of Polinder (2020) counts them all as quick as the quickest; giving slower ones shorter slices is tighter.
/// </summary>
internal static class LowerBound
{
    public static double Total(PassengerNetwork network) => network.ObjectiveUnit * network.Pairs.Sum(pair => pair.Demand.Passengers * Mean(network, pair));

    public static double Mean(PassengerNetwork network, Pair pair)
    {
        var (period, weight) = (network.Problem.Period, network.Perception.AdaptionWeight);
        var lengths = pair.Departures.Select(departure => (double)network.Least[departure, pair.Destination]).Order().ToList();
        if (weight == 0)
        {
            return lengths[0];
        }

        // At the optimum the first to come in each slice all fare alike; departures slower than that level get no slice.
        var level = Enumerable.Range(1, lengths.Count).Min(used => ((weight * period) + lengths.Take(used).Sum()) / used);
        return lengths.Where(length => length < level).Sum(length => (level - length) / weight * (level + length) / 2) / period;
    }
}
