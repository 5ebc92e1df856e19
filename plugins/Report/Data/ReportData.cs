using System.Text.Json.Nodes;
using Railtakt.Core.Checking;
using static Railtakt.Report.Data.NetworkData;

namespace Railtakt.Report.Data;

/// <summary>Everything a page shows, as the JSON of Web/types.d.ts. The default encoder escapes angle brackets, so it is safe inside HTML.</summary>
internal static class ReportData
{
    // Keeps a national report small; the result folder has every row.
    private const int MostRows = 3000;

    public static string Json(RunReport run)
    {
        var network = new NetworkData(new(run));
        var (results, data, names) = (Labelled(run.Steps), network.Json(run.Input), new PointNames(run.Result ?? run.Input));
        data["outcome"] = List(Outcome.Lines(run), line => line);
        data["notes"] = List(results.SelectMany(result => result.Notes).Concat(run.Notes), note => note);
        data["figures"] = List(results.SelectMany(result => result.Figures).Where(figure => figure.Label is not null && double.IsFinite(figure.Value)),
            figure => new JsonObject { ["key"] = figure.Key, ["label"] = figure.Label, ["value"] = figure.Value });
        data["tables"] = List(results.SelectMany(result => result.Tables).Concat(run.Tables).Concat(Conflicts(run)), table => Table(table, names));
        data["charts"] = List(results.SelectMany(result => result.Charts), chart => Chart(chart, network));
        data["maxDelay"] = run.Result?.Adjustment?.MaxDelay.Seconds;
        return data.ToJsonString();
    }

    // Each step's figures are against the plan it was given, so where several have some, they say whose they are.
    private static List<StepResult> Labelled(ImmutableArray<StepReport> steps) =>
    [
        .. from step in steps.Index()
           let result = step.Item.Result with { Charts = [.. step.Item.Result.Charts, .. Progress(step.Item)] }
           let suffix = $" ({step.Item.Name})"
           select steps.Count(other => other.Result.Figures.Any(figure => figure.Label is not null)) < 2 ? result : result with
           {
               Figures = [.. result.Figures.Where(figure => figure.Label is not null).Select(figure => figure with { Key = figure.Key + suffix, Label = figure.Label + suffix })],
               Tables = [.. result.Tables.Select(table => table with { Title = (table.Title ?? table.Name) + suffix })],
               Charts = [.. result.Charts.Select(chart => chart with { Title = chart.Title + suffix })],
           },
    ];

    private static IEnumerable<Table> Conflicts(RunReport run) => run.Conflicts.IsEmpty ? [] :
    [
        ConflictTable.Of("conflicts", run.Conflicts) with
        {
            Title = run.Result is null ? "What the checker found" : run.Result.Timing == Timing.Ideal ? "Conflicts with the infrastructure" : "Conflicts that are no worse than planned",
        },
    ];

    private static IEnumerable<Chart> Progress(StepReport step) => step.Progress.Any(entry => entry.Progress.Best > 0)
        ? [new LineChart("Solver progress", "cost", "seconds", [("best timetable", Line(step, progress => progress.Best)), ("bound", Line(step, progress => progress.Bound))]) { IsStepped = true }]
        : [];

    private static ImmutableArray<(double X, double Y)> Line(StepReport step, Func<StepProgress, double?> value) =>
        [.. step.Progress.Where(entry => value(entry.Progress) is not null).Select(entry => (entry.Seconds, value(entry.Progress).GetValueOrDefault()))];

    private static JsonObject Table(Table table, PointNames names) => new()
    {
        ["name"] = table.Name,
        ["title"] = table.Title ?? table.Name,
        ["header"] = List(table.Header, cell => cell),
        ["rows"] = List(table.Rows.Take(MostRows), row => List(row.Zip(table.Header), cell => names.In(cell.First, column: cell.Second))),
        ["total"] = table.Rows.Length,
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

    private static JsonObject Chart(Chart chart, NetworkData network) => new()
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
}
