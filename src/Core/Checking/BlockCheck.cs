using Railtakt.Dispatching;

namespace Railtakt.Core.Checking;

/// <summary>Dispatched trains follow routes that exist, in step with their timetable, and no two blocking times overlap.</summary>
internal sealed class BlockCheck(Plan plan, Disposition day)
{
    private const string Rule = "blocking";

    private readonly Dictionary<string, Block> _blocks = plan.Blocks.ToDictionary(block => block.Id);
    private readonly HashSet<PointId?> _detailed = [.. plan.Blocks.Select(block => block.Point)];
    private readonly ILookup<(PointId, PointId), BlockRoute> _routes = plan.BlockRoutes.ToLookup(route => (route.From, route.To));
    private readonly ILookup<(TrainId, int), BlockUse> _uses = day.Blocks.ToLookup(use => (use.Train, use.Position));
    private readonly Availability _open = new(plan);

    public IEnumerable<Conflict> Find() => day.Blocks.IsEmpty ? [] : [.. OffRoute(), .. Overlaps()];

    private IEnumerable<Conflict> OffRoute() =>
        from run in day.Planned.Zip(day.Actual)
        from position in Enumerable.Range(0, run.First.Calls.Length - 1)
        let call = run.Second.Calls[position]
        where !FollowsRoute(run.First, run.Second, position)
        select new Conflict(Rule, call.Point.Value, call.Departure, [run.First.Id], $"{run.First.Id} does not follow a route from here");

    private bool FollowsRoute(Train planned, Train train, int position)
    {
        var (from, to) = (train.Calls[position], train.Calls[position + 1]);
        var (startsOnTrack, endsOnTrack) = (_detailed.Contains(from.Point), _detailed.Contains(to.Point));
        if (!startsOnTrack && !endsOnTrack && !_routes.Contains((from.Point, to.Point)))
        {
            return true;
        }

        List<BlockUse> way = [.. _uses[(train.Id, position)].TakeLast(startsOnTrack ? 1 : 0), .. _uses[(train.Id, position + 1)]];
        var least = DispositionCheck.LeastRun(plan, _open, planned, position);
        return _routes[(from.Point, to.Point)].Any(route => route.IsFor(train) && route.Blocks.SequenceEqual(way.Select(use => use.Block)) && train.RunAfter(position) >= least + route.ExtraTime)
            && way.Zip(way.Skip(1)).All(pair => pair.First.Leaves == pair.Second.Enters && pair.First.Enters <= pair.First.Leaves)
            && (startsOnTrack ? way[0].Leaves : way[0].Enters) == from.Departure
            && (endsOnTrack ? way[^1].Enters <= to.Arrival && to.Departure <= way[^1].Leaves : (startsOnTrack && way.Count == 1) || way[^1].Leaves == to.Arrival)
            && (!startsOnTrack || MayStand(train, from, way[0])) && (!endsOnTrack || MayStand(train, to, way[^1]));
    }

    private bool MayStand(Train train, Call call, BlockUse track) => train.IsFreight || !call.Stops || _blocks[track.Block].HasPlatform;

    private IEnumerable<Conflict> Overlaps()
    {
        // Trains that turn at a track are one train to the signals.
        var (vehicles, calls) = (day.Actual.ToDictionary(train => train.Id, train => train.Id), day.Actual.ToDictionary(train => train.Id, train => train.Calls));
        foreach (var (arriving, departing, _) in day.Turnarounds.Where(turn => !turn.Shunted && _detailed.Contains(calls[turn.Departing][0].Point)).OrderBy(turn => calls[turn.Departing][0].Departure))
        {
            vehicles[departing] = vehicles[arriving];
            var (comes, goes) = (_uses[(arriving, calls[arriving].Length - 1)].LastOrDefault(), _uses[(departing, 0)].FirstOrDefault());
            if (comes.Block != goes.Block || comes.Leaves != goes.Enters)
            {
                yield return new(Rule, comes.Block ?? "", comes.Leaves, [arriving, departing], $"{arriving} does not stay on its track until it leaves as {departing}");
            }
        }

        foreach (var uses in day.Blocks.GroupBy(use => use.Block))
        {
            var (gap, ordered) = (_blocks[uses.Key].Release + _blocks[uses.Key].Setup, uses.OrderBy(use => use.Enters).ThenBy(use => use.Leaves).ToList());
            foreach (var (one, next) in ordered.Zip(ordered.Skip(1)).Where(pair => vehicles[pair.First.Train] != vehicles[pair.Second.Train] && pair.Second.Enters < pair.First.Leaves + gap))
            {
                yield return new(Rule, uses.Key, next.Enters, [one.Train, next.Train], $"{next.Train} enters before {one.Leaves + gap}, when it is free after {one.Train}");
            }
        }
    }
}
