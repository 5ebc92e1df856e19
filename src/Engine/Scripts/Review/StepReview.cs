using Railtakt.Core.Editing;
using Railtakt.Engine.Scripts.Changes;

namespace Railtakt.Engine.Scripts.Review;

/// <summary>What can be said of a step's scripts only when it runs.</summary>
internal sealed class StepReview
{
    /// <summary>Set if the step is itself a script.</summary>
    public LoadedScript? Script { get; set; }

    /// <summary>The names that scripts look for, which earlier steps may have added or taken away.</summary>
    public List<(Mention Mention, SourceLocation Location)> Sought { get; } = [];

    /// <summary>The lines and types that later options name, and that this step is the last chance to add.</summary>
    public List<(Mention Mention, SourceLocation Location)> Promised { get; } = [];

    public StepResult Around(Plan plan, Func<StepResult> run)
    {
        var log = Script is null ? null : new EditLog(Script);
        var result = log is null ? run() : EditWatch.During(log.Add, run);
        if (result is not { Status: Status.Optimal or Status.Feasible, Plan: { } made })
        {
            return result;
        }

        var broken = Promised.Where(name => !name.Mention.IsIn(made)).Select(name => name.Mention.Problem(made, name.Location)).ToList();
        if (broken.Count > 0)
        {
            throw new BadInputException(broken);
        }

        var missed = Sought.Where(name => !name.Mention.IsIn(plan) && !name.Mention.IsIn(made))
            .Select(name => name.Mention.Problem(plan, name.Location))
            .Select(problem => $"{problem with { Message = $"by this step, {problem.Message}" }}").Distinct();
        result = result with { Notes = [.. result.Notes, .. missed] };
        return Script is null || log is null ? result : Described(result, new(plan, made, Script.Source.Title), log, Script);
    }

    private static StepResult Described(StepResult result, PlanChanges changes, EditLog log, LoadedScript script)
    {
        // A class may well be there to analyse.
        var isQuiet = changes.IsEmpty && script.ClassesFor(typeof(IStep)).Any();
        var problems = log.Idle().Concat(log.Backward(changes.Before, changes.After));
        return result with
        {
            Figures = isQuiet ? result.Figures : [.. result.Figures, .. changes.Figures(), log.Figure()],
            Tables = changes.IsEmpty ? result.Tables : result.Tables.Add(changes.Table()),
            Notes = [.. isQuiet ? [] : changes.Sentences(), .. problems.Select(problem => $"{problem}"), .. result.Notes],
        };
    }
}
