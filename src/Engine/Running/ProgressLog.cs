using System.Diagnostics;

namespace Railtakt.Engine.Running;

/// <summary>Keeps a step's progress for the report, at most one entry in each hundredth of a second.</summary>
internal sealed class ProgressLog(Action<StepProgress> passOn)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<(double Seconds, StepProgress Progress)> _entries = [];
    private readonly Lock _gate = new();

    public bool HasResult { get; private set; }

    public void Report(StepProgress progress)
    {
        lock (_gate)
        {
            HasResult |= progress.Best is not null;
            var now = Math.Round(_clock.Elapsed.TotalSeconds, 2);
            if (_entries is [.., var last] && last.Seconds == now)
            {
                _entries[^1] = (now, progress);
            }
            else if (_entries is [] || _entries[^1].Progress != progress)
            {
                _entries.Add((now, progress));
            }
        }

        passOn(progress);
    }

    /// <summary>With a last entry for now.</summary>
    public ImmutableArray<(double Seconds, StepProgress Progress)> Entries()
    {
        lock (_gate)
        {
            return _entries is [.., var last] ? [.. _entries, (Math.Round(_clock.Elapsed.TotalSeconds, 2), last.Progress)] : [];
        }
    }
}
