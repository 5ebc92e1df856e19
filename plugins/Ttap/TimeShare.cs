namespace Railtakt.Ttap;

/// <summary>A context for one phase of a step, with a share of its time, or in a repeatable run of its work.</summary>
internal sealed class TimeShare : IDisposable
{
    private readonly CancellationTokenSource _stop;

    public TimeShare(StepContext whole, double share)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(whole.Stop);
        _stop.CancelAfter(whole.WorkLimit is null && whole.TimeLimit is { } limit ? limit * share : Timeout.InfiniteTimeSpan);

        // What a phase finds is not yet valid for the whole, so it reports nothing.
        Context = whole with { TimeLimit = whole.TimeLimit * share, WorkLimit = whole.WorkLimit * share, Stop = _stop.Token, Report = _ => { } };
    }

    public StepContext Context { get; }

    public void Dispose() => _stop.Dispose();
}
