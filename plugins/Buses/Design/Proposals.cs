using Railtakt.Core.Replacement;
using Railtakt.Core.Tracks;

namespace Railtakt.Buses.Design;

/// <summary>A bus must run from one station to another then or soon after, since one has no train, or they are neighbours.</summary>
/// <param name="From">The one.</param>
/// <param name="To">The other.</param>
/// <param name="Time">When a bus in the train's place would leave.</param>
/// <param name="Lacking">Which of the two have no train.</param>
internal sealed record Need(PointId From, PointId To, Instant Time, ImmutableArray<PointId> Lacking);

/// <summary>The trips that could stand in for lost stretches: stopping and express, timed to the trains at either end.</summary>
internal sealed class Proposals
{
    // A train that is further off is no connection.
    private static readonly Duration LongestConnection = Duration.Minutes(20);

    private readonly Infrastructure _tracks;
    private readonly Roads _roads;
    private readonly StationBoards _boards;
    private readonly Duration _leeway;
    private readonly HashSet<PointId> _losing;

    public Proposals(Plan plan, List<Gap> gaps, Roads roads, StationBoards boards, BusOptions options)
    {
        _tracks = plan.Infrastructure;
        _roads = roads;
        _boards = boards;
        _leeway = options.Leeway;
        _losing = [.. gaps.SelectMany(gap => gap.Points)];
        gaps.ForEach(Propose);
    }

    public List<BusTrip> Trips { get; } = [];

    public List<Need> Needs { get; } = [];

    /// <summary>The stations that lose their trains, and where no bus can take them.</summary>
    public HashSet<PointId> Unreachable { get; } = [];

    private static Instant Floor(Instant time) => time - (time - default(Instant)).Modulo(Duration.Minutes(1));

    private static BusTrip Leaving(BusTrip trip, Instant time) =>
        trip.Shifted(time - trip.Calls[0].Time);

    private void Propose(Gap lost)
    {
        var whole = AtOpenStops(lost);
        var unserved = lost.Stops[(lost.Arrives is null ? 0 : 1)..^(lost.Leaves is null ? 0 : 1)];
        Unreachable.UnionWith(Lacking(lost, unserved).Where(station => whole is null || _roads.IsBarred(station)));
        if (whole is null)
        {
            return;
        }

        Trips.Add(Timed(whole, whole.Stops)[0] with { IsLikeTrain = true });
        var parts = WithoutTrains(whole).ToList();
        Trips.AddRange(parts.SelectMany(gap => Patterns(gap).SelectMany(stops => Timed(gap, stops))));
        foreach (var gap in parts)
        {
            var trip = Timed(gap, gap.Stops)[0];
            for (var hop = 0; hop < gap.Stops.Length - 1; hop++)
            {
                var lacking = Lacking(gap, gap.Stops.Slice(hop, 2)).ToList();
                if (lacking.Count > 0 || AreNeighbours(gap, hop))
                {
                    Needs.Add(new(trip.Calls[hop].Point, trip.Calls[hop + 1].Point, trip.Calls[hop].Time, [.. lacking]));
                }
            }
        }
    }

    private bool AreNeighbours(Gap gap, int hop) =>
        !gap.Planned.Calls[(gap.Stops[hop] + 1)..gap.Stops[hop + 1]].Any(call => _tracks[call.Point].IsStation());

    private IEnumerable<PointId> Lacking(Gap gap, ImmutableArray<int> stops) =>
        stops.Where(at => !_boards.HasTrainFor(gap.Planned, at, _leeway)).Select(at => gap.Planned.Calls[at].Point);

