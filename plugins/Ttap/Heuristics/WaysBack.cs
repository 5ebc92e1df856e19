using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>
/// The trains of one type as a graph. Where they are given up from a point that lacks a vehicle to one that has a vehicle left over,
/// both points are in balance again, and so are all between.
/// </summary>
internal sealed class WaysBack
{
    // A new cut end needs a partner and a platform, so it counts for a share of the whole service.
    private const double SharePerCut = 0.1;

    private readonly ILookup<PointId, Span> _leaving;
    private readonly Dictionary<PointId, int> _surplus = [];

    public WaysBack(Problem problem, Schedule schedule, Train like)
    {
        var services = problem.Network.Services.Index().Where(service => service.Item.Train.Type == like.Type).ToList();
        foreach (var train in services.Select(service => service.Item.Train).DistinctBy(train => train.Id))
        {
            Move(from: train.Calls[^1].Point, to: train.Calls[0].Point);
        }

        foreach (var leg in services.SelectMany(service => service.Item.Legs).Where(leg => schedule.Holds(leg.Runs)))
        {
            Move(leg.Departure.Call.Point, leg.Arrival.Call.Point);
        }

        _leaving = services.SelectMany(service => SpansOf(service.Index, problem, schedule)).ToLookup(span => span.From);
    }

    /// <summary>The cheapest that leads to a vehicle that is left over; null if there is none, or no lack.</summary>
    public List<Span>? From(PointId lacking, Func<Span, bool> mayUse)
    {
        if (_surplus.GetValueOrDefault(lacking) >= 0)
        {
            return null;
        }

        var reached = new HashSet<PointId>();
        var open = new PriorityQueue<(PointId Point, ImmutableList<Span> Way), double>([((lacking, []), 0)]);
        while (open.TryDequeue(out var next, out var cost))
        {
            if (!reached.Add(next.Point))
            {
                continue;
            }

            if (_surplus.GetValueOrDefault(next.Point) > 0)
            {
                return [.. next.Way];
            }

            foreach (var span in _leaving[next.Point].Where(span => !reached.Contains(span.To) && mayUse(span)))
            {
                open.Enqueue((span.To, next.Way.Add(span)), cost + span.Cost);
            }
        }

        return null;
    }

    /// <summary>The services that begin, end or are cut at some points, and may need other partners there.</summary>
    public IEnumerable<int> EndingAt(HashSet<PointId> points) => _leaving.SelectMany(spans => spans)
        .Where(span => !span.Cuts && (points.Contains(span.From) || points.Contains(span.To)))
        .Select(span => span.Service);

    private static IEnumerable<Span> SpansOf(int service, Problem problem, Schedule schedule)
    {
        var segments = problem.Network.Services[service].Legs.GroupBy(leg => leg.Runs).ToList();
        var perCut = SharePerCut * segments.Sum(segment => problem.Prices.Of(!segment.Key));
        for (var first = 0; first < segments.Count; first++)
        {
            for (var last = first; Runs(last); last++)
            {
                Decision[] lost = [.. segments[first..(last + 1)].Select(segment => !segment.Key)];
                var cuts = (Runs(first - 1) ? 1 : 0) + (Runs(last + 1) ? 1 : 0);
                var (from, to) = (segments[first].First().Departure.Call.Point, segments[last].Last().Arrival.Call.Point);
                yield return new(service, from, to, lost, cuts > 0, lost.Sum(problem.Prices.Of) + (cuts * perCut));
            }
        }

        bool Runs(int segment) => segment >= 0 && segment < segments.Count && schedule.Holds(segments[segment].Key);
    }

    private void Move(PointId from, PointId to)
    {
        _surplus[from] = _surplus.GetValueOrDefault(from) - 1;
        _surplus[to] = _surplus.GetValueOrDefault(to) + 1;
    }

    /// <summary>Some segments of a service in a row, with the decisions that give them up, and whether that cuts it anew.</summary>
    internal sealed record Span(int Service, PointId From, PointId To, Decision[] Lost, bool Cuts, double Cost);
}
