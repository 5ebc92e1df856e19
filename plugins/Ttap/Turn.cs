using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap;

/// <summary>How long one turn of a <see cref="PassengerSearch"/> lasts. Shares are of what is left of the step when it begins.</summary>
internal sealed class Turn : IDisposable
{
    private const double UsualShare = 0.2;
    private const double ShareOfFirstOnDays = 0.6;
    private const double ShareBeforeDiversions = 0.25;

    // Once a proof is near, diversions may gain more than it can.
    private const double ShareOnceNear = 0.12;

    // Over days a second turn is slow to catch up. It needs ten times as long as the first took to its first timetable.
    private const double MostPreparation = (1 - ShareOfFirstOnDays) / 10;

    // Measures are judged by a turn's outcome, which misleads while the search still gains much. So that extends it, up to a share.
    private const double NotableGain = 0.02;
    private const double ShareAfterGain = 0.08;
    private const double MostShare = 0.45;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Priced _priced;
    private readonly Outcome? _best;
    private readonly TimeShare _share;
    private readonly bool _isMainTurn;
    private readonly bool _mayExtend;
    private TimeSpan _end;
    private double _lastNotable = double.PositiveInfinity;

    /// <param name="left">Of the step.</param>
    /// <param name="priced">What it solves.</param>
    /// <param name="best">Of the turns before.</param>
    /// <param name="isLast">Whether it gets all that is left.</param>
    /// <param name="awaitsDiversions">See <see cref="Agenda.AwaitsDiversions"/>.</param>
    public Turn(StepContext left, Priced priced, Outcome? best, bool isLast, bool awaitsDiversions)
    {
        _priced = priced;
        _best = best;
        var isFirstOnDays = best is null && priced.Programme.Plan.Dates is not null;
        _isMainTurn = isFirstOnDays && !awaitsDiversions;
        var first = awaitsDiversions ? ShareBeforeDiversions : left.WorkLimit is null ? 1 : ShareOfFirstOnDays;
        _share = new(left, isLast ? 1 : isFirstOnDays ? first : UsualShare);
        _mayExtend = !isLast && priced.Programme.Plan.Dates is null;
        _end = Context.TimeLimit ?? TimeSpan.MaxValue;
    }

    public StepContext Context => _share.Context;

    /// <summary>Ends it sooner or later, as the time is better spent. A repeatable run keeps to its shares.</summary>
    /// <param name="progress">Of its search.</param>
    /// <param name="preparation">The share of the step that had passed at its first timetable.</param>
    public void Follow(StepProgress progress, double preparation)
    {
        if (Context is not { WorkLimit: null, TimeLimit: { } limit })
        {
            return;
        }

        if (_mayExtend && _priced.Foreseen + progress.Best is { } total && total < _lastNotable - (NotableGain * Math.Abs(total)))
        {
            _lastNotable = total;
            var left = limit / UsualShare;
            ExtendTo(new[] { _clock.Elapsed + (ShareAfterGain * left), MostShare * left }.Min());
        }

        if (_best is { Unfit.Count: 0 } && _priced.Programme != _best.Programme && _priced.Foreseen + progress.Bound > _best.Total)
        {
            EndBy(TimeSpan.Zero);
        }

        if (_isMainTurn && preparation < MostPreparation)
        {
            EndBy(ShareOfFirstOnDays * limit);
        }

        if (_isMainTurn && _priced.IsNear(progress.Best, progress.Bound) && _clock.Elapsed < ShareOfFirstOnDays * limit)
        {
            EndBy(_clock.Elapsed + (ShareOnceNear * limit));
        }
    }

    /// <summary>What it counts for in a repeatable run. A proof comes long before the end.</summary>
    public double WorkOf(Solution solution) => (Context.WorkLimit ?? 0) * (solution.Status == Status.Optimal ? UsualShare : 1);

    public void Dispose() => _share.Dispose();

    private void ExtendTo(TimeSpan end)
    {
        if (end > _end && _end > _clock.Elapsed)
        {
            EndAt(end);
        }
    }

    private void EndBy(TimeSpan end)
    {
        if (end < _end)
        {
            EndAt(end);
        }
    }

    private void EndAt(TimeSpan end)
    {
        _end = end;
        _share.EndIn(new(Math.Max((end - _clock.Elapsed).Ticks, 0)));
    }
}
