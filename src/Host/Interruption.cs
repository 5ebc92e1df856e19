using System.Runtime.InteropServices;

namespace Railtakt.Host;

/// <summary>Turns Ctrl-C, a request to terminate or a closed terminal into a token. Another one a second later ends the process as usual.</summary>
internal sealed class Interruption : IDisposable
{
    // Launchers such as "dotnet run" and "timeout" can deliver one key press twice.
    private const int EchoMilliseconds = 1000;

    private readonly CancellationTokenSource _source = new();
    private readonly TaskCompletionSource _ended = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstSignal;

    public Interruption() => _registrations = [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal => PosixSignalRegistration.Create(signal, Handle))];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _ended.TrySetResult();
        foreach (var registration in _registrations)
        {
            registration.Dispose();
        }

        _source.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        var now = Environment.TickCount64;
        Interlocked.CompareExchange(ref _firstSignal, now, 0);
        signal.Cancel = now - _firstSignal < EchoMilliseconds;
        _source.Cancel();

        // When a window closes or the user logs off, Windows ends the process as soon as this returns, or after 5 s.
        if (OperatingSystem.IsWindows() && signal.Signal != PosixSignal.SIGINT)
        {
            _ended.Task.Wait();
        }
    }
}
