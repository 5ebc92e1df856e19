namespace Railtakt.Engine.Running;

internal static class Waiting
{
    /// <summary>Waits for the work to end in any way, but once <paramref name="after"/> has fired only for so long.</summary>
    public static bool EndsWithin(this Task work, TimeSpan patience, CancellationToken after)
    {
        try
        {
            return Task.WaitAny([work], after) == 0;
        }
        catch (OperationCanceledException)
        {
            return Task.WaitAny([work], patience) == 0;
        }
    }
}
