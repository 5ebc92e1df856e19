using System.Diagnostics;
using System.Text.Json.Nodes;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Running;

internal sealed record RunSettings(int Threads, int Seed, ModelExport? Export)
{
    public const int MostThreads = 1024;

    /// <summary>For the first step; the later ones get another plan each time.</summary>
    public StepMemory? Memory { get; init; }

    /// <summary>The first steps, if they have run already.</summary>
    public ImmutableArray<StepOutcome> Done { get; init; } = [];
}

/// <summary>One run of a loaded scenario, whichever command or program asks for it.</summary>
internal sealed class ScenarioRun(Scenario scenario, RunSettings wanted)
{
    private readonly RunSettings _settings = scenario.IsRepeatable ? wanted with { Threads = 1 } : wanted;
    private readonly InputHashes _inputs = new InputHashes().With(scenario);

    public RunOutcome Solve(Stopwatch clock, IProgressSink display, CancellationToken interrupted) => new StepRunner(scenario, _settings, clock, display).Run(interrupted);

    public JsonObject Summarise(RunOutcome outcome) => Summary.Of(scenario, _settings, outcome, _inputs);

    /// <summary>An interrupted run's timetable goes beside an earlier one, unless it is known to be better.</summary>
    public ResultFolder FolderFor(RunOutcome outcome, ResultFolder wanted, Action<string> tell)
    {
        if (outcome is not { WasInterrupted: true, Plan: not null } || !wanted.HoldsTimetable || IsBetter(outcome, wanted.EarlierSummary))
        {
            return wanted;
        }

        var beside = wanted.Beside("interrupted", scenario.InputFiles);
        tell($"Note: the run was interrupted, so the earlier result stays in {wanted.Shown}, and this one goes to {beside.Shown}.");
        return beside;
    }

    /// <summary>Nothing is written if there is no timetable and the folder has an earlier one.</summary>
    public (JsonObject Summary, bool IsWritten) Write(RunOutcome outcome, ResultFolder folder, Action<string> tell)
    {
        if (scenario.IsRepeatable && !outcome.IsRepeatable)
        {
            tell("Note: the run was stopped before its work was done, so another may differ. Raise the time limit, or use a faster machine.");
        }

        if (_settings.Export is { IsEmpty: true })
        {
            tell("Note: no step called its solver, so there is no model to export. Small problems are often settled without one.");
        }

        var summary = Summarise(outcome);
        return (summary, ResultWriting.Write(folder, scenario, outcome, summary, _settings.Threads, tell));
    }

    // Only the objectives of one scenario's last step compare.
    private bool IsBetter(RunOutcome outcome, JsonObject? earlier) =>
        outcome.Steps.Length == scenario.Steps.Length && outcome.Steps[^1].IsValid
        && $"{earlier?["fingerprint"]}" == _inputs.Fingerprint(scenario)
        && earlier?["objective"] is JsonValue stated && stated.TryGetValue<double>(out var objective)
        && outcome.LastOptimised?.Objective < objective;
}
