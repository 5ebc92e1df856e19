namespace Railtakt.Ttap;

internal static class TimeShare
{
    /// <summary>Fires when the step must stop, or after a share of its time limit.</summary>
    public static CancellationTokenSource Of(StepContext context, double share)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
        source.CancelAfter(context.TimeLimit * share ?? Timeout.InfiniteTimeSpan);
        return source;
    }
}
