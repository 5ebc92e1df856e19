using System.Text.Json.Nodes;
using static Railtakt.Report.Data.NetworkData;

namespace Railtakt.Report.Data;

/// <summary>A chart of any kind, as the Chart of Web/types.d.ts.</summary>
internal static class ChartData
{
    public static JsonObject Json(Chart chart, NetworkData network) => new()
    {
        ["title"] = chart.Title,
        ["unit"] = chart.Unit,
        ["axis"] = (chart as LineChart)?.Axis ?? "",
        ["stepped"] = chart is LineChart { IsStepped: true },
        ["graph"] = chart is GraphChart graph ? Graph(graph) : null,
        ["blocking"] = chart is BlockingChart blocking ? Blocking(blocking) : null,
        ["heat"] = chart is MapChart map ? network.Heat(map) : null,
        ["bars"] = List(((chart as BarChart)?.Bars ?? []).Where(bar => double.IsFinite(bar.Value)), bar => new JsonArray(bar.Label, bar.Value)),
        ["lines"] = List((chart as LineChart)?.Lines ?? [], line => new JsonObject
        {
            ["name"] = line.Name,
            ["points"] = List(line.Points.Where(point => double.IsFinite(point.X + point.Y)), point => new JsonArray(point.X, point.Y)),
        }),
    };

    private static JsonObject Graph(GraphChart graph) => new()
    {
        ["rows"] = List(graph.Rows, row => row),
        ["columns"] = List(graph.Columns, column => column),
        ["nodes"] = List(graph.Nodes, node => new JsonArray(node.Row, node.Column, node.IsArrival)),
        ["links"] = List(graph.Links, link => new JsonArray(link.From, link.To, link.Text)),
    };

    private static JsonObject Blocking(BlockingChart chart)
    {
        var blocks = chart.Times.Select(time => time.Block).Distinct().ToList();
        var numbers = blocks.Index().ToDictionary(block => block.Item, block => block.Index);
        return new()
        {
            ["blocks"] = List(blocks, block => block),
            ["trains"] = List(chart.Times.GroupBy(time => time.Train), train => new JsonObject
            {
                ["name"] = train.Key,
                ["times"] = List(train, time => new JsonArray(numbers[time.Block], time.Reserved, time.Enters, time.Leaves, time.Released)),
            }),
        };
    }
}
