using System.Diagnostics;

namespace Railtakt.Benchmarks;

/// <summary>A process that has ended, with what it took.</summary>
internal sealed record Execution(int Status, string Output, double Seconds, double ProcessorSeconds, long PeakBytes)
{
    private const int SampleMilliseconds = 50;

    public static Execution Of(string program, string[] arguments, double interruptAfter = double.PositiveInfinity)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })
            ?? throw new InvalidOperationException($"{program} did not start.");
        var (output, errors, peakBytes, busy) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync(), 0L, TimeSpan.Zero);

        // The system forgets a process's figures when it ends, so they are read as it runs.
        while (!process.WaitForExit(SampleMilliseconds))
        {
            if (clock.Elapsed.TotalSeconds >= interruptAfter)
            {
                // A run in the background inherits an ignored SIGINT; both signals take the same route.
                Of("sh", ["-c", $"kill -INT {process.Id}; kill -TERM {process.Id}"]);
                interruptAfter = double.PositiveInfinity;
            }

            try
            {
                process.Refresh();
                (peakBytes, busy) = (Math.Max(peakBytes, process.PeakWorkingSet64), process.TotalProcessorTime);
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended in between.
            }
        }

        errors.Wait();
        return new(process.ExitCode, output.Result, clock.Elapsed.TotalSeconds, busy.TotalSeconds, peakBytes);
    }
}
