using System.Globalization;
using Railtakt.Core;
using Railtakt.Core.Input;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Results;

/// <summary>The comparison table: a row for each run, with a column for each axis of the grid and each figure.</summary>
internal sealed class RunTable
{
    public const string Name = "comparison";
    public const string LinkColumn = "run";

    private readonly List<RunResult> _runs;
    private readonly Dictionary<RunResult, Dictionary<string, double?>> _figures = new(ReferenceEqualityComparer.Instance);
    private readonly List<string> _figureColumns;

    public RunTable(List<RunResult> runs)
    {
        _runs = runs;
        runs.ForEach(run => _figures[run] = run.Figures.DistinctBy(figure => figure.Column).ToDictionary());
        Axes = [.. runs.SelectMany(run => run.Case.Changes).Where(change => change.IsAxis).Select(change => change.Path).Distinct()];
        _figureColumns = [.. runs.SelectMany(run => _figures[run]).Where(figure => figure.Value is not null).Select(figure => figure.Key).Distinct().Except(Axes).OrderBy(column => column == "seconds")];
    }

    /// <summary>The columns that every study can be ranked by.</summary>
    public static ImmutableArray<string> CommonColumns { get; } = ["objective", "bound", "seconds", "seed"];

    public List<string> Axes { get; }

    public List<string> Columns => [.. Axes, .. _figureColumns];

    public string UsualRanking => _figureColumns.Contains("harm") ? "harm" : "objective";

    public bool Has(string column) => column is "objective" or "seed" || Columns.Contains(column);

    /// <summary>A duration counts in minutes, and a share in per cent.</summary>
    public double? Value(RunResult run, string column) => column == "seed" ? run.Case.Seed
        : Setting(run, column) is not { } text ? _figures[run].GetValueOrDefault(column)
        : Scalars.Number(text.TrimEnd('%')) ?? (Scalars.Span(text)?.Seconds / 60.0);

    public string Label(string column) => _runs.Exists(run => Setting(run, column) is { } text && Scalars.Number(text) is null && Scalars.Span(text) is not null) ? $"{column}, min" : column;

    public bool Varies(string column) => _runs.Select(run => Value(run, column)).OfType<double>().Distinct().Skip(1).Any();

    /// <summary>Valid ones first. Equals stay in the study's order.</summary>
    public List<RunResult> RankedBy(IEnumerable<string> columns) =>
    [
        .. columns.Aggregate(_runs.OrderBy(run => (!run.IsValid, !run.IsFinished)), (order, column) =>
            order.ThenBy(run => (Value(run, column.TrimStart('-')) * (column.StartsWith('-') ? -1 : 1)) ?? double.PositiveInfinity)),
    ];

    /// <summary>The figures that it is ranked by come first.</summary>
    public Table Table(List<RunResult> ranked, IEnumerable<string> rankedBy) => Tabulate(ranked, [.. rankedBy.Select(column => column.TrimStart('-')).Intersect(_figureColumns).Union(_figureColumns)]);

    private Table Tabulate(List<RunResult> ranked, List<string> figures) => new(Name, ["rank", "variant", .. Axes, "seed", "status", .. figures, LinkColumn, "note"],
    [
        .. ranked.Select((run, place) => Cells.Row(
        [
            run.IsValid ? place + 1 : null, run.Case.Name, .. Axes.Select(axis => Setting(run, axis)), run.Case.Seed, run.Status,
            .. figures.Select(column => Value(run, column)?.ToString("0.######", CultureInfo.InvariantCulture)), run.IsFinished ? StudyFolder.Link(run.Key) : "", run.Failure,
        ])),
    ])
    { Title = "Ranking" };

    private static string? Setting(RunResult run, string column) => run.Case.Changes.LastOrDefault(change => change.IsAxis && change.Path == column)?.Value;
}
