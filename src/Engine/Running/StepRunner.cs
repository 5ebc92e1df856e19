using System.Diagnostics;
using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Solving;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Running;

/// <summary>Passes the plan from step to step within the time limit, and lets only a checked plan out.</summary>
internal sealed class StepRunner(Scenario scenario, RunSettings settings, Stopwatch clock, IProgressSink display)
{
    private const string Abandoned = "It did not stop when told to, and was abandoned. Raise the time limit. "
        + "A rule or script of your own that goes through all pairs of trains can take that long.";

    private static readonly Duration LongestBriefClaim = new(6);

    public RunOutcome Run(CancellationToken interrupted)
    {
        var steps = settings.Done.ToList();
        var plan = settings.Done.LastOrDefault()?.Plan ?? scenario.Plan;
        var firstAdjusting = scenario.Steps.ToList().FindIndex(step => step.Step.PossessionRole == PossessionRole.Adjusts);
        var rules = settings.Done.LastOrDefault()?.Rules ?? scenario.Rules;
        var due = scenario.Steps.Index().Skip(steps.Count);
        foreach (var (index, step) in due.TakeWhile(entry => entry.Index == 0 || !interrupted.IsCancellationRequested))
        {
            var notes = new List<string>();
            plan = scenario.Dating is { } dating && index == Dating.FirstStep(scenario.Steps) ? dating.Apply(plan, notes) : plan;

            // What is designed for every other day must not bend to one weekend's work.
            var areHeldBack = index < firstAdjusting && step.Step.PossessionRole == PossessionRole.ObeysOnceInForce && !plan.Possessions.IsEmpty;
            var outcome = RunStep(index, areHeldBack ? plan with { Possessions = [] } : plan, rules, interrupted);
            rules = outcome.Rules;
            var conflicts = outcome.Plan is { } made ? ConflictsIn(made, rules, steps.LastOrDefault()) : [];
            var added = step.Review.Script is not null && index < firstAdjusting ? NoteOnAdded(conflicts, plan) : [];
            steps.Add(outcome with
            {
                Result = outcome.Result with { Notes = [.. notes, .. outcome.Result.Notes, .. added] },
                Conflicts = conflicts,
                IgnoresPossessions = areHeldBack,
            });
            scenario.Watchdog.HasTimetable |= steps[^1].IsValid;

            // A plan on its way to a later step may still have conflicts: removing them may be that step's job.
            if (outcome.Plan is not { } next || steps[^1].Conflicts.Any(conflict => conflict.Rule == Checker.StructureRule))
            {
                break;
            }

            plan = !areHeldBack ? next : next with { Possessions = [.. plan.PossessionsOn(next.Infrastructure), .. next.Possessions] };
        }

        return RunOutcome.Of([.. steps], scenario, clock.Elapsed, interrupted.IsCancellationRequested);
    }

    // The checker does not look at buses, and a country's day takes it a good part of a second.
    private static IReadOnlyList<Conflict> ConflictsIn(Plan made, ImmutableArray<IOperatingRule> rules, StepOutcome? before) =>
        before is { Plan: { } earlier } && made.Buses is not null && made with { Buses = earlier.Buses } == earlier
            ? before.Conflicts
            : Checker.Check(made, rules);

    // An adjustment would take them for conflicts that are run every day, and keep them.
    private static string[] NoteOnAdded(IReadOnlyList<Conflict> conflicts, Plan given)
    {
        var count = conflicts.Count(IsBetweenTrains);
        var added = count == 0 || !given.HasTimes ? 0 : count - Checker.Check(given).Count(IsBetweenTrains);
        const string Remedy = "ttap keeps those as planned ones, unless it has existing_conflicts: resolve.";
        return added > 0 ? [$"It leaves more conflicts between trains than it found ({added}). {Remedy}"] : [];

        static bool IsBetweenTrains(Conflict conflict) => conflict.Rule is "headway" or "crossing" or "platforms";
    }

    private StepOutcome RunStep(int index, Plan plan, ImmutableArray<IOperatingRule> rules, CancellationToken interrupted)
    {
        var step = scenario.Steps[index];
        var claims = scenario.Steps.Select((each, place) => each.TimeLimit ?? (place > index ? BriefClaim(each.Step) : null)).ToList();
        var (timeLimit, workLimit) = Allowance.For(index, claims, scenario.TimeLimit, clock.Elapsed, scenario.IsRepeatable);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        stop.CancelAfter(timeLimit);
        var log = new ProgressLog(display.Begin(scenario.Steps.Length == 1 ? step.Name : $"{step.Name} ({index + 1} of {scenario.Steps.Length})"));
        var context = new StepContext(new PromptSolver(new LinearFallback(settings.Export?.Around(step.Solver, step.Name) ?? step.Solver), stop.Token))
        {
            Rules = rules,
            Threads = settings.Threads,
            Seed = settings.Seed,
            TimeLimit = timeLimit,
            WorkLimit = workLimit,
            Stop = stop.Token,
            Report = log.Report,
            Memory = index == 0 ? settings.Memory : null,
        };
        var started = clock.Elapsed;
        var work = Task.Factory.StartNew(() => step.Run(plan, context), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var hasEnded = Patience.Await(work, step.Step, log, Patience.Grace, stop.Token);
        if (!hasEnded && interrupted.IsCancellationRequested)
        {
            scenario.Watchdog.Forget();
        }

        var (result, rulesLeft) = ResultOf(work, hasEnded, stop.Token);
        if (result is { Plan: not null, Objective: not null })
        {
            log.Report(new(result.Objective, result.Bound));
        }

        display.End();
        result = result is { Status: Status.NoSolution, Notes.IsEmpty: true } ? result with { Notes = [WhyNone(timeLimit, interrupted)] } : result;
        result = result with { Plan = result.Plan?.FromZero(), Notes = [.. result.Notes, .. result.Plan is { } next ? SideEffects.Between(plan, next) : []] };
        return new(step.Name, step.Label, result, clock.Elapsed - started, stop.IsCancellationRequested)
        {
            Progress = log.Entries(),
            Rules = rulesLeft,
        };
    }

    private Duration? BriefClaim(IStep step) =>
        step is IBriefStep ? Duration.Min(LongestBriefClaim, new(scenario.TimeLimit.Seconds / 4)) : null;

    private static string WhyNone(TimeSpan timeLimit, CancellationToken interrupted) =>
        interrupted.IsCancellationRequested ? "It was interrupted before it had a result." : $"It found no result in its {timeLimit.TotalSeconds:0.#} s. Raise the time limit.";

    private static (StepResult, ImmutableArray<IOperatingRule>) ResultOf(
        Task<(StepResult, ImmutableArray<IOperatingRule>)> work, bool hasEnded, CancellationToken stop)
    {
        try
        {
            return hasEnded ? work.GetAwaiter().GetResult() : (new(Status.NoSolution, null) { Notes = [Abandoned] }, []);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return (new(Status.NoSolution, null), []);
        }
    }
}
