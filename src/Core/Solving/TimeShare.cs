namespace Railtakt.Core.Solving;

/// <summary>A context for one phase of a step, with a share of its time, or in a repeatable run of its work.</summary>
internal sealed class TimeShare : IDisposable
{
    private readonly CancellationTokenSource _stop;

    /// <summary>Begins the phase.</summary>
    public TimeShare(StepContext whole, double share)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(whole.Stop);
        _stop.CancelAfter(whole.WorkLimit is null && whole.TimeLimit is { } limit ? limit * share : Timeout.InfiniteTimeSpan);
        Context = whole with { TimeLimit = whole.TimeLimit * share, WorkLimit = whole.WorkLimit * share, Stop = _stop.Token, Report = _ => { } };
    }

    /// <summary>It reports nothing, since what a phase finds need not be valid for the whole.</summary>
    public StepContext Context { get; }

    /// <summary>Ends the phase so soon, in place of when its share is used.</summary>
    public void EndIn(TimeSpan time) => _stop.CancelAfter(time);

    /// <inheritdoc/>
    public void Dispose() => _stop.Dispose();
}
