using System.Diagnostics;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Notes, from the progress reports, when there first was a valid timetable and when the gap was reached.</summary>
internal sealed class Milestones(Action<StepProgress> report, Share gap)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan? _valid;
    private TimeSpan? _proven;

    public void Report(StepProgress progress)
    {
        _valid ??= progress.Best is null ? null : _clock.Elapsed;
        _proven ??= progress is ({ } best, { } bound) && Incumbent.IsWithin((double)gap.Fraction, best, bound) ? _clock.Elapsed : null;
        report(progress);
    }

    public IEnumerable<Figure> Figures() =>
        from milestone in new[] { (Key: "seconds_to_valid", Time: _valid), (Key: "seconds_to_gap", Time: _proven) }
        where milestone.Time is not null
        select new Figure(milestone.Key, Math.Round(milestone.Time.GetValueOrDefault().TotalSeconds, 3)) { IsTiming = true };
}
