using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic.Search;

namespace Railtakt.Spot.Search;

/// <summary>
/// Prices the time between departures that serve the same passengers. A slice of L steps before a route of length Y costs
/// L × (weight × L / 2 + Y) / period for each of them, which is a square and a slope in the time between two departures.
/// </summary>
internal sealed class AdaptionPrices
{
    private readonly PassengerNetwork _network;
    private readonly Shape _square;
    private readonly Shape _slope;

    // By station, for each two of its departures, which go by their places there.
    private readonly (double Square, double Slope)[][] _prices;
    private readonly int[] _places;

    public AdaptionPrices(PassengerNetwork network, SearchSpace space)
    {
        var period = network.Problem.Period;
        (_network, _square, _slope, _places) = (network, new(period, time => (double)time * (time - period) / period), space.Slack, new int[network.StationOf.Length]);
        _prices = Array.ConvertAll(network.Departures, departures => new (double, double)[departures.Length * (departures.Length - 1) / 2]);
        foreach (var (place, departure) in network.Departures.SelectMany(departures => departures.Index()))
        {
            _places[departure] = place;
        }
    }

    /// <summary>
    /// Blends the routing in. Exactly, only successive departures are priced, which holds while they keep their order. Otherwise
    /// each departure is taken to follow every other equally often, which lets them pass each other.
    /// </summary>
    public void Blend(Routing routing, double share, bool isExact)
    {
        foreach (var station in _prices)
        {
            foreach (ref var prices in station.AsSpan())
            {
                prices = (prices.Square * (1 - share), prices.Slope * (1 - share));
            }
        }

        for (var pair = 0; pair < _network.Pairs.Length; pair++)
        {
            var choices = routing.Choices(pair);
            var partners = isExact ? Math.Min(1, choices.Length - 1) : choices.Length - 1;
            var passengers = share * _network.Pairs[pair].Demand.Passengers / Math.Max(partners, 1);
            var (station, square) = (_prices[_network.Pairs[pair].Origin], passengers * _network.Perception.AdaptionWeight / 2);
            for (var i = 0; i < choices.Length; i++)
            {
                var (own, slope) = (_places[choices[i].Departure], square + (passengers * choices[i].Length / _network.Problem.Period));
                for (var back = i + 1; back <= i + partners; back++)
                {
                    // The square is the same both ways round, and the slope changes its sign, so one entry serves both.
                    var before = _places[choices[back < choices.Length ? back : back - choices.Length].Departure];
                    ref var prices = ref station[before < own ? Entry(before, own) : Entry(own, before)];
                    prices = (prices.Square + square, prices.Slope + (before < own ? slope : -slope));
                }
            }
        }
    }

    public void AddTo(List<CostTerm> terms, double least)
    {
        foreach (var (departures, station) in _network.Departures.Zip(_prices))
        {
            for (var second = 1; second < departures.Length; second++)
            {
                for (var first = 0; first < second; first++)
                {
                    ref var prices = ref station[Entry(first, second)];
                    prices = prices.Square > least ? prices : default;
                    if (prices.Square > 0)
                    {
                        terms.Add(new(departures[first], departures[second], _square, 0, prices.Square));
                    }

                    if (Math.Abs(prices.Slope) > least)
                    {
                        terms.Add(new(departures[first], departures[second], _slope, 0, prices.Slope));
                    }
                }
            }
        }
    }

    private static int Entry(int first, int second) => (second * (second - 1) / 2) + first;
}
