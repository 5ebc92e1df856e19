using System.IO.Compression;
using System.Text.Json.Nodes;
using Railtakt.Core.Input;
using Railtakt.Report.Data;

namespace Railtakt.Report.Studio;

/// <summary>The studio's state: at most one run under way, and the last two that finished. It writes only to a temporary folder.</summary>
internal sealed class Workbench(IScenarioSession scenario) : IDisposable
{
    private readonly Draft _scratch = Draft.BeginPrivately("railtakt-studio-");
    private readonly Lock _gate = new();
    private CancellationTokenSource _stop = new();
    private Task _work = Task.CompletedTask;
    private Finished _last = Unsolved(scenario);
    private Finished? _previous;
    private (StepProgress Progress, long Started, string? Error) _current;

    /// <summary>What the page's point numbers and train ids refer to. A feed's points and trains depend on the days of the works.</summary>
    public Plan Input => _last.Input;

    public string State()
    {
        lock (_gate)
        {
            return new JsonObject
            {
                ["run"] = _last.Number,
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
            return $$"""{"current":{{_last.Data}},"previous":{{(_previous is { Number: > 0 } ? _previous.Data : "null")}},"edits":{{_last.Edits?.ToJson()?.ToJsonString() ?? "null"}}}""";
        }
    }

    /// <summary>As last solved.</summary>
    public string ScenarioText() => scenario.Text(_last.Changes);

    public byte[]? ResultArchive() => _last.Archive;

    /// <summary>False if a run is under way. Null edits run the scenario as it is.</summary>
    public bool TryStart(Edits? edits)
    {
        lock (_gate)
        {
            if (!_work.IsCompleted)
            {
                return false;
            }

            _stop.Dispose();
            (_stop, _current) = (new(), (default, Environment.TickCount64, null));
            _work = Task.Factory.StartNew(() => Solve(edits), TaskCreationOptions.LongRunning);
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

    private static Finished Unsolved(IScenarioSession scenario)
    {
        var run = new RunReport(Path.GetFileName(scenario.Path), scenario.Input, null, Status.NoSolution, []);
        return new(0, ReportData.Json(run), null, null) { Input = scenario.Input };
    }

    private void Solve(Edits? edits)
    {
        var folder = Path.Combine(_scratch.Folder, $"run-{_last.Number}");
        try
        {
            var changes = edits?.Changes(scenario, Input) ?? [];
            var run = scenario.Run(changes, folder, Note, _stop.Token);
            using var archive = new MemoryStream();
            ZipFile.CreateFromDirectory(folder, archive);
            Directory.Delete(folder, recursive: true);
            var finished = new Finished(_last.Number + 1, ReportData.Json(run), edits, archive.ToArray())
            {
                Input = run.Input,
                Changes = changes,
            };
            lock (_gate)
            {
                (_previous, _last) = (_last, finished);
            }
        }
        catch (Exception error)
        {
            // The page's user never wrote the change that a problem may point at.
            lock (_gate)
            {
                _current.Error = error.GetBaseException() is BadInputException bad
                    ? string.Join('\n', bad.Problems.Select(problem => problem.Location.Line is null ? $"{problem.Message}. {problem.Remedy}" : $"{problem}"))
                    : error.GetBaseException().Message;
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

    private sealed record Finished(int Number, string Data, Edits? Edits, byte[]? Archive)
    {
        public required Plan Input { get; init; }

        public List<string> Changes { get; init; } = [];
    }
}
