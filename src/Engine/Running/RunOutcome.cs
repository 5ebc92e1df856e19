using Railtakt.Core.Editing;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts.Changes;

namespace Railtakt.Engine.Running;

/// <summary>How a run ended. It has a plan only if that plan passed the checker.</summary>
internal sealed record RunOutcome(Status Status, Plan? Plan, ImmutableArray<StepOutcome> Steps, TimeSpan Elapsed, bool WasInterrupted)
{
    /// <summary>What the checker found in the last plan: kept conflicts in a valid one, else also what made it invalid.</summary>
    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>Whether another run would give the same bytes: it was asked for, and no step had to be stopped by the clock.</summary>
    public bool IsRepeatable { get; init; }

    public StepResult? LastOptimised => Plan is null ? null : Steps.Select(step => step.Result).LastOrDefault(result => result.Objective is not null);

    public Plan? Result => Plan?.AsOneAdjustment();

    /// <summary>The plan that the conflicts were found in, valid or not.</summary>
    public Plan Checked { get; init; } = Plan.Empty;

    /// <summary>The valid timetables that later steps have changed, each with the step that made it.</summary>
    public IEnumerable<(string Label, Plan Plan)> Stages(Plan input) =>
        from step in Steps.Index()
        let made = step.Item.IsValid ? step.Item.Plan : null
        where made is { Trains.IsEmpty: false } && made.Trains != Plan?.Trains && made.Trains != (step.Index == 0 ? input : Steps[step.Index - 1].Plan)?.Trains
        select (step.Item.Label, made);

    public static RunOutcome Of(ImmutableArray<StepOutcome> steps, Scenario scenario, TimeSpan elapsed, bool wasInterrupted)
    {
        steps = ChangesTable.Joined(steps);

        // An earlier step's plan is a fair answer to Ctrl-C, but not to a step that failed.
        var last = (wasInterrupted ? steps.LastOrDefault(step => step.IsValid) : null) ?? steps[^1];
        var isComplete = steps.Length == scenario.Steps.Length && steps[^1].IsValid;
        var status = !last.IsValid ? (last.Result.Status == Status.Infeasible ? Status.Infeasible : Status.NoSolution)
            : isComplete && steps.All(step => step.Result.Status == Status.Optimal) ? Status.Optimal
            : Status.Feasible;

        // A script's notes may say which of its lines is to blame.
        var kept = scenario.Steps[steps.LastIndexOf(last)].Review.Script is null ? [] : last.Result.Notes;
        var told = last switch
        {
            { IsValid: false, Plan: not null } =>
                new(Status.NoSolution, null) { Notes = [.. kept, "Its timetable failed the checker, and is not written."] },
            { IsValid: true, IgnoresPossessions: true } => last.Result with { Notes = last.Result.Notes.Add("Its timetable is the result, and is not yet adjusted to the possessions.") },
            _ => last.Result,
        };
        return new(status, last.IsValid ? last.Plan : null, steps.SetItem(steps.LastIndexOf(last), last with { Result = told }), elapsed, wasInterrupted)
        {
            Conflicts = last.Conflicts,
            Checked = last.Plan ?? scenario.Plan,
            IsRepeatable = scenario.IsRepeatable && !steps.Any(step => step.WasStopped),
        };
    }

    public RunReport ReportOn(Scenario scenario) =>
        new(Path.GetFileNameWithoutExtension(scenario.Path), scenario.Plan, Result, Status, [.. Steps.Select((step, index) => ReportOn(step, index, scenario.Steps[index]))])
        {
            Conflicts = [.. Conflicts],
            Notes = scenario.Notes,
            Tables = scenario.Tables,
            WasInterrupted = WasInterrupted,
        };

    /// <summary>A step's tables. Where a later step has one of the same name, this step's gets its label too.</summary>
    public IEnumerable<Table> TablesOf(int index) => Steps[index].Result.Tables.Select(table =>
        Steps.Skip(index + 1).Any(later => later.Result.Tables.Any(other => other.Name == table.Name)) ? table with { Name = $"{table.Name}-{Steps[index].Label}" } : table);

    private StepReport ReportOn(StepOutcome step, int index, ScenarioStep stated) =>
        new(step.Label, step.Result with { Tables = [.. TablesOf(index)] }, IsRepeatable ? [] : step.Progress) { Summary = stated.Summary };
}
