using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap;

/// <summary>Notes when the search first had a valid timetable and when it reached the gap, and ends it in time for the report.</summary>
internal sealed class SearchClock : IDisposable
{
    // Enough to settle the trains around one decision, and short enough to wait for.
    private static readonly TimeSpan HurriedSearch = TimeSpan.FromSeconds(0.5);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource _stop;
    private readonly StepContext _step;
    private readonly Budget _budget;
    private readonly double _gap;
    private TimeSpan? _valid;
    private TimeSpan? _proven;

    public SearchClock(StepContext step, Share gap)
    {
        (_step, _budget, _gap, _stop) = (step, new(step), (double)gap.Fraction, CancellationTokenSource.CreateLinkedTokenSource(step.Stop));
        Search = step with { Stop = _stop.Token, Report = Report };
    }

    /// <summary>The context to search in.</summary>
    public StepContext Search { get; }

    /// <summary>Whether the search ends soon after its first valid timetable.</summary>
    public bool IsHurried { get; init; }

    public IEnumerable<Figure> Figures() =>
        from milestone in new[] { (Key: "seconds_to_valid", Time: _valid), (Key: "seconds_to_gap", Time: _proven) }
        where milestone.Time is not null
        select new Figure(milestone.Key, Math.Round(milestone.Time.GetValueOrDefault().TotalSeconds, 3)) { IsTiming = true };

    public void Dispose() => _stop.Dispose();

    private void Report(StepProgress progress)
    {
        if (_valid is null && progress.Best is not null)
        {
            _valid = _clock.Elapsed;
            var left = _budget.LeftBeforeReport() is { WorkLimit: null, TimeLimit: { } limit } ? limit : Timeout.InfiniteTimeSpan;
            _stop.CancelAfter(IsHurried ? HurriedSearch : left);
        }

        _proven ??= progress is ({ } best, { } bound) && Incumbent.IsWithin(_gap, best, bound) ? _clock.Elapsed : null;
        _step.Report(progress);
    }
}
