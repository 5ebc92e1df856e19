using Railtakt.Core.Passengers;

namespace Railtakt.Spot.Linearised;

/// <summary>A way from a departure to the destination, with the bounds of its perceived length.</summary>
internal sealed record Route(int Departure, ImmutableArray<Link> Links, double Least, double Most);

internal sealed record RoutedPair(Pair Pair, ImmutableArray<Route> Routes)
{
    public int[] Departures { get; } = [.. Routes.Select(route => route.Departure).Distinct()];
}

/// <summary>The routes that the model lets each pair choose from (section 3.4.1), under the reductions of section 3.5.1.</summary>
internal sealed class RouteGeneration
{
    private readonly PassengerNetwork _network;
    private readonly LinearisedOptions _options;
    private readonly CancellationToken _stop;
    private readonly BestRoutes _bestRoutes;
    private readonly List<Link> _way = [];

    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public RouteGeneration(PassengerNetwork network, LinearisedOptions options, CancellationToken stop)
    {
        (_network, _options, _stop, _bestRoutes) = (network, options, stop, new(network, network.Least, times: null));
        var routed = network.Pairs.Select(pair => new RoutedPair(pair, [.. pair.Departures.SelectMany(departure => From(departure, pair.Destination))]));
        Pairs = Largest([.. routed.Where(pair => pair.Routes.Any(route => !options.DirectPairsOnly || !route.Links.Any(link => link.IsChange)))], options.PassengerShare);
        IsComplete &= Pairs.Count == network.Pairs.Length && !options.FirstTrain;
    }

    public List<RoutedPair> Pairs { get; }

    /// <summary>Whether nothing was left out that any timetable could make useful, so that the model's bound holds for the true objective.</summary>
    public bool IsComplete { get; private set; } = true;

    public static List<RoutedPair> Largest(List<RoutedPair> pairs, Share share)
    {
        var (largest, missing) = (new List<RoutedPair>(), (double)share.Fraction * pairs.Sum(pair => pair.Pair.Demand.Passengers));
        foreach (var pair in pairs.OrderByDescending(pair => pair.Pair.Demand.Passengers))
        {
            if (missing > 0 || share.Fraction == 1)
            {
                largest.Add(pair);
                missing -= pair.Pair.Demand.Passengers;
            }
        }

        return largest;
    }

    private List<Route> From(int departure, int destination)
    {
        var (best, found) = (RouteOver(departure, _bestRoutes.Links(departure, destination).Select(place => _network.Links[place])), new List<Route>());
        var longest = best.Least + (_options.MaxDetour.Seconds / 60.0 / _network.Design.MinutesPerStep);
        Extend(departure, 0, 0);
        var kept = !_options.BusiestTransferOnly ? found : found.GroupBy(route => string.Join(' ', route.Links.Where(link => link.IsChange).Select(link => LastOfTrain(link.To))))
            .Select(same => same.OrderByDescending(route => route.Links.Where(link => link.IsChange).Sum(link => Traffic(link.From))).ThenBy(route => route.Least).First()).ToList();
        IsComplete &= kept.Count == found.Count;
        return kept;

        void Extend(int at, double length, int changes)
        {
            _stop.ThrowIfCancellationRequested();
            if (_way.Count > 0 && _network.Arrivals[destination].Contains(at))
            {
                found.Add(RouteOver(departure, _way));
                return;
            }

            foreach (var link in _network.Links[_network.FirstLinks[at].._network.FirstLinks[at + 1]].Where(link => link.To != departure && !_way.Exists(taken => taken.To == link.To)))
            {
                var (further, moreChanges) = (length + _network.Perceived(link, _network.Steps(link, null)), changes + (link.IsChange ? 1 : 0));
                var least = further + _network.Least[link.To, destination];
                if (least > best.Most + 1e-3 || least > longest + 1e-3 || moreChanges > _options.MaxTransfers)
                {
                    IsComplete &= least > best.Most + 1e-3;
                    continue;
                }

                _way.Add(link);
                Extend(link.To, further, moreChanges);
                _way.RemoveAt(_way.Count - 1);
            }
        }
    }

    private Route RouteOver(int departure, IEnumerable<Link> way)
    {
        ImmutableArray<Link> links = [.. way];
        return new(departure, links, links.Sum(link => _network.Perceived(link, _network.Steps(link, null))),
            links.Sum(link => _network.Perceived(link, link.Activities.Sum(activity => activity.Lower + Math.Min(activity.Span, _network.Problem.Period - 1)))));
    }

    private int Traffic(int at) => _network.StationOf[at] < 0 ? 0 : _network.Departures[_network.StationOf[at]].Length;

    private int LastOfTrain(int at)
    {
        for (var left = _network.StationOf.Length; left > 0 && _network.FirstLinks[at] < _network.FirstLinks[at + 1] && _network.Links[_network.FirstLinks[at]] is { IsChange: false } ride; left--)
        {
            at = ride.To;
        }

        return at;
    }
}
