using System.Text.Json.Nodes;
using Railtakt.Core;
using Railtakt.Core.Desk;
using Railtakt.Core.Input;
using Railtakt.Report.Data;

namespace Railtakt.Report.Studio;

internal enum Purpose
{
    Preview,
    Solve,
    SolveAtOnce,
}

/// <summary>The studio's state: at most one job under way, what is shown, and the last two runs. It writes to a temporary folder.</summary>
internal sealed class Workbench(IDesk scenario) : IDisposable
{
    private readonly Draft _scratch = Draft.BeginPrivately("railtakt-studio-");
    private readonly Lock _gate = new();
    private CancellationTokenSource _stop = new();
    private Task _work = Task.CompletedTask;
    private Finished _shown = new(scenario.Opened, null, []);
    private Finished? _last;
    private Finished? _previous;
    private int _runs;
    private int _views;
    private (StepProgress Progress, long Started, string? Error) _current;

    /// <summary>What the page's point numbers and train ids refer to. A feed's points and trains depend on the days of the works.</summary>
    public Plan Input => _shown.Input;

    /// <summary>Of the last run.</summary>
    public Downloads? Downloads => _last?.Downloads;

    public string State()
    {
        lock (_gate)
        {
            return new JsonObject
            {
                ["run"] = _runs,
                ["view"] = _views,
                ["running"] = !_work.IsCompleted,
                ["seconds"] = (Environment.TickCount64 - _current.Started) / 1000.0,
                ["best"] = _current.Progress.Best,
                ["bound"] = _current.Progress.Bound,
                ["error"] = _current.Error,
            }.ToJsonString();
        }
    }

    public string Reports()
    {
        lock (_gate)
        {
            var isSolved = _shown == _last;
            var worksDecideTheDays = EditedTimes.DecideTheDays(Input.Possessions.Select(possession => possession.Stated));
            var about = new JsonObject
            {
                ["edits"] = _shown.Edits?.ToJson(),
                ["stated"] = _shown.Edits is null ? Edits.StatedIn(scenario).ToJson() : null,
                ["isSolved"] = isSolved,
                ["hasFeed"] = isSolved && _shown.HasFeed,
                ["mayOverrule"] = scenario.Steps.Contains("ttap"),
                ["day"] = Edits.FirstDay(scenario) is { } day && !worksDecideTheDays ? $"{day:O}" : null,
            };
            var previous = (isSolved ? _previous?.Data : null) ?? "null";

            // The reports are JSON already, and too large to parse again.
            return $$"""{"current":{{_shown.Data}},"previous":{{previous}},{{about.ToJsonString()[1..]}}""";
        }
    }

    /// <summary>With the edits that are shown.</summary>
    public string ScenarioText() => scenario.Text(_shown.Changes);

    /// <summary>False if a job is under way. Null edits take the scenario as it is.</summary>
    public bool TryStart(Purpose purpose, Edits? edits)
    {
        lock (_gate)
        {
            if (!_work.IsCompleted)
            {
                return false;
            }

            _stop.Dispose();
            _stop = new();
            _current = (default, Environment.TickCount64, null);
            _work = Task.Factory.StartNew(() => Work(purpose, edits), TaskCreationOptions.LongRunning);
            return true;
        }
    }

    public void Stop()
    {
        lock (_gate)
        {
            _ = _stop.CancelAsync();
        }
    }

    public void Dispose()
    {
        Stop();
        _work.Wait();
        _stop.Dispose();
        _scratch.Dispose();
    }

    // The page's user never wrote the change that a problem may point at.
    private static string Explained(Exception error) => error.GetBaseException() is BadInputException bad
        ? string.Join('\n', bad.Problems.Select(Explained))
        : error.GetBaseException().Message;

    private static string Explained(InputProblem problem) =>
        problem.Location.Line is null ? $"{problem.Message}. {problem.Remedy}" : $"{problem}";

    private void Work(Purpose purpose, Edits? edits)
    {
        try
        {
            Show(purpose == Purpose.Preview && edits is not null ? Preview(edits) : Solve(edits, purpose == Purpose.SolveAtOnce));
        }
        catch (Exception error)
        {
            lock (_gate)
            {
                _current.Error = Explained(error);
            }
        }
    }

    private Finished Solve(Edits? edits, bool isHurried)
    {
        var changes = edits?.Changes(scenario, Input) ?? [];
        var run = scenario.Solve(changes, isHurried, Note, _stop.Token);
        if (isHurried && run.Report is { Result: null, Steps: [.., { Result.Notes: [_, ..] notes }] } && _shown.HasResult)
        {
            // A decision that cannot be met leaves the plan before it on the screen.
            throw new InvalidOperationException(string.Join('\n', notes.Select(new CellNames(run.Report.Input).InSentence)));
        }

        var downloads = run.Write is { } write ? new Downloads(write, Path.Combine(_scratch.Folder, $"run-{_runs}")) : null;
        return new(run, edits, changes) { Downloads = downloads };
    }

    private Finished Preview(Edits edits)
    {
        var changes = edits.Changes(scenario, Input);
        try
        {
            return new(scenario.Preview(changes), edits, changes);
        }
        catch (BadInputException) when (edits.Pins.Count + (edits.Overrules?.Count ?? 0) > 0)
        {
            // Works that move to other days take their trains along, and the decisions on those lapse.
            var run = scenario.Preview(edits.OnlyFor([]).Changes(scenario, Input));
            var kept = edits.OnlyFor(run.Report.Input.Trains);
            return new(run, kept, kept.Changes(scenario, Input));
        }
    }

    private void Show(Finished finished)
    {
        lock (_gate)
        {
            _shown = finished;
            _views++;
            if (finished.Downloads is not null)
            {
                // A run without a timetable is nothing to compare with.
                _previous = _last is { HasResult: true } ? _last : _previous;
                _last = finished;
                _runs++;
            }
        }
    }

    private void Note(StepProgress progress)
    {
        lock (_gate)
        {
            _current.Progress = progress;
        }
    }

    private sealed class Finished(DeskRun run, Edits? edits, List<string> changes)
    {
        public string Data { get; } = ReportData.Json(run.Report, run.MaxDelay);

        public Plan Input { get; } = run.Report.Input;

        public bool HasResult { get; } = run.Report.Result is not null;

        public bool HasFeed { get; } = run.Report.Result is { Dates: not null, Feed: not null };

        public Edits? Edits => edits;

        public List<string> Changes => changes;

        public Downloads? Downloads { get; init; }
    }
}
