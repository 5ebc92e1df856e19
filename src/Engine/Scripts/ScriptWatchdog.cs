using System.Collections.Concurrent;

namespace Railtakt.Engine.Scripts;

/// <summary>
/// Gives up on a command whose script is still running when the time is up. A thread cannot be ended safely, so it is left behind
/// for the process's exit. Scripts get a second beyond the limit, since a result may depend on a last brief call.
/// </summary>
internal sealed class ScriptWatchdog
{
    private const int TickMilliseconds = 100;
    private const int TicksOfGrace = 10;

    // Longer than a run waits for a step, which it then leaves behind.
    private const int TicksWithTimetable = 50;

    private readonly ConcurrentDictionary<Func<string>, bool> _calls = new(ReferenceEqualityComparer.Instance);
    private readonly long _started = Environment.TickCount64;

    public Duration TimeLimit { get; set; } = Duration.Longest;

    /// <summary>Whether an earlier step has left a timetable, which is the answer if the run is interrupted.</summary>
    public bool HasTimetable { get; set; }

    /// <summary>No longer waits for the calls under way, whose step is abandoned.</summary>
    public void Forget() => _calls.Clear();

    public T Watch<T>(Func<T> call, Func<string> timeoutMessage)
    {
        _calls[timeoutMessage] = true;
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
        for (var overdueTicks = 0; Task.WaitAny([work], TickMilliseconds, CancellationToken.None) < 0;)
        {
            var grace = HasTimetable && interrupted.IsCancellationRequested ? TicksWithTimetable : TicksOfGrace;
            if ((interrupted.IsCancellationRequested || Environment.TickCount64 - _started >= TimeLimit.Seconds * 1000L)
                && _calls.Keys.FirstOrDefault() is { } message && ++overdueTicks >= grace)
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
