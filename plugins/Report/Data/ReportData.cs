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
        var (data, names) = (network.Json(run.Input), new CellNames(run.Result ?? run.Input));
        data["outcome"] = List(Outcome.Lines(run), line => line);
        data["steps"] = List(run.Steps, step => Step(step, network, names));
        data["notes"] = List(run.Notes, note => note);
        data["tables"] = List(run.Tables.Concat(Conflicts(run)), table => Table(table, names));
        data["isChain"] = Outcome.IsChain(run);
        data["maxDelay"] = run.Result?.Adjustment?.MaxDelay.Seconds;
        return data.ToJsonString();
    }

    private static JsonObject Step(StepReport step, NetworkData network, CellNames names) => new()
    {
        ["name"] = step.Name,
        ["summary"] = step.Summary,
        ["outcome"] = Outcome.Of(step.Result),
        ["notes"] = List(step.Result.Notes, note => note),
        ["figures"] = List(step.Result.Figures.Where(figure => figure.Label is not null && double.IsFinite(figure.Value)),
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
        ["header"] = List(table.Header, cell => cell),
        ["rows"] = List(table.Rows.Take(MostRows), row => List(row.Zip(table.Header), cell => names.In(cell.First, column: cell.Second))),
        ["total"] = table.Rows.Length,
    };
}
