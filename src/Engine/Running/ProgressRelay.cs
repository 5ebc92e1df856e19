using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Railtakt.Engine.Running;

/// <summary>Passes progress to another program, in its own culture and logging scopes. An abandoned step is no longer heard.</summary>
internal sealed class ProgressRelay(Action<PlanningProgress>? listener, Stopwatch clock, CancellationTokenSource ending)
    : IProgressSink, IDisposable
{
    private readonly ExecutionContext? _callers = ExecutionContext.Capture();
    private readonly Lock _gate = new();
    private (string Step, StepProgress Figures)? _current;
    private ExceptionDispatchInfo? _failure;
    private bool _isClosed;

    public Action<StepProgress> Begin(string step)
    {
        lock (_gate)
        {
            Pass(step, default);
        }

        return figures => Update(step, figures);
    }

    public void End()
    {
        lock (_gate)
        {
            _current = null;
        }
    }

    public void ThrowIfCallerFailed() => _failure?.Throw();

    public void Dispose()
    {
        lock (_gate)
        {
            _isClosed = true;
        }
    }

    private void Update(string step, StepProgress figures)
    {
        lock (_gate)
        {
            if (_current is { } current && current.Step == step && current.Figures != figures)
            {
                Pass(step, figures);
            }
        }
    }

    private void Pass(string step, StepProgress figures)
    {
        _current = (step, figures);
        if (listener is null || _isClosed || _failure is not null)
        {
            return;
        }

        try
        {
            var progress = new PlanningProgress(step, clock.Elapsed, figures);
            if (_callers is null)
            {
                listener(progress);
            }
            else
            {
                ExecutionContext.Run(_callers, _ => listener(progress), null);
            }
        }
        catch (Exception error)
        {
            // This may be a native solver's thread, where an exception would end the process.
            _failure = ExceptionDispatchInfo.Capture(error);
            _ = ending.CancelAsync();
        }
    }
}