    // Where buses cannot stop at an end, they go on to the train's next stop.
    private Gap? AtOpenStops(Gap gap)
    {
        var calls = gap.Planned.Calls;
        var open = Enumerable.Range(0, calls.Length).Where(at => calls[at].IsPublic && !_roads.IsBarred(calls[at].Point)).ToList();
        var (barsFirst, barsLast) = (_roads.IsBarred(gap.First.Point), _roads.IsBarred(gap.Last.Point));
        ImmutableArray<int> stops =
        [
            .. open.Where(at => at < gap.Stops[0]).TakeLast(barsFirst ? 1 : 0),
            .. gap.Stops.Where(at => !_roads.IsBarred(calls[at].Point)),
            .. open.Where(at => at > gap.Stops[^1]).Take(barsLast ? 1 : 0),
        ];
        return stops.Length < 2 ? null : new(gap.Planned, stops, barsFirst ? null : gap.Arrives, barsLast ? null : gap.Leaves);
    }

    // A train that is cancelled throughout needs a bus only where no other train goes.
    private IEnumerable<Gap> WithoutTrains(Gap gap)
    {
        var calls = gap.Stops.Select(position => gap.Planned.Calls[position]).ToList();
        for (int first = 0, last = 0; last < calls.Count; last++)
        {
            var isEnd = last == calls.Count - 1;
            if (isEnd || _boards.HasTrain(calls[last].Point, calls[last + 1].Point, calls[last].Departure, _leeway))
            {
                if (last > first)
                {
                    yield return new(gap.Planned, gap.Stops[first..(last + 1)], first == 0 ? gap.Arrives : null, isEnd ? gap.Leaves : null);
                }

                first = last + 1;
            }
        }
    }

    // The train's own stops, all that lose trains, and none.
    private IEnumerable<ImmutableArray<int>> Patterns(Gap gap)
    {
        var (first, last) = (gap.Stops[0], gap.Stops[^1]);
        var between = Enumerable.Range(first + 1, last - first - 1)
            .Where(at => _losing.Contains(gap.Planned.Calls[at].Point) && !_roads.IsBarred(gap.Planned.Calls[at].Point));
        ImmutableArray<int>[] patterns = [gap.Stops, [first, .. between, last], [first, last]];
        return patterns.DistinctBy(stops => stops.Length)
            .Where(stops => stops.Length > 2 || stops == gap.Stops || gap.First.Point != gap.Last.Point);
    }

    // One waits for the train at its start, and one is in time for that at its end.
    private List<BusTrip> Timed(Gap gap, ImmutableArray<int> stops)
    {
        var calls = gap.Planned.Calls;
        List<BusCall> way = [new(gap.First.Point, Floor(gap.First.Departure))];
        foreach (var (from, to) in stops.Zip(stops.Skip(1)))
        {
            var passed = Enumerable.Range(from, to - from + 1).Where(at => at == from || at == to || _losing.Contains(calls[at].Point));
            way.Add(new(calls[to].Point, way[^1].Time + _roads.Passing([.. passed.Select(at => calls[at].Point)])));
        }

        var trip = new BusTrip([.. way]) { Replaces = gap.Planned };
        List<BusTrip> trips = [];
        if (Feeder(gap) is { } arrival)
        {
            trips.Add(Leaving(trip, Floor(arrival + _roads.Transfer(gap.First.Point) + new Duration(59))));
        }

        if (Onward(gap) is { } departure)
        {
            trips.Add(Leaving(trip, Floor(departure - _roads.Transfer(gap.Last.Point) - (way[^1].Time - way[0].Time))));
        }

        return trips.Count > 0 ? trips : [trip];
    }

    // The last that the planned train connected from, so that every such connection is kept.
    private Instant? Feeder(Gap gap)
    {
        var (point, planned) = (gap.First.Point, gap.First.Departure);
        return gap.Arrives ?? (_boards.LastArrival(point, planned, gap.Points.ElementAt(1)) is { Before: var before }
            ? planned - (before <= LongestConnection ? before : _roads.Transfer(point))
            : null);
    }

    private Instant? Onward(Gap gap)
    {
        var (point, planned) = (gap.Last.Point, gap.Last.Arrival);
        return gap.Leaves ?? (_boards.FirstDeparture(point, planned, gap.Points.ElementAt(^2)) is { After: var after }
            ? planned + (after <= LongestConnection ? after : _roads.Transfer(point))
            : null);
    }
}
