using System.Diagnostics;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;

namespace Railtakt.Engine;

/// <summary>Railtakt for other programs. Any number of calls may be under way at once.</summary>
public static class Planner
{
    /// <summary>The plan that the scenario's first step would get, with its possessions. The scenario need not have steps.</summary>
    /// <exception cref="BadInputException">With every problem found.</exception>
    public static Plan Load(PlanningRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);

        // The caller may edit one night and not the next.
        var editable = request with { Overrides = [.. request.Overrides, "network.share_plans=no"] };
        return Invariantly.Do(() => ScenarioLoader.Load(editable.ForLoader(runs: false), new()).AsDated().Plan);
    }

    /// <summary>Runs the scenario's steps on threads of their own, and has the checker judge the result. It writes no result.</summary>
    /// <param name="request">The scenario and the limits.</param>
    /// <param name="progress">
    /// Called from the run's threads, one call at a time and never after the task has ended.
    /// If it throws, the run stops and fails with that.
    /// </param>
    /// <param name="stop">Ends the run early with the best valid timetable so far. The task is not cancelled.</param>
    /// <exception cref="BadInputException">With every problem found.</exception>
    /// <exception cref="TimeoutException">A script, or a plugin's rule, did not return.</exception>
    public static Task<PlanningResult> RunAsync(
        PlanningRequest request, Action<PlanningProgress>? progress = null, CancellationToken stop = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return Task.Factory.StartNew(
            () => Supervised(request, progress, stop),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);
    }

    private static PlanningResult Supervised(PlanningRequest request, Action<PlanningProgress>? progress, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var watchdog = new ScriptWatchdog();
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var relay = new ProgressRelay(progress, clock, ending);
        var interrupted = ending.Token;
        var result = Invariantly.Do(() => watchdog.Supervise(Run, interrupted));
        relay.ThrowIfCallerFailed();
        return result;

        PlanningResult Run()
        {
            var scenario = ScenarioLoader.Load(request.ForLoader(runs: true), watchdog);
            var run = new ScenarioRun(scenario, new(request.Threads ?? Environment.ProcessorCount, request.Seed, Export: null));
            return new(scenario, run, run.Solve(clock, relay, interrupted));
        }
    }
}
