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

    public static double Mean(PassengerNetwork network, Pair pair) => BestSpacing.Mean(network, pair.Departures, pair.Destination);

    /// <summary>Whether a cost is as low as a bound, but for rounding.</summary>
    public static bool IsReached(double cost, double bound) => cost <= bound * (1 + 1e-9);
}
