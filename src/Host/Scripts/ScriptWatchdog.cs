using System.Collections.Concurrent;

namespace Railtakt.Host.Scripts;

/// <summary>
/// Gives up on a command whose script is still running when the time is up. A thread cannot be ended safely, so it is left behind
/// for the process's exit. A brief call is never held against a script, since a result may depend on it.
/// </summary>
internal sealed class ScriptWatchdog
{
    private const int BriefMilliseconds = 1000;

    private readonly ConcurrentDictionary<Func<string>, long> _calls = new(ReferenceEqualityComparer.Instance);
    private readonly long _started = Environment.TickCount64;

    public Duration TimeLimit { get; set; } = Duration.Longest;

    public T Watch<T>(Func<T> call, Func<string> timeoutMessage)
    {
        _calls[timeoutMessage] = Environment.TickCount64;
        try
        {
            return call();
        }
        finally
        {
            _calls.TryRemove(timeoutMessage, out _);
        }
    }

    public T Supervise<T>(Func<T> command, CancellationToken interrupted)
    {
        var work = Task.Factory.StartNew(command, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([work], 100, CancellationToken.None) < 0)
        {
            var now = Environment.TickCount64;
            if ((interrupted.IsCancellationRequested || now - _started >= TimeLimit.Seconds * 1000L)
                && _calls.FirstOrDefault(call => now - call.Value >= BriefMilliseconds).Key is { } message)
            {
                throw new ScriptTimeoutException(message(), interrupted.IsCancellationRequested);
            }
        }

        return work.GetAwaiter().GetResult();
    }
}

internal sealed class ScriptTimeoutException(string message, bool wasInterrupted) : TimeoutException(message)
{
    public bool WasInterrupted { get; } = wasInterrupted;
}
