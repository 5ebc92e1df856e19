using System.Diagnostics;
using System.Runtime.InteropServices;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.Cbc;

/// <summary>
/// Calls the CBC that comes with OR-Tools directly, since OR-Tools passes it no parameters. CBC cannot be interrupted, so it runs
/// on a thread of its own in ever longer attempts, and a stop takes the best of those that have ended.
/// </summary>
[Extension("cbc", "The COIN-OR CBC mixed-integer solver. One model at a time, and without hints.")]
internal sealed class CbcSolver(CbcSolver.Options options) : ISolver
{
    private static readonly bool IsPresent = NativeLibraries.Has(CbcApi.Library);
    private static readonly TimeSpan FirstAttempt = TimeSpan.FromSeconds(0.5);

    // CBC parses its parameters through global state.
    private static readonly SemaphoreSlim Turn = new(1);

    public SolverCapabilities Capabilities => SolverCapabilities.None;

    public string Version => $"CBC {(IsPresent ? Marshal.PtrToStringUTF8(CbcApi.Version()) : "missing")}";

    public SolveResult Solve(Model model, SolveSettings settings) => options.Qualified(Search(model, settings), model, settings);

    private SolveResult Search(Model model, SolveSettings settings)
    {
        var (best, clock) = (SolveResult.NoSolution, new Stopwatch());
        try
        {
            for (var length = FirstAttempt; IsPresent && best.Status is Status.NoSolution or Status.Feasible && !(clock.Elapsed >= settings.TimeLimit); length *= 3)
            {
                Turn.Wait(settings.Stop);
                clock.Start();

                // Attempts by the clock would not repeat, so a work limit gets a single one.
                var left = settings.TimeLimit - clock.Elapsed;
                var found = Attempt(model, settings, settings.WorkLimit is not null || left < length * 2 ? left : length);
                best = Better(best, found, model);
                if (settings.WorkLimit is not null)
                {
                    return found;
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The attempt under way ends by its own limit, and then gives up the turn.
        }

        return best;
    }

    private static SolveResult Better(SolveResult earlier, SolveResult later, Model model) =>
        (later.Status is Status.Optimal or Status.Infeasible || !earlier.HasSolution || (later.HasSolution && model.Objective.ValueAt(later.Values) < model.Objective.ValueAt(earlier.Values))
            ? later
            : earlier) with
        { Bound = Math.Max(earlier.Bound, later.Bound) };

    private SolveResult Attempt(Model model, SolveSettings settings, TimeSpan? limit) => Task.Factory.StartNew(
        () =>
        {
            try
            {
                return CbcRun.Solve(model, settings, limit, options.Parameters);
            }
            finally
            {
                Turn.Release();
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default).WaitAsync(settings.Stop).GetAwaiter().GetResult();

    public sealed record Options : NativeParameters
    {
        protected override OptionProblem? Absence() => IsPresent ? null : new("", "OR-Tools has no separate CBC library on this platform", "Choose cp-sat, scip or highs.");

        // CBC has no way to ask; it prints a complaint and carries on.
        protected override string? RemedyIfRefused(string name, string value) => null;
    }
}
