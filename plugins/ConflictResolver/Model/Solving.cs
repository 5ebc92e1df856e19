using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace Railtakt.ConflictResolver.Model;

/// <summary>Calls the solver within the step's budget, and counts the work.</summary>
internal sealed class Solving(StepContext context)
{
    private readonly Budget _budget = new(context);

    public double Work { get; set; }

    /// <summary>The share of the budget at which the present phase ends.</summary>
    public double Horizon { get; set; } = 1;

    public double Used => _budget.Used(Work);

    public bool IsOver => Used >= Horizon;

    public StepContext Left => _budget.Left(Work);

    /// <summary>In a repeatable run, the seconds that the work left stands for.</summary>
    public double SecondsLeft => (Left.WorkLimit / SolverWork.PerSecond) ?? Left.TimeLimit?.TotalSeconds ?? double.PositiveInfinity;

    /// <summary>Whether there is a timetable; null if that could not be settled in time.</summary>
    public bool? IsFeasible(PeriodicProblem problem, double seconds, out int[]? times)
    {
        var model = new PeriodicModel(problem);
        var result = Solve(model.Close(Formulation.Cycles), seconds);
        times = result.HasSolution ? model.Times(result) : null;
        return result.Status == Status.NoSolution ? null : result.HasSolution;
    }

    /// <summary>With the dynamic time limit of section 5.3.3: an improvement in the last quarter buys another quarter.</summary>
    public SolveResult Solve(Optimisation.Model model, double seconds)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
        var (clock, limit, gate) = (System.Diagnostics.Stopwatch.StartNew(), TimeSpan.FromSeconds(seconds), new Lock());
        var (deadline, isTimed) = (limit, context.WorkLimit is null);
        stop.CancelAfter(isTimed ? limit : Timeout.InfiniteTimeSpan);
        var result = IsOver ? SolveResult.NoSolution : context.Solver.Solve(model, new()
        {
            // Some backends cannot be interrupted, so they need a limit of their own.
            TimeLimit = isTimed ? TimeSpan.FromSeconds(Math.Min(4 * seconds, SecondsLeft)) : null,
            WorkLimit = isTimed ? null : Math.Min(seconds * SolverWork.PerSecond, Left.WorkLimit ?? 0),
            Threads = model.Rows.Count > 2000 ? context.Threads : 1,
            Seed = context.Seed,
            Stop = stop.Token,
            OnSolution = isTimed ? _ => Extend() : null,
        });
        Work += result.WorkOn(model);
        return result;

        void Extend()
        {
            lock (gate)
            {
                if (clock.Elapsed is var now && now > deadline - (limit / 4) && now < deadline)
                {
                    deadline += limit / 4;
                    stop.CancelAfter(deadline - now);
                }
            }
        }
    }
}
