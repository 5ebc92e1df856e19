using Railtakt.Core.Dated;

namespace Railtakt.Ttap.Duties;

/// <summary>Chains the passenger trains of real days into the fewest duties that keep the stated links between them.</summary>
internal sealed class Rostering
{
    private readonly Duration _turnaround;
    private readonly Dictionary<TrainId, Trip> _trips;
    private readonly Dictionary<TrainId, Trip> _next = [];
    private readonly HashSet<TrainId> _followers = [];

    /// <param name="plan">The timetable.</param>
    /// <param name="planned">The one that it was adjusted from, or itself.</param>
    public Rostering(Plan plan, Plan planned)
    {
        _turnaround = plan.Norms.MinTurnaround;
        _trips = plan.Trains.Where(train => !train.IsFreight).ToDictionary(train => train.Id, Trip.Of);
        var links = plan.Turnarounds.Select(turn => (turn.Arriving, turn.Departing))
            .Concat(plan.Continuations.Select(link => (link.Arriving, link.Departing)))
            .Concat(InBlocks(plan, planned));
        foreach (var (arriving, departing) in links)
        {
            if (_trips.TryGetValue(arriving, out var one) && _trips.TryGetValue(departing, out var next)
                && one.Arrives <= next.Leaves && one.Leaves < next.Leaves && !_next.ContainsKey(arriving) && _followers.Add(departing))
            {
                _next[arriving] = next;
            }
        }
    }

    /// <summary>The set that came last leaves first, so that a spare one stands still.</summary>
    public List<Duty> With(IEnumerable<Trip> emptyRuns)
    {
        var starts = _trips.Where(trip => !_followers.Contains(trip.Key)).Select(trip => trip.Value).Concat(emptyRuns);
        var underWay = new PriorityQueue<Duty, (Instant Ready, int Order)>();
        var standing = new Dictionary<(PointId, string), Stack<Duty>>();
        List<Duty> duties = [];
        foreach (var (order, first) in starts.OrderBy(trip => trip.Leaves).Index())
        {
            while (underWay.TryPeek(out var come, out var due) && due.Ready <= first.Leaves)
            {
                Pool(come.Trips[^1].To, come.Trips[^1].Type).Push(underWay.Dequeue());
            }

            if (!Pool(first.From, first.Type).TryPop(out var duty))
            {
                duties.Add(duty = new([]));
            }

            for (var trip = first; trip is not null; trip = trip.Train is { } train ? _next.GetValueOrDefault(train) : null)
            {
                duty.Trips.Add(trip);
            }

            underWay.Enqueue(duty, (duty.Trips[^1].Arrives + _turnaround, order));
        }

        return duties;

        Stack<Duty> Pool(PointId point, string type) =>
            standing.TryGetValue((point, type), out var pool) ? pool : standing[(point, type)] = [];
    }

    // Two trains of a block stay linked while the one still reaches its end and the other still has its start.
    private static IEnumerable<(TrainId, TrainId)> InBlocks(Plan plan, Plan planned)
    {
        var parts = plan.Trains.ToLookup(train => ReferenceEquals(plan, planned) ? train.Id : train.Original ?? train.Id);
        return
            from train in planned.Trains
            where !string.IsNullOrEmpty(train.Columns.Find(RunNames.Block))
            orderby train.Calls[0].Departure
            group train by (train.Columns.Find(RunNames.Block), train.Columns.Find(RunNames.ServiceDate)) into block
            from pair in block.Zip(block.Skip(1))
            from ending in parts[pair.First.Id].Where(part => part.Calls[^1].Point == pair.First.Calls[^1].Point).TakeLast(1)
            from starting in parts[pair.Second.Id].Where(part => part.Calls[0].Point == pair.Second.Calls[0].Point).Take(1)
            select (ending.Id, starting.Id);
    }
}
