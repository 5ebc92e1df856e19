using Railtakt.Host.Scenarios;

namespace Railtakt.Host.Running;

internal sealed record RunSettings(int Threads, int Seed, ModelExport? Export);

/// <summary>How a run ended. It has a plan only if that plan passed the checker.</summary>
internal sealed record RunOutcome(Status Status, Plan? Plan, ImmutableArray<StepOutcome> Steps, TimeSpan Elapsed, bool WasInterrupted)
{
    /// <summary>What the checker found in the last plan: kept conflicts in a valid one, else also what made it invalid.</summary>
    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>Whether another run would give the same bytes: it was asked for, and no step had to be stopped by the clock.</summary>
    public bool IsRepeatable { get; init; }

    public StepResult? LastOptimised => Plan is null ? null : Steps.Select(step => step.Result).LastOrDefault(result => result.Objective is not null);

    /// <summary>The plan as one adjustment of the timetable before the first adjusting step.</summary>
    public Plan? Result => Plan is null ? null : TracedToInput(Plan);

    public RunReport ReportOn(Scenario scenario) =>
        new(Path.GetFileNameWithoutExtension(scenario.Path), scenario.Plan, Result, Status, [.. Steps.Select(step => new StepReport(step.Name, step.Result, IsRepeatable ? [] : step.Progress))])
        {
            Conflicts = [.. Conflicts],
            Notes = scenario.Notes,
            Tables = scenario.Tables,
            WasInterrupted = WasInterrupted,
        };

    private static Plan TracedToInput(Plan plan)
    {
        if (plan.Adjustment is not { Planned.Adjustment: not null } last)
        {
            return plan;
        }

        var between = TracedToInput(last.Planned);
        var originals = between.Trains.ToDictionary(train => train.Id, train => train.Original);
        return plan with
        {
            Trains = [.. plan.Trains.Select(train => train with { Original = originals.GetValueOrDefault(train.Original ?? train.Id) })],
            Adjustment = last with { Planned = between.Adjustment?.Planned ?? between },
        };
    }
}

internal sealed record StepOutcome(string Name, StepResult Result, TimeSpan Elapsed, bool WasStopped)
{
    public ImmutableArray<(double Seconds, StepProgress Progress)> Progress { get; init; } = [];
}
