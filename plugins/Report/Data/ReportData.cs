using System.Text.Json.Nodes;
using Railtakt.Core;
using Railtakt.Core.Checking;
using static Railtakt.Report.Data.NetworkData;

namespace Railtakt.Report.Data;

/// <summary>Everything a page shows, as the JSON of Web/types.d.ts. The default encoder escapes angle brackets, so it is safe inside HTML.</summary>
internal static class ReportData
{
    // Keeps a national report small; the result folder has every row.
    private const int MostRows = 3000;

    /// <param name="run">The run.</param>
    /// <param name="maxDelay">For the studio, which shows it also where there is no result.</param>
    public static string Json(RunReport run, Duration? maxDelay = null)
    {
        var comparison = new Comparison(run);
        var network = new NetworkData(comparison);
        var names = new CellNames(run.Result ?? run.Input);
        var data = network.Json(run.Input);
        var hits = Outcome.IsUnsolved(run) && !run.Input.Possessions.IsEmpty ? Hits.In(run.Input) : null;
        var overview = run.Result?.Adjustment is null ? hits : LineSummary.Of(comparison);
        data["outcome"] = List(Outcome.Lines(run), line => line);
        data["overview"] = overview is null ? null : Table(overview, names);
        data["hit"] = List(hits?.Rows ?? [], row => row[0]);
        data["steps"] = List(run.Steps, step => Step(step, network, names));
        data["notes"] = List(run.Notes, note => note);
        data["tables"] = List(run.Tables.Concat(Conflicts(run)), table => Table(table, names));
        data["isChain"] = Outcome.IsChain(run);
        data["maxDelay"] = (maxDelay ?? run.Result?.Adjustment?.MaxDelay)?.Seconds;
        return data.ToJsonString();
    }

    private static JsonObject Step(StepReport step, NetworkData network, CellNames names) => new()
    {
        ["name"] = step.Name,
        ["summary"] = step.Summary,
        ["outcome"] = Outcome.Of(step.Result),
        ["notes"] = List(step.Result.Notes, note => names.InSentence(note)),
        ["figures"] = List(
            step.Result.Figures.Where(figure => figure.Label is not null && double.IsFinite(figure.Value)).Select(Minutes.Shown),
            figure => new JsonObject { ["key"] = figure.Key, ["label"] = figure.Label, ["value"] = figure.Value }),
        ["tables"] = List(step.Result.Tables, table => Table(table, names)),
        ["charts"] = List(step.Result.Charts.Concat(Progress(step)), chart => ChartData.Json(chart, network)),
    };

    private static IEnumerable<Table> Conflicts(RunReport run) => run.Conflicts.IsEmpty ? [] :
    [
        ConflictTable.Of("conflicts", run.Conflicts, run.Result ?? run.Input) with
        {
            Title = run.Result is null ? "What the checker found" : run.Result.Timing == Timing.Ideal ? "Conflicts with the infrastructure" : "Conflicts that are no worse than planned",
        },
    ];

    private static IEnumerable<Chart> Progress(StepReport step) => step.Progress.Any(entry => entry.Progress.Best > 0)
        ? [new LineChart("Solver progress", "cost", "seconds", [("best timetable", Line(step, progress => progress.Best)), .. Line(step, progress => progress.Bound) is [_, ..] bound ? new[] { ("bound", bound) } : []]) { IsStepped = true }]
        : [];

    private static ImmutableArray<(double X, double Y)> Line(StepReport step, Func<StepProgress, double?> value) =>
        [.. step.Progress.Where(entry => value(entry.Progress) is not null).Select(entry => (entry.Seconds, value(entry.Progress).GetValueOrDefault()))];

    private static JsonObject Table(Table table, CellNames names) => new()
    {
        ["name"] = table.Name,
        ["title"] = table.Title ?? table.Name,
        ["header"] = List(table.Header, column => Minutes.Heading(column)),
        ["rows"] = List(table.Rows.Take(MostRows), row =>
            List(row.Zip(table.Header), cell => Minutes.Cell(names.In(cell.First, column: cell.Second), column: cell.Second))),
        ["total"] = table.Rows.Length,
    };
}
