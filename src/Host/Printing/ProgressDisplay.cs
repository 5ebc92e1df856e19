using System.Diagnostics;
using Railtakt.Engine.Running;
using Spectre.Console;

namespace Railtakt.Host.Printing;

/// <summary>Best, bound and elapsed time on standard error: one live line on a terminal, plain lines elsewhere.</summary>
internal sealed class ProgressDisplay : IProgressSink
{
    private static readonly TimeSpan LiveInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan PlainInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private readonly Stopwatch _clock;
    private readonly Action<string> _show;
    private readonly bool _isLive;
    private (string Step, StepProgress Progress)? _current;
    private (StepProgress Progress, TimeSpan At) _shown;

    private ProgressDisplay(Stopwatch clock, Action<string> show, bool isLive) => (_clock, _show, _isLive) = (clock, show, isLive);

    public static T Show<T>(Terminal terminal, Stopwatch clock, Func<ProgressDisplay, T> work) =>
        terminal.IsLive ? ShowLive(terminal, clock, work) : new ProgressDisplay(clock, terminal.Tell, isLive: false).During(work);

    public static string Describe(double? best, double? bound) =>
        (best is { } cost ? $"best {Rounded(cost)}" : "no valid result yet")
        + (bound is { } least ? $", bound {Rounded(least)}" : "")
        + (best > 0 && bound is not null ? $", gap {100 * Math.Max(0, 1 - (bound.Value / best.Value)):0.00}%" : "");

    public Action<StepProgress> Begin(string step)
    {
        lock (_gate)
        {
            (_current, _shown) = ((step, default), (default, _clock.Elapsed));
        }

        return Update;
    }

    public void End()
    {
        lock (_gate)
        {
            Refresh();
            _current = null;
        }
    }

    private static string Rounded(double cost) => Math.Abs(cost) < 100 ? $"{cost:0.###}" : $"{cost:N0}";

    // Apart from Show, so that Spectre.Console is loaded only for a terminal.
    private static T ShowLive<T>(Terminal terminal, Stopwatch clock, Func<ProgressDisplay, T> work) => AnsiConsole
        .Create(new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes })
        .Status()
        .Start("starting", status => new ProgressDisplay(clock, line => status.Status = Markup.Escape(line), isLive: true).During(work));

    private T During<T>(Func<ProgressDisplay, T> work)
    {
        var interval = _isLive ? LiveInterval : PlainInterval;
        using var timer = new Timer(_ => Refresh(), null, interval, interval);
        return work(this);
    }

    private void Update(StepProgress progress)
    {
        lock (_gate)
        {
            _current = _current is { } current ? (current.Step, progress) : null;
            if (_shown.Progress.Best is null && progress.Best is not null)
            {
                Refresh();
            }
        }
    }

    private void Refresh()
    {
        lock (_gate)
        {
            if (_current is var (step, progress) && (_isLive || progress != _shown.Progress || _clock.Elapsed - _shown.At >= LongestSilence))
            {
                _shown = (progress, _clock.Elapsed);
                _show($"{_shown.At.TotalSeconds,6:0.0} s  {step}: {Describe(progress.Best, progress.Bound)}");
            }
        }
    }
}
