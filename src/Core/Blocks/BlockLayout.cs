using Railtakt.Dispatching;

namespace Railtakt.Core.Blocks;

/// <summary>The plan's block sections and routes, for looking up.</summary>
internal sealed class BlockLayout(Plan plan)
{
    /// <summary>What a train stands on where a point has no tracks among the blocks.</summary>
    public const string NoTrack = "";

    private readonly Dictionary<string, Block> _blocks = plan.Blocks.ToDictionary(block => block.Id);
    private readonly ILookup<PointId?, Block> _tracks = plan.Blocks.ToLookup(block => block.Point);
    private readonly ILookup<(PointId, PointId), BlockRoute> _routes = plan.BlockRoutes.ToLookup(route => (route.From, route.To));

    public Block this[string id] => _blocks[id];

    public bool HasTracks(PointId point) => _tracks.Contains(point);

    /// <summary>Whether the train's run after this call goes over block sections.</summary>
    public bool Covers(Train train, int position) => position >= 0 && position < train.Calls.Length - 1
        && (HasTracks(train.Calls[position].Point) || HasTracks(train.Calls[position + 1].Point) || _routes.Contains((train.Calls[position].Point, train.Calls[position + 1].Point)));

    /// <summary>Whether a train can stay on its track until it leaves as another. Where trains keep to their own side, one that is short-turned cannot.</summary>
    public bool CanStay(Train arriving, Train departing) => !HasTracks(departing.Calls[0].Point) || TracksFor(arriving, arriving.Calls.Length - 1).Any(track =>
        RoutesAfter(arriving, arriving.Calls.Length - 2).Any(route => route.Blocks[^1] == track.Id) && RoutesAfter(departing, 0).Any(route => route.Blocks[0] == track.Id));

    public IEnumerable<Block> TracksFor(Train train, int position) => _tracks[train.Calls[position].Point].Where(track => track.HasPlatform || train.IsFreight || !train.Calls[position].Stops);

    public IEnumerable<BlockRoute> RoutesAfter(Train train, int position) => _routes[(train.Calls[position].Point, train.Calls[position + 1].Point)].Where(route => route.IsFor(train));
}
