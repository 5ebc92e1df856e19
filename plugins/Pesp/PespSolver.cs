using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;

namespace Railtakt.Pesp;

/// <summary>Shares a step's time between the local search and the solver.</summary>
internal sealed class PespSolver(PeriodicProblem problem, PespOptions options, StepContext context)
{
    // Beyond this many independent cycles, free solvers rarely prove anything.
    private const int MostCyclesToProve = 400;
    private const double FirstSearchShare = 0.4;
    private const double SolverShare = 0.5;

    private readonly Budget _budget = new(context);
    private double _work;

    public Solution? Best { get; private set; }

    /// <summary>Infinite where there is proven to be no timetable.</summary>
    public double Bound { get; private set; }

    public Status Status => Best switch
    {
        null => double.IsInfinity(Bound) ? Status.Infeasible : Status.NoSolution,
        _ => Best.Cost <= Bound ? Status.Optimal : Status.Feasible,
    };

    private bool IsOpen => Status is Status.Feasible or Status.NoSolution && !context.Stop.IsCancellationRequested;

    public void Solve(int[]? start)
    {
        if (start is not null && problem.Holds(start))
        {
            Offer(start);
        }

        if (options.Method == SearchMethod.Whole)
        {
            SolveWhole(share: 1, mostCycles: int.MaxValue);
            return;
        }

        var space = new SearchSpace(problem);
        Bound = space.IsContradictory ? double.PositiveInfinity : space.ForcedCost;
        if (options.Method == SearchMethod.Auto && IsOpen)
        {
            Search(space, FirstSearchShare, isBrief: true);
            if (IsOpen)
            {
                SolveWhole(SolverShare, Best is null ? int.MaxValue : MostCyclesToProve);
            }
        }

        if (IsOpen)
        {
            Search(space, share: 1, isBrief: false);
        }
    }

    private void Search(SearchSpace space, double share, bool isBrief)
    {
        using var phase = new TimeShare(_budget.Left(_work), share);
        var search = new LocalSearch(space, () => new FixedPrices(space)) { Bound = Bound, IsBrief = isBrief, Incumbent = Best };
        var (best, work) = search.Run(phase.Context with { Report = context.Report });
        (Best, _work) = (best, _work + work);
    }

    private PeriodicModel? ClosedModel(int mostCycles)
    {
        try
        {
            var model = new PeriodicModel(problem, options.Presolve, Best?.Times, context.Stop);
            if (model.Cycles > mostCycles)
            {
                return null;
            }

            model.Close(options.Formulation);
            return model;
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            return null;
        }
    }

    private void SolveWhole(double share, int mostCycles)
    {
        if (Status == Status.Optimal || ClosedModel(mostCycles) is not { Model: var program } model)
        {
            return;
        }

        var result = context.Solver.Solve(program, _budget.Left(_work).Settings(share) with
        {
            OnSolution = found => context.Report(new(Math.Min(program.Objective.ValueAt(found.Values), Best?.Cost ?? double.PositiveInfinity), Math.Max(found.Bound, Bound))),
        });
        _work += result.WorkOn(program);
        if (result.HasSolution)
        {
            Offer(model.Times(result));
        }

        var proven = result.Status == Status.Optimal && Best is not null ? Best.Cost : Math.Max(Bound, result.Bound);
        Bound = Math.Min(proven, Best?.Cost ?? proven);
        context.Report(new(Best?.Cost, double.IsFinite(Bound) ? Bound : null));
    }

    private void Offer(int[] times)
    {
        var cost = problem.Cost(times);
        Best = Best?.Cost <= cost ? Best : new(times, cost);
    }
}
