using Railtakt.Core;
using Railtakt.Core.Input;
using Railtakt.Studies.Results;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Comparing;

/// <summary>A study of variants: their ranking, and the trade-offs between them.</summary>
internal static class Comparison
{
    private const int MostPlots = 4;
    private const int MostPrinted = 5;

    // Figures that a planner would trade against each other.
    private static readonly string[] Harms = ["delay_s", "lost_train_km", "cancelled", "passenger_delay_min", "stranded", "supplement_min", "recovery_min", "max_consecutive_delay_s"];
    private static readonly string[] WeightKeys = ["_weight", "_price", "load_share", "objective_terms"];

    public static Findings Run(StudyOptions options, Runner runner)
    {
        var table = new RunTable(runner.Run(Cases.Of(options, runner.BasePlan()), mayRun: !options.Merge));
        var rankBy = options.RankBy is { } stated ? Names(stated) : [table.UsualRanking];
        var plots = options.Plots?.Select(Names).ToList();
        var unknown = rankBy.Select(column => column.TrimStart('-')).Concat(plots?.SelectMany(plot => plot) ?? [])
            .Where(column => !table.Has(column)).ToList();
        var ranked = table.RankedBy(rankBy);
        var (first, valid) = (rankBy[0].TrimStart('-'), ranked.FindAll(run => run.IsValid));
        var drawn = (plots ?? UsualPlots(table, first)).Where(plot => plot.All(table.Has));
        return new(ranked, [table.Table(ranked, rankBy), .. options.Seeds.Count > 1 ? [OverSeeds(table, valid, rankBy[0])] : Array.Empty<Table>()], HasAnswer: valid.Count > 0 && unknown.Count == 0)
        {
            Sentences =
            [
                $"{valid.Count} of {ranked.Count} runs have a valid result{(table.Has(first) ? $", ranked by {string.Join(", ", rankBy)}" : "")}.",
                .. valid.Where(run => table.Value(run, first) is not null).Take(MostPrinted).Select((run, place) => $"{place + 1}. {run.Case.Name}{(options.Seeds.Count > 1 ? $", seed {run.Case.Seed}" : "")}: {table.Value(run, first):#,0.##}"),
                .. table.Has(first) && valid.Count(run => table.Value(run, first) is null) is > 0 and var lacking ? new[] { $"{lacking} valid runs have no {first}, and come last." } : [],
                .. first is "harm" or "objective" && DifferInWeights(valid) ? new[] { $"The variants differ in their weights, so their {first} does not compare. Rank them by another figure, with rank_by." } : [],
                .. unknown.Where(_ => valid.Count > 0).Select(column => $"There is no column \"{column}\". {Suggestion.Among(column, table.Columns)} Finished runs are not repeated."),
                .. OnIdleEdits(ranked),
                .. OnEditedTrains(valid, first),
                .. Findings.OnUnfinished(ranked),
            ],
            Plots = [.. drawn.Select(plot => PlotOf(table, valid, plot[0], plot[1]))],
            Emphasis = first,
        };
    }

    private static IReadOnlyList<string> Names(IReadOnlyList<AnyValue> columns) => [.. columns.Select(column => $"{column.Text}")];

    private static IEnumerable<string> OnIdleEdits(List<RunResult> runs)
    {
        var idle = runs.Where(run => run.HasIdleEdits).Select(run => run.Case.Name).Distinct().ToList();
        var names = Cells.FirstOf(idle, MostPrinted, "; ");
        return idle.Count == 0 ? [] : [$"An edit in a script changes nothing in: {names}. The run's report gives its line."];
    }

    private static IEnumerable<string> OnEditedTrains(List<RunResult> runs, string ranking)
    {
        if (runs.Select(run => run.EditedTrains).Distinct().Count() < 2)
        {
            yield break;
        }

        if (ranking is "objective" || Harms.Contains(ranking) || ranking.Contains("harm", StringComparison.Ordinal))
        {
            yield return $"Scripts edit the trains of these variants differently. Each {ranking} counts from the edited timetable, "
                + "and leaves out what the edit itself costs or gains.";
        }

        var fewest = runs.Min(run => run.KeptConflicts);
        if (runs.Where(run => run.KeptConflicts > fewest).Select(run => run.Case.Name).Distinct().ToList() is [_, ..] keeping)
        {
            yield return $"These keep more conflicts than others, as planned ones: {Cells.FirstOf(keeping, MostPrinted, "; ")}.";
        }
    }

    private static bool DifferInWeights(List<RunResult> runs) => runs
        .Select(run => string.Join('\n', run.Case.Changes.Where(change => change.Path.StartsWith("steps", StringComparison.Ordinal) && WeightKeys.Any(key => $"{change}".Contains(key, StringComparison.Ordinal)))))
        .Distinct().Count() > 1;

    private static IEnumerable<IReadOnlyList<string>> UsualPlots(RunTable table, string ranking)
    {
        var harms = Harms.Where(table.Varies).ToList();
        IEnumerable<string[]> plots =
        [
            .. harms.Skip(1).Select(other => new[] { harms[0], other }),
            .. table.Axes.Where(table.Varies).Select(axis => new[] { axis, ranking }),
            .. harms.Count < 2 ? table.Columns.Where(column => table.Varies(column) && column is not ("bound" or "objective") && !column.Contains("seconds", StringComparison.Ordinal) && !column.StartsWith("model_", StringComparison.Ordinal)).Select(column => new[] { column, ranking }).Take(3) : [],
        ];
        return plots.Where(plot => plot[0] != plot[1]).DistinctBy(plot => (plot[0], plot[1])).Take(MostPlots);
    }

    private static Plot PlotOf(RunTable table, List<RunResult> runs, string across, string up) => new(table.Label(across), table.Label(up), HasFront: !table.Axes.Contains(across) && !table.Axes.Contains(up),
        [.. runs.SelectMany((run, place) => (table.Value(run, across), table.Value(run, up)) is ({ } x, { } y) ? new[] { new Dot(x, y, place + 1, run) } : [])]);

    private static Table OverSeeds(RunTable table, List<RunResult> valid, string ranking) => new("over-seeds", ["variant", "seeds", "mean", "least", "most"],
    [
        .. from run in valid
           group table.Value(run, ranking.TrimStart('-')) by run.Case.Name into values
           orderby values.Average() * (ranking.StartsWith('-') ? -1 : 1)
           select Cells.Row(values.Key, values.Count(), values.Average(), values.Min(), values.Max()),
    ])
    { Title = $"{ranking.TrimStart('-')} over the seeds" };
}
