using System.Diagnostics;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Running;

/// <summary>What a plugin's command can do with its scenario.</summary>
internal sealed class ScenarioSession : IScenarioSession
{
    private readonly ScenarioRequest _request;

    public ScenarioSession(ScenarioRequest request)
    {
        var watchdog = new ScriptWatchdog();
        var scenario = watchdog.Supervise(() => ScenarioLoader.Load(request, watchdog), CancellationToken.None);
        (_request, Input, Steps) = (request, scenario.Plan, [.. scenario.Steps.Select(step => step.Name)]);
    }

    public string Path => _request.Path;

    public Plan Input { get; }

    public ImmutableArray<string> Steps { get; }

    public string Text(IReadOnlyList<string> changes) => YamlWriting.Text(ScenarioLoader.LoadNodes(With(changes)));

    public RunReport Run(IReadOnlyList<string> changes, string resultFolder, Action<StepProgress> report, CancellationToken stop)
    {
        var (watchdog, clock) = (new ScriptWatchdog(), Stopwatch.StartNew());
        return watchdog.Supervise(
            () =>
            {
                var scenario = ScenarioLoader.Load(With(changes), watchdog);
                var folder = ResultFolder.Claim(resultFolder, scenario.InputFiles, new("--out"));
                var run = new ScenarioRun(scenario, new(Environment.ProcessorCount, Seed: 0, Export: null));
                var outcome = run.Solve(clock, new Relay(report), stop);
                List<string> notes = [.. scenario.Notes];
                run.Write(outcome, folder, notes.Add);
                return outcome.ReportOn(scenario) with { Notes = [.. notes] };
            },
            stop);
    }

    private ScenarioRequest With(IReadOnlyList<string> changes) => _request with { Overrides = [.. _request.Overrides, .. changes] };

    private sealed class Relay(Action<StepProgress> report) : IProgressSink
    {
        public Action<StepProgress> Begin(string step) => report;

        public void End()
        {
        }
    }
}
