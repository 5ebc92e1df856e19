using Railtakt.Core.Blocks;
using Railtakt.DelayManagement.Day;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Stations;

/// <summary>
/// The operations of one vehicle: a run, with those that it turns into at a platform. Outside the station areas they hold nothing,
/// so delays pass from one area to the next. They are built from the end, and routes share what they have in common.
/// </summary>
internal sealed class VehicleGraph
{
    private readonly DayNetwork _network;
    private readonly BlockLayout _layout;
    private readonly List<(Movement Movement, int[] Next)> _backwards = [];
    private readonly Dictionary<(Movement, string), int> _known = [];

    /// <param name="network">The day.</param>
    /// <param name="layout">Its station areas, with a route for every train.</param>
    /// <param name="calls">Each call's arrival and departure. At a turnaround they are of two runs.</param>
    public VehicleGraph(DayNetwork network, BlockLayout layout, List<(int Arrival, int Departure)> calls)
    {
        (_network, _layout) = (network, layout);
        var (exit, standing) = (Add(new(-1, calls[^1].Arrival, null, 0), []), new Dictionary<string, int>());
        foreach (var (arrival, departure) in Enumerable.Reverse(calls))
        {
            var (train, position, ahead) = (network.Runs[arrival], network.Positions[arrival], standing);
            standing = [];
            foreach (var track in layout.HasTracks(train.Calls[position].Point) ? layout.TracksFor(train, position).ToList<Block?>() : [null])
            {
                if ((network.IsReal(departure) ? Leave(departure, track, ahead) : [exit]) is [_, ..] next)
                {
                    standing[track?.Id ?? BlockLayout.NoTrack] = Add(Stand(arrival, departure, track), next);
                }
            }
        }

        Add(new(-1, calls[0].Arrival, null, 0), [.. standing.Values]);
    }

    /// <summary>In running order, with the places of their successors.</summary>
    public IEnumerable<(Movement Movement, ImmutableArray<int> Successors)> Operations =>
        Enumerable.Reverse(_backwards).Select(entry => (entry.Movement, entry.Next.Select(next => _backwards.Count - 1 - next).ToImmutableArray()));

    private Movement Stand(int arrival, int departure, Block? track)
    {
        var norms = _network.Plan.Norms;
        var isShunted = _network.TurnsInto[arrival] >= 0 || _network.TurnedFrom[departure] >= 0;
        var terminal = track is null ? 0 : (isShunted ? norms.ShuntTime : norms.TerminalTime).Seconds;
        return !_network.IsReal(arrival) ? new(-1, arrival, track, terminal)
            : new(arrival, arrival, track, !_network.IsReal(departure) ? terminal : departure == arrival + 1 ? _network.Least[departure] : norms.MinTurnaround.Seconds);
    }

    private int[] Leave(int departure, Block? track, Dictionary<string, int> ahead)
    {
        var (train, position) = (_network.Runs[departure], _network.Positions[departure]);
        if (!_layout.Covers(train, position))
        {
            return [Add(new(departure, departure + 1, null, _network.Least[departure + 1]), [ahead[BlockLayout.NoTrack]])];
        }

        var endsOnTrack = _layout.HasTracks(train.Calls[position + 1].Point);
        return Branch(0,
        [
            .. from route in _layout.RoutesAfter(train, position)
               let end = endsOnTrack ? route.Blocks[^1] : BlockLayout.NoTrack
               where (track is null || route.Blocks[0] == track.Id) && ahead.ContainsKey(end)
               select (Over(route, departure, skipped: track is null ? 0 : 1), ahead[end]),
        ]);
    }

    private List<Movement> Over(BlockRoute route, int departure, int skipped)
    {
        var blocks = route.Blocks.Skip(skipped).Select(Block? (id) => _layout[id]).DefaultIfEmpty().ToList();
        var (length, least) = (blocks.Sum(block => block?.LengthM ?? 1), _network.Least[departure + 1] + route.ExtraTime.Seconds);
        var (movements, covered) = (new List<Movement>(), 0.0);
        foreach (var block in blocks)
        {
            var (from, to) = ((int)Math.Round(least * covered / length), (int)Math.Round(least * (covered += block?.LengthM ?? 1) / length));
            movements.Add(new(movements.Count == 0 ? departure : -1, departure + 1, block, to - from) { OnRoute = (from, least) });
        }

        return movements;
    }

    private int[] Branch(int depth, List<(List<Movement> Movements, int End)> routes) =>
    [
        .. routes.Where(route => route.Movements.Count == depth).Select(route => route.End)
            .Concat(routes.Where(route => route.Movements.Count > depth).GroupBy(route => route.Movements[depth]).Select(same => Add(same.Key, Branch(depth + 1, [.. same])))).Distinct(),
    ];

    private int Add(Movement movement, int[] next)
    {
        var key = (movement, string.Join(' ', next.Order()));
        if (_known.TryAdd(key, _backwards.Count))
        {
            _backwards.Add((movement, next));
        }

        return _known[key];
    }
}
