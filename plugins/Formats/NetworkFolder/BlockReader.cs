using Railtakt.Core.Input;
using Railtakt.Dispatching;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Reads the block sections of the station areas, and the routes over them.</summary>
internal sealed class BlockReader
{
    public const char Separator = '>';

    private readonly OrderedDictionary<string, (Block Block, int Line)> _blocks = [];
    private readonly InfrastructureReader _infrastructure;
    private readonly HashSet<PointId?> _detailed;

    public BlockReader(InfrastructureReader infrastructure, IEnumerable<InputRow> blocks)
    {
        _infrastructure = infrastructure;
        foreach (var row in blocks)
        {
            ReadBlock(row);
        }

        _detailed = [.. Blocks.Select(block => block.Point)];
    }

    public ImmutableArray<Block> Blocks => [.. _blocks.Values.Select(entry => entry.Block)];

    public BlockRoute? ReadRoute(InputRow row)
    {
        if ((_infrastructure.PointIn(row, "from"), _infrastructure.PointIn(row, "to"), row.RequiredText("blocks")) is not ({ } from, { } to, { } text))
        {
            return null;
        }

        var route = new BlockRoute(from, to, [.. text.Split(Separator, StringSplitOptions.TrimEntries)])
        {
            Line = row.Text("line") ?? "",
            Type = row.Text("type") ?? "",
            Lane = row.Text("lane") is null ? null : TrainReader.LaneIn(row),
            ExtraTime = row.Seconds("extra_time") ?? Duration.Zero,
            Columns = row.OwnColumns,
        };
        if (FaultIn(route) is var (message, remedy))
        {
            row.Reject(message, remedy);
        }

        return route;
    }

    private (string Message, string Remedy)? FaultIn(BlockRoute route)
    {
        if (route.Blocks.FirstOrDefault(id => !_blocks.ContainsKey(id)) is { } unknown)
        {
            return ($"no block \"{unknown}\"", Suggestion.For(unknown, _blocks.Keys, $"Add it to {Layouts.Blocks.FileName}, and put {Separator} between the blocks of a route."));
        }

        var (first, last) = (_blocks[route.Blocks[0]].Block, _blocks[route.Blocks[^1]].Block);
        return !_infrastructure.Joins(route.From, route.To) ? ($"no section joins \"{route.From}\" and \"{route.To}\"", "Write one route from each point to the next.")
            : _detailed.Contains(route.From) && first.Point != route.From ? ($"\"{first.Id}\" is no track at {route.From}", "Start the route with the track that trains leave from.")
            : _detailed.Contains(route.To) && last.Point != route.To ? ($"\"{last.Id}\" is no track at {route.To}", "End the route with the track that trains arrive on.")
            : null;
    }

    private void ReadBlock(InputRow row)
    {
        if (row.RequiredText("block") is not { } id)
        {
            return;
        }

        var block = new Block(id) { Area = row.Text("area") ?? "", Point = row.Text("point") is null ? null : _infrastructure.PointIn(row, "point"), Columns = row.OwnColumns };
        block = block with
        {
            HasPlatform = row.Flag("platform") ?? block.HasPlatform,
            LengthM = row.Number("length_m", 1, 1e6) ?? block.LengthM,
            Setup = row.Seconds("setup") ?? block.Setup,
            Release = row.Seconds("release") ?? block.Release,
        };
        if (id.Contains(Separator, StringComparison.Ordinal))
        {
            row.Reject($"the block \"{id}\" has {Separator} in its id", "Rename it; that sign separates the blocks of a route.");
        }
        else if (!_blocks.TryAdd(id, (block, row.Line)))
        {
            row.Reject($"block \"{id}\" is already on line {_blocks[id].Line}", "Give each block an id of its own.");
        }
    }
}
