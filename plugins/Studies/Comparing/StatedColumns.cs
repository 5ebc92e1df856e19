using Railtakt.Core.Input;
using Railtakt.Studies.Results;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Comparing;

/// <summary>Checks the columns that a study ranks by and plots, before any run, against those that its steps can give.</summary>
internal static class StatedColumns
{
    private const int MostListed = 12;

    /// <summary>Gives notes instead where a step of the user's own may have any figure.</summary>
    /// <exception cref="BadInputException">No run can have one of them.</exception>
    public static List<string> Check(StudyOptions options, IReadOnlyList<Case> cases, IReadOnlyList<ImmutableArray<StepFigures>> chains)
    {
        var axes = cases.SelectMany(entry => entry.Changes).Where(change => change.IsAxis).Select(change => change.Path);
        List<string> known = [.. axes.Concat(chains.SelectMany(ColumnsOf)).Concat(RunTable.CommonColumns).Distinct()];
        var stated = (options.RankBy ?? []).Select(value => (Key: "rank_by", value.Location, Name: $"{value.Text}".TrimStart('-')))
            .Concat((options.Plots ?? []).SelectMany(plot => plot).Select(value => (Key: "plots", value.Location, Name: $"{value.Text}")));
        var problems = stated.Where(column => !known.Contains(column.Name))
            .Select(column => new InputProblem(column.Location, $"{column.Key} has no column \"{column.Name}\"",
                Remedy(column.Name, known)))
            .Distinct().ToList();
        if (problems.Count > 0 && chains.All(chain => chain.All(step => step.Keys is not null)))
        {
            throw new BadInputException(problems);
        }

        return problems.ConvertAll(problem => $"{problem with { Message = $"{problem.Message}, unless a step of your own gives it" }}");
    }

    // A figure has its step in front only where a later step has it too.
    private static IEnumerable<string> ColumnsOf(ImmutableArray<StepFigures> steps) =>
        from entry in steps.Index()
        from key in entry.Item.Keys ?? []
        let isShared = steps.Skip(entry.Index + 1).Any(later => later.Keys?.Contains(key) ?? true)
        let prefix = RunResult.Prefix(entry.Item.Step, entry.Index, steps.Count(step => step.Step == entry.Item.Step))
        from column in isShared ? new[] { key, prefix + key } : [key]
        select column;

    private static string Remedy(string name, List<string> known)
    {
        var byEnding = known.Find(column => column.EndsWith($".{name}", StringComparison.Ordinal))
            ?? known.Find(column => name.EndsWith($".{column}", StringComparison.Ordinal));
        var choice = $"Choose from {Core.Cells.FirstOf(known, MostListed)}, as the steps' pages of the manual list them.";
        return byEnding is null ? Suggestion.For(name, known, choice) : $"Did you mean \"{byEnding}\"?";
    }
}
