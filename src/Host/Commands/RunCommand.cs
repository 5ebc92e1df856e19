using System.CommandLine;
using System.Diagnostics;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Results;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;
using Railtakt.Host.Printing;

namespace Railtakt.Host.Commands;

internal sealed class RunCommand : ScenarioCommand
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Terminal _terminal;
    private readonly Option<string> _out = new("--out") { HelpName = "DIR", Description = "The result folder. Default: results/ and the scenario's name." };
    private readonly Option<string> _timeLimit = new("--time-limit") { HelpName = "60s", Description = "Bounds the whole run. Default: the scenario's time_limit, else 1min." };
    private readonly Option<string> _threads = new("--threads") { HelpName = "N", Description = "How many threads to keep busy. Default: one per core." };
    private readonly Option<string> _seed = new("--seed") { HelpName = "N", Description = "The seed of every random choice. Default: 0." };
    private readonly Option<string> _solver = new("--solver") { HelpName = "NAME", Description = "The solver backend for every step; see railtakt plugins." };
    private readonly Option<bool> _repeatable = new("--repeatable") { Description = "Give the same bytes for the same seed: one thread, and a limit on work instead of time." };
    private readonly Option<string> _export = new("--export") { HelpName = "DIR", Description = "Also write every model that goes to the solver into this new folder." };
    private readonly Option<string> _exportFormat = new("--export-format") { HelpName = "mps|lp", Description = "The format for --export. Default: mps." };

    public RunCommand(Terminal terminal)
        : base("run", "Run a scenario's steps and write the result folder.", new("SCENARIO") { Description = "A YAML scenario." })
    {
        _terminal = terminal;
        foreach (var option in new Option[] { _out, _timeLimit, _threads, _seed, _solver, _repeatable, _export, _exportFormat })
        {
            Add(option);
        }
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var watchdog = new ScriptWatchdog();
        return watchdog.Supervise(() => Run(parsed, watchdog, interruption.Token), interruption.Token);
    }

    private ExitStatus Run(ParseResult parsed, ScriptWatchdog watchdog, CancellationToken interrupted)
    {
        var problems = new ProblemList();
        var request = Request(parsed, ScriptPolicy.Run) with
        {
            Solver = parsed.GetValue(_solver),
            TimeLimit = parsed.GetValue(_timeLimit),
            IsRepeatable = parsed.GetValue(_repeatable),
            NeedsSteps = true,
        };
        var settings = new RunSettings(
            Threads: WholeNumber(parsed, _threads, 1, RunSettings.MostThreads, problems) ?? Environment.ProcessorCount,
            Seed: WholeNumber(parsed, _seed, 0, int.MaxValue, problems) ?? 0,
            Export: parsed.GetValue(_export) is { } models ? problems.Collect(() => new ModelExport(models, parsed.GetValue(_exportFormat) ?? "mps")) : null);
        var scenario = problems.Collect(() => ScenarioLoader.Load(request, watchdog));
        var path = parsed.GetValue(_out) ?? (scenario is null ? null : DefaultFolder.For(request.Path));
        var folder = path is null ? null : problems.Collect(() => ResultFolder.Claim(path, scenario?.InputFiles ?? [], new(_out.Name)));
        if (parsed.GetValue(_export) is { Length: > 0 } export && path is { Length: > 0 } && LiesIn(path, export))
        {
            problems.Add(new(_export.Name), $"\"{export}\" lies in the result folder", "Choose a folder outside it.");
        }

        if (parsed.GetValue(_export) is null && parsed.GetValue(_exportFormat) is not null)
        {
            problems.Add(new(_exportFormat.Name), "it does nothing alone", $"Add {_export.Name} with a folder for the models.");
        }

        problems.ThrowIfAny();
        Debug.Assert(scenario is not null && folder is not null, "Without problems there are both.");

        var run = new ScenarioRun(scenario, settings);
        foreach (var note in scenario.Notes)
        {
            _terminal.Tell($"Note: {note}");
        }

        var outcome = ProgressDisplay.Show(_terminal, _clock, display => run.Solve(_clock, display, interrupted));
        folder = run.FolderFor(outcome, folder, _terminal.Tell);
        var (summary, isWritten) = run.Write(outcome, folder, _terminal.Tell);
        if (parsed.GetValue(Json))
        {
            _terminal.Print(summary);
        }
        else
        {
            SummaryText.Print(scenario.Plan, outcome, isWritten ? folder.Shown : null, _terminal);
        }

        return outcome.WasInterrupted ? ExitStatus.Interrupted : outcome.Plan is null ? ExitStatus.NoValidResult : ExitStatus.Valid;
    }

    private static bool LiesIn(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var way && !way.StartsWith("..", StringComparison.Ordinal) && !Path.IsPathRooted(way);

    private static int? WholeNumber(ParseResult parsed, Option<string> option, int least, int most, ProblemList problems)
    {
        var text = parsed.GetValue(option);
        var number = text is null ? null : Scalars.WholeNumber(text);
        if (text is not null && !(number >= least && number <= most))
        {
            problems.Add(new(option.Name), $"cannot be \"{text}\"", $"Write a whole number from {least} to {most}.");
        }

        return number;
    }
}
