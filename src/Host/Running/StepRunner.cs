using System.Diagnostics;
using Railtakt.Core.Checking;
using Railtakt.Core.Solving;
using Railtakt.Host.Scenarios;

namespace Railtakt.Host.Running;

/// <summary>Passes the plan from step to step within the time limit, and lets only a checked plan out.</summary>
internal sealed class StepRunner(Scenario scenario, RunSettings settings, Stopwatch clock, IProgressSink display)
{
    // Kept back from the limit for a solver to stop, and for checking and writing.
    private static readonly TimeSpan LongestReserve = TimeSpan.FromSeconds(2);

    // Low enough that the work is normally done well before the clock would stop it.
    private const double WorkPerSecond = 0.25;

    // How long a step that was told to stop may take to do so.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    public RunOutcome Run(CancellationToken interrupted)
    {
        var steps = new List<StepOutcome>();
        var plan = scenario.Plan;
        IReadOnlyList<Conflict> conflicts = [];
        Plan? valid = null;
        foreach (var (index, step) in scenario.Steps.Index().TakeWhile(entry => entry.Index == 0 || !interrupted.IsCancellationRequested))
        {
            steps.Add(RunStep(step, plan, TimeFor(index), interrupted));
            if (steps[^1].Result is not { Status: Status.Optimal or Status.Feasible, Plan: { } next })
            {
                // An earlier step's plan is a fair answer to Ctrl-C, but not to a step that failed.
                (valid, conflicts) = interrupted.IsCancellationRequested && valid is not null ? (valid, conflicts) : (null, []);
                break;
            }

            // A plan on its way to a later step may still have conflicts: removing them may be that step's job.
            (plan, conflicts) = (next, Checker.Check(next, scenario.Rules));
            valid = conflicts.All(conflict => conflict.IsKept) ? plan : null;
            if (conflicts.Any(conflict => conflict.Rule == Checker.StructureRule))
            {
                break;
            }
        }

        if (valid is null && steps[^1].Result.Plan is not null)
        {
            steps[^1] = steps[^1] with { Result = new(Status.NoSolution, null) { Notes = ["Its timetable failed the checker, and is not written."] } };
        }

        var isComplete = steps.Count == scenario.Steps.Length && steps[^1].Result.Plan is not null;
        var status = valid is null ? (steps[^1].Result.Status == Status.Infeasible ? Status.Infeasible : Status.NoSolution)
            : isComplete && steps.All(step => step.Result.Status == Status.Optimal) ? Status.Optimal
            : Status.Feasible;
        return new(status, valid, [.. steps], clock.Elapsed, interrupted.IsCancellationRequested)
        {
            Conflicts = conflicts,
            IsRepeatable = scenario.IsRepeatable && !steps.Exists(step => step.WasStopped),
        };
    }

    // A step has its own limit, or an equal share of what the later steps' own limits leave.
    private TimeSpan TimeFor(int index)
    {
        var total = TimeSpan.FromSeconds(scenario.TimeLimit.Seconds);
        var left = Math.Max((total - clock.Elapsed).TotalSeconds - Math.Min(LongestReserve.TotalSeconds, total.TotalSeconds / 4), 0);
        var waiting = scenario.Steps[index..];
        var unclaimed = Math.Max(left - waiting.Sum(step => (double)(step.TimeLimit?.Seconds ?? 0)), left / waiting.Length);
        return TimeSpan.FromSeconds(Math.Min(left, waiting[0].TimeLimit?.Seconds ?? (unclaimed / waiting.Count(step => step.TimeLimit is null))));
    }

    private StepOutcome RunStep(ScenarioStep step, Plan plan, TimeSpan timeLimit, CancellationToken interrupted)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        stop.CancelAfter(timeLimit);
        var log = new ProgressLog(display.Begin(step.Name));
        var context = new StepContext(new LinearFallback(settings.Export?.Around(step.Solver, step.Name) ?? step.Solver))
        {
            Rules = scenario.Rules,
            Threads = settings.Threads,
            Seed = settings.Seed,
            TimeLimit = timeLimit,
            WorkLimit = scenario.IsRepeatable ? WorkPerSecond * (step.TimeLimit?.Seconds ?? ((double)scenario.TimeLimit.Seconds / scenario.Steps.Length)) : null,
            Stop = stop.Token,
            Report = log.Report,
        };
        var started = clock.Elapsed;
        var work = Task.Factory.StartNew(() => step.Step.Run(plan, context), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var finished = ((IAsyncResult)work).AsyncWaitHandle;
        WaitHandle.WaitAny([finished, stop.Token.WaitHandle]);
        var hasEnded = finished.WaitOne(Grace);
        display.End();
        return new(step.Name, ResultOf(work, hasEnded, stop.Token), clock.Elapsed - started, stop.IsCancellationRequested) { Progress = log.Entries() };
    }

    private static StepResult ResultOf(Task<StepResult> work, bool hasEnded, CancellationToken stop)
    {
        try
        {
            return hasEnded ? work.GetAwaiter().GetResult() : new(Status.NoSolution, null) { Notes = ["It did not stop when told to, and was abandoned."] };
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return new(Status.NoSolution, null);
        }
    }
}
