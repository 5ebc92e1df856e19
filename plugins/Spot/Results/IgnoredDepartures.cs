using Railtakt.Core;
using Railtakt.Core.Passengers;

namespace Railtakt.Spot.Results;

/// <summary>Tells where departures that passengers are taken to ignore would serve them. An added train can hide such ones.</summary>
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
            let gain = Gain(pair.First, pair.Second, ignored)
            where Minutes(gain) >= 1
            orderby pair.First.Demand.Passengers * gain descending
            select $"{pair.First.Demand.Origin} to {pair.First.Demand.Destination} by {Minutes(gain)} min";
        return worse.ToList() is [_, ..] pairs
            ? ["Passengers are taken to ignore departures with more changes that are no quicker, so an added train can raise the figures. "
                + $"Those departures could serve some better: {Cells.FirstOf(pairs, MostNamed, "; ")}."]
            : [];

        // As they run, or if all were best spaced.
        double Gain(Pair pair, double mean, int[] ignored)
        {
            var asConsidered = BestSpacing.Mean(network, pair.Departures, pair.Destination);
            var withAll = BestSpacing.Mean(network, [.. pair.Departures, .. ignored], pair.Destination);
            return Math.Max(mean - MeanWith(ignored, pair), asConsidered - withAll);
        }

        double Minutes(double steps) => Math.Round(steps * network.Design.MinutesPerStep);

        double MeanWith(int[] departures, Pair pair)
        {
            var choices = new Choice[departures.Length];
            var count = boarding.Choose(departures, routing.Distances.To(pair.Destination), routing.Times, choices);
            return boarding.Mean(choices.AsSpan(0, count));
        }
    }
}
