using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic.Search;

namespace Railtakt.Spot.Search;

/// <summary>
/// Prices changes of trains by their passengers. Where a line's trains move as one, whoever misses one takes the next, so the
/// changes between two lines share a price: the shortest of their waits.
/// </summary>
internal sealed class TransferPrices
{
    private readonly List<(CostTerm Term, int[] Links)> _groups = [];

    public TransferPrices(PassengerNetwork network, SearchSpace space)
    {
        var (nodes, period, shapes) = (space.Contraction, network.Problem.Period, new Dictionary<string, Shape>());

        // Without adaption time, passengers pick their first train freely too.
        var alternatives =
            from link in network.Links.Index()
            where link.Item.IsChange
            group (link.Index, Change: link.Item.Activities[0], Begins: nodes.NodeDifference(link.Item.From, link.Item.To, link.Item.Activities[0].Lower))
            by (From: nodes.NodeOf(link.Item.From), To: nodes.NodeOf(link.Item.To), Station: network.StationOf[link.Item.From], network.Perception.AdaptionWeight == 0 ? 0 : link.Item.From);
        foreach (var same in alternatives.GroupBy(group => (group.Key.From, group.Key.To, string.Join(' ', group.Select(link => link.Begins).Distinct().Order()))))
        {
            var first = same.First().MinBy(link => link.Begins);
            var starts = same.First().Select(link => link.Begins - first.Begins).Distinct().Order().ToArray();
            var key = string.Join(' ', starts);
            shapes[key] = shapes.GetValueOrDefault(key) ?? new(period, time => time - starts.Last(start => start <= time));
            _groups.Add((new(first.Change.From, first.Change.To, shapes[key], first.Change.Lower, network.Perception.TransferWeight), [.. same.SelectMany(group => group).Select(link => link.Index)]));
        }
    }

    public void AddTo(List<CostTerm> terms, double[] flows, double least)
    {
        foreach (var (term, links) in _groups)
        {
            var passengers = 0.0;
            foreach (var link in links)
            {
                passengers += flows[link];
            }

            if (passengers > least)
            {
                terms.Add(term with { Scale = term.Scale * passengers });
            }
        }
    }
}
