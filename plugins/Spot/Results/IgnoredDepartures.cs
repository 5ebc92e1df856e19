using Railtakt.Core;
using Railtakt.Core.Passengers;

namespace Railtakt.Spot.Results;

/// <summary>Tells where the departures that passengers are taken to ignore would serve them better than those that they take.</summary>
internal static class IgnoredDepartures
{
    private const int MostNamed = 3;

    public static IEnumerable<string> Notes(Routing routing)
    {
        var network = routing.Network;
        var routes = new BestRoutes(network, network.Least, times: null);
        var boarding = new Boarding(network);
        var worse =
            from pair in network.Pairs.Zip(routing.Means)
            let ignored = network.Ignored(pair.First, routes)
            where ignored.Length > 0
            let otherwise = MeanWith(ignored, pair.First)
            where Minutes(pair.Second - otherwise) >= 1
            orderby pair.First.Demand.Passengers * (pair.Second - otherwise) descending
            let demand = pair.First.Demand
            select $"{demand.Origin} to {demand.Destination} in {Minutes(otherwise)} minutes in place of {Minutes(pair.Second)}";
        return worse.ToList() is [_, ..] pairs
            ? ["Passengers are taken to ignore departures with more changes that are no quicker. "
                + $"Those alone would serve some better: {Cells.FirstOf(pairs, MostNamed, "; ")}."]
            : [];

        double Minutes(double steps) => Math.Round(steps * network.Design.MinutesPerStep);

        double MeanWith(int[] departures, Pair pair)
        {
            var choices = new Choice[departures.Length];
            var count = boarding.Choose(departures, routing.Distances.To(pair.Destination), routing.Times, choices);
            return boarding.Mean(choices.AsSpan(0, count));
        }
    }
}
