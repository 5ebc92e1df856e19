using Railtakt.Core.Blocks;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Stations;

/// <summary>The alternative graph of a day's station areas (Dollevoet et al. 2012, sections 3 and 5), and the way back to a timetable.</summary>
internal sealed class StationModel
{
    private readonly DayNetwork _network;
    private readonly Movement[] _movements;
    private readonly Routes _shape;
    private readonly List<Link> _turnarounds;

    // The graph's times are never negative. They count from when a train may first stand at its platform, before the day starts.
    private readonly int _offset;

    public StationModel(DayNetwork network)
    {
        var plan = network.Plan;
        var running = plan.Dates is null ? plan : plan with { Trains = network.Day.Planned, Turnarounds = network.Day.Turnarounds };
        if (MissingRoute.In(running) is [_, ..] missing)
        {
            throw new BadInputException(missing.ConvertAll(route => route.Problem));
        }

        var layout = new BlockLayout(network.Plan);
        _network = network;
        var earliest = network.Day.Planned.Select(run => run.Calls[0].Departure).Append(network.Day.Start).Min();
        _offset = Duration.Max(plan.Norms.TerminalTime, plan.Norms.ShuntTime).Seconds - earliest.Seconds;
        var staying = network.Day.Turnarounds.Where(turn => !turn.Shunted).Select(turn => network.NumberOf(new(turn.Departing, 0, false))).Where(at => layout.HasTracks(network.CallOf(at).Point)).ToHashSet();
        var vehicles = Enumerable.Range(0, network.Count).Where(at => network.IsFirst(at) && !staying.Contains(at + 1))
            .Select(first => new VehicleGraph(network, layout, [.. Calls(first, staying)]).Operations.ToList()).ToList();
        _movements = [.. vehicles.SelectMany(vehicle => vehicle).Select(operation => operation.Movement)];
        _turnarounds = [.. network.TurnedFrom.Index().Where(turn => turn.Item >= 0 && !staying.Contains(turn.Index)).Select(turn => new Link(turn.Item, turn.Index, LeastTurnaround(turn.Item).Seconds))];
        var handovers = network.TakesOverFrom
            .SelectMany((feeders, at) => feeders.Select(feeder => new Link(feeder.Arrival, at, feeder.Least)));
        _turnarounds = [.. _turnarounds, .. handovers];
        _shape = new([.. vehicles.Select(vehicle => vehicle.Select(operation => Operation(operation.Movement, operation.Successors)).ToImmutableArray())], [.. _movements.Select(movement => movement.Event)]);
        IsInArea = [.. Enumerable.Range(0, network.Count).Select(at => network.IsReal(at) && layout.Covers(network.Runs[at], network.Positions[at] - (DayNetwork.IsArrival(at) ? 1 : 0)))];

        // A shunted train stands on a track at both ends of its wait.
        Duration LeastTurnaround(int arrival) => Duration.Max(network.Plan.Norms.MinTurnaround, layout.HasTracks(network.CallOf(arrival).Point) ? network.Plan.Norms.ShuntTime * 2 : Duration.Zero);
    }

    /// <summary>By event.</summary>
    public bool[] IsInArea { get; }

    /// <param name="times">Each event's release time.</param>
    /// <param name="due">Its due date.</param>
    /// <param name="connections">The fixed arcs between trains.</param>
    /// <param name="weight">The price of a second of delay to an arrival at a stop, or at the end of a route.</param>
    /// <param name="minimisesMaximum">Whether the objective is (14).</param>
    public OperationGraph Graph(
        int[] times, int[] due, IEnumerable<Connection> connections, Func<int, double> weight, bool minimisesMaximum)
    {
        var weights = _network.RealArrivals().Where(at => _network.IsStop(at) || _network.IsAtEnd(at) || IsInArea[at]).ToDictionary(at => at, weight);
        var costs =
            from operation in Enumerable.Range(0, _movements.Length)
            let at = _movements[operation].Event
            where weights.ContainsKey(at)
            let train = _shape.TrainOf[operation]
            select new OperationCost(train, operation - _shape.First[train], due[at] + _offset, weights[at]);
        var links = connections.Select(connection => new Link(_network.NumberOf(connection.Arrival), _network.NumberOf(connection.Departure), connection.Least.Seconds));
        return new(_shape, Array.ConvertAll(_movements, movement => Math.Max((long)movement.Earliest(times) + _offset, 0)), [.. costs], [.. _turnarounds, .. links]) { MinimisesMaximum = minimisesMaximum };
    }

    /// <summary>The runs that a vehicle of the graph makes.</summary>
    public HashSet<TrainId> RunsOf(OperationGraph graph, int vehicle) => [.. _movements[graph.First[vehicle]..graph.First[vehicle + 1]].Select(movement => _network.Runs[movement.Call].Id)];

    public Disposition Read(OperationGraph graph, long[] moments)
    {
        var (times, uses) = ((int[])[.. _network.Planned], new List<BlockUse>());
        var route = Enumerable.Range(0, graph.Count).Where(operation => moments[operation] != Moment.None).Select(operation => (Movement: _movements[operation], Time: new Instant((int)Moment.Time(moments[operation]) - _offset)));
        foreach (var ((movement, time), (next, end)) in route.Zip(route.Skip(1)))
        {
            if (movement.Event >= 0)
            {
                times[movement.Event] = time.Seconds;
            }

            if (movement.Block is { Id: var block })
            {
                var use = new BlockUse(_network.Runs[movement.Call].Id, _network.Positions[movement.Call], block, time, end);
                if (movement.Event == movement.Call)
                {
                    // It has run into this track, and now stands on it.
                    use = uses[^1] with { Leaves = end };
                    uses.RemoveAt(uses.Count - 1);
                }

                uses.AddRange(next.Event >= 0 && _network.Runs[next.Event].Id != use.Train ? [use with { Leaves = time }, new(_network.Runs[next.Event].Id, 0, block, time, end)] : [use]);
            }
        }

        return _network.Day with { Actual = _network.RunsAt(times), Blocks = [.. uses] };
    }

    // A block's setup time is the same for every train, so it can be added to the release of the one before.
    private static Operation Operation(Movement movement, ImmutableArray<int> successors) =>
        new(movement.Duration, movement.Block is { } block ? [new(block.Id, (block.Release + block.Setup).Seconds)] : [], successors);

    private IEnumerable<(int Arrival, int Departure)> Calls(int first, HashSet<int> staying)
    {
        for (var (arrival, isOver) = (first, false); !isOver;)
        {
            var departure = staying.Contains(_network.TurnsInto[arrival]) ? _network.TurnsInto[arrival] : arrival + 1;
            yield return (arrival, departure);
            (arrival, isOver) = (departure + 1, !_network.IsReal(departure));
        }
    }
}
