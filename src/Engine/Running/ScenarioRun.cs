using System.Diagnostics;
using System.Text.Json.Nodes;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Running;

internal sealed record RunSettings(int Threads, int Seed, ModelExport? Export)
{
    public const int MostThreads = 1024;
}

/// <summary>One run of a loaded scenario, whichever command or program asks for it.</summary>
internal sealed class ScenarioRun(Scenario scenario, RunSettings wanted)
{
    private readonly RunSettings _settings = scenario.IsRepeatable ? wanted with { Threads = 1 } : wanted;
    private readonly InputHashes _inputs = new InputHashes().With(scenario);

    public RunOutcome Solve(Stopwatch clock, IProgressSink display, CancellationToken interrupted) => new StepRunner(scenario, _settings, clock, display).Run(interrupted);

    public JsonObject Summarise(RunOutcome outcome) => Summary.Of(scenario, _settings, outcome, _inputs);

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
}
