using System.Diagnostics;

namespace Railtakt.Core.Solving;

/// <summary>How much of a step's allowance is used: by the clock, or in a repeatable run by the work that the caller counts.</summary>
/// <param name="context">The step, or a phase of it, which begins now.</param>
internal sealed class Budget(StepContext context)
{
    // For a caller that sets no limit at all.
    private const double DefaultWork = 10;

    private const double ReportPerPreparation = 0.6;
    private const double MostShareForReport = 0.25;

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>From 0 to 1, given the work that one thread has done. It is 1 once the step is told to stop.</summary>
    public double Used(double work) => context.Stop.IsCancellationRequested ? 1 : Math.Min(1,
        context is { WorkLimit: null, TimeLimit: { } limit } ? _clock.Elapsed / (limit + TimeSpan.FromTicks(1)) : work / (context.WorkLimit ?? DefaultWork));

    /// <summary>The context with what is left after so much work.</summary>
    public StepContext Left(double work) => context with
    {
        TimeLimit = context.TimeLimit is { } limit ? limit > _clock.Elapsed ? limit - _clock.Elapsed : TimeSpan.Zero : null,
        WorkLimit = context.WorkLimit is { } allowed ? Math.Max(allowed - work, double.Epsilon) : null,
    };

    /// <summary>
    /// The context for a search that is now prepared, with time kept back for the step's report. Preparing and reporting both go
    /// through every train and passenger, so the one foretells the other for this network and machine.
    /// </summary>
    public StepContext LeftBeforeReport()
    {
        if (context is not { WorkLimit: null, TimeLimit.TotalSeconds: var limit })
        {
            return Left(0);
        }

        var prepared = _clock.Elapsed.TotalSeconds;
        return context with { TimeLimit = TimeSpan.FromSeconds(Math.Max(limit - prepared - Math.Min(ReportPerPreparation * prepared, MostShareForReport * limit), 0)) };
    }

    /// <summary>Runs <paramref name="work"/> once on each of the step's threads, with that thread's number.</summary>
    public void OnEveryThread(Action<int> work) => Task.WhenAll(Enumerable.Range(0, context.Threads).Select(thread =>
        Task.Factory.StartNew(() => work(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).GetAwaiter().GetResult();
}
