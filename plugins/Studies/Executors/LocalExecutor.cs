using System.Collections.Concurrent;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics;
using System.Text;

namespace Railtakt.Studies.Executors;

[Extension(Name, "Runs each variant in a process on this machine, and shares out the cores.")]
internal sealed class LocalExecutor(LocalOptions options) : IExecutor
{
    public const string Name = "local";

    public void Run(Batch batch, CancellationToken stop)
    {
        var (waiting, workers) = (new ConcurrentQueue<Job>(batch.Jobs), Math.Min(options.Concurrency ?? batch.Cores, batch.Jobs.Length));
        Task.WhenAll(Enumerable.Range(0, workers).Select(async worker =>
        {
            var threads = Math.Max((batch.Cores + worker) / workers, 1);
            while (!stop.IsCancellationRequested && waiting.TryDequeue(out var job))
            {
                batch.Ended(job, await Execute(job, threads, stop));
            }
        })).GetAwaiter().GetResult();
    }

    private async Task<string> Execute(Job job, int threads, CancellationToken stop)
    {
        var (command, limit) = (job.Command(threads), options.TimeOut is { } own ? TimeSpan.FromSeconds(own.Seconds) : job.TimeOut);
        using var log = TextWriter.Synchronized(new StreamWriter(job.Log) { AutoFlush = true });
        using var process = new Process { StartInfo = new(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true } };

        // Windows would assume the console's code page.
        process.StartInfo.StandardOutputEncoding = process.StartInfo.StandardErrorEncoding = Encoding.UTF8;
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        try
        {
            process.Start();
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
            end.CancelAfter(limit);
            await process.WaitForExitAsync(end.Token);
            return $"it ended with status {process.ExitCode}";
        }
        catch (Win32Exception error)
        {
            return $"it could not be started ({error.Message})";
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync(CancellationToken.None);
            return stop.IsCancellationRequested ? "it was interrupted" : $"it was ended after {limit.TotalSeconds:0} s";
        }

        void Keep(object sender, DataReceivedEventArgs line) => log.Write(line.Data is null ? "" : line.Data + "\n");
    }
}

internal sealed record LocalOptions : IExtensionOptions
{
    [Description("How many variants run at once. Default: one for each core.")]
    [Range(1, 1024)]
    public int? Concurrency { get; init; }

    [Description("A variant that is still running then is ended. Default: a fifth and 30s more than its time limit.")]
    public Duration? TimeOut { get; init; }

    public IEnumerable<OptionProblem> Validate(Plan plan) => TimeOut > Duration.Hours(500) ? [new(nameof(TimeOut), $"time_out cannot be {TimeOut}", "Write at most 500h.")] : [];
}
