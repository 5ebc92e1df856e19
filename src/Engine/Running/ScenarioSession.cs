using System.Diagnostics;
using Railtakt.Core.Desk;
using Railtakt.Core.Solving;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Running;

/// <summary>What a plugin's command can do with its scenario.</summary>
internal sealed class ScenarioSession : IDesk
{
    private static readonly RunSettings Usual = new(Environment.ProcessorCount, Seed: 0, Export: null);

    private readonly ScenarioRequest _request;
    private readonly Recollection _kept = new();
    private readonly Scenario _opened;

    public ScenarioSession(ScenarioRequest request)
    {
        _request = request;
        _opened = Load([]);
    }

    public string Path => _request.Path;

    public Plan Input => _opened.Plan;

    public ImmutableArray<string> Steps => [.. _opened.Steps.Select(step => step.Name)];

    public bool IsNew => _request.Text is not null;

    public DeskRun Opened => field ??= Unsolved(_opened);

    public bool IsChain => DayBinding.IsChain(Root);

    public StatedDecisions Decisions => field ??= DecisionReading.In(Root, Opened.Report.Input);

    private Mapping Root => field ??= (Mapping)ScenarioLoader.LoadNodes(_request);

    public string Text(IReadOnlyList<string> changes) => YamlWriting.Text(ScenarioLoader.LoadNodes(With(changes)));

    public RunReport Run(IReadOnlyList<string> changes, string resultFolder, Action<StepProgress> report, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var watchdog = new ScriptWatchdog();
        return watchdog.Supervise(
            () =>
            {
                var scenario = ScenarioLoader.Load(With(changes), watchdog);
                var folder = ResultFolder.Claim(resultFolder, scenario.InputFiles, new("--out"));
                var run = new ScenarioRun(scenario, Usual);
                var outcome = run.Solve(clock, new Relay(report), stop);
                List<string> notes = [.. scenario.Notes];
                run.Write(outcome, folder, notes.Add);
                return outcome.ReportOn(scenario) with { Notes = [.. notes] };
            },
            stop);
    }

    public DeskRun Preview(IReadOnlyList<string> changes) => Unsolved(Load(changes));

    public DeskRun Solve(IReadOnlyList<string> changes, bool isHurried, Action<StepProgress> report, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var scenario = Load(changes, stop);
        if (isHurried && _kept.Resume(scenario) is { } earlier)
        {
            return earlier;
        }

        _kept.Memory.IsHurried = isHurried;

        // Buses change no train, so they can wait until the files are asked for.
        var defers = isHurried && scenario.Steps.Length > 1 && !IsChain;
        var first = defers ? scenario with { Steps = scenario.Steps[..1] } : scenario;
        var run = new ScenarioRun(first, Usual with { Memory = _kept.Memory });
        var outcome = scenario.Watchdog.Supervise(() => run.Solve(clock, new Relay(report), stop), stop);
        var solved = new DeskRun(outcome.ReportOn(first), MaxDelayOf(scenario))
        {
            Write = folder => defers && outcome.Plan is not null ? Finish(scenario, outcome, folder) : Write(run, first, outcome, folder),
        };
        _kept.Remember(scenario, solved);
        return solved;
    }

    private static List<string> Finish(Scenario scenario, RunOutcome begun, string folder)
    {
        var run = new ScenarioRun(scenario, Usual with { Done = begun.Steps });
        return Write(run, scenario, run.Solve(Stopwatch.StartNew(), new Relay(_ => { }), CancellationToken.None), folder);
    }

    private static List<string> Write(ScenarioRun run, Scenario scenario, RunOutcome outcome, string folder)
    {
        List<string> notes = [];
        run.Write(outcome, ResultFolder.Claim(folder, scenario.InputFiles, new("--out")), notes.Add);
        return notes;
    }

    private static DeskRun Unsolved(Scenario scenario)
    {
        var dated = scenario.AsDated();
        var report = new RunReport(System.IO.Path.GetFileNameWithoutExtension(dated.Path), dated.Plan, null, Status.NoSolution, [])
        {
            Notes = dated.Notes,
            Tables = dated.Tables,
        };
        return new(report, MaxDelayOf(scenario));
    }

    private static Duration? MaxDelayOf(Scenario scenario) =>
        scenario.Steps.Select(step => step.Step).OfType<IDelayingStep>().FirstOrDefault()?.MaxDelay;

    private Scenario Load(IReadOnlyList<string> changes, CancellationToken stop = default)
    {
        var watchdog = new ScriptWatchdog();
        return watchdog.Supervise(() => _kept.Load(With(changes), watchdog), stop);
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
