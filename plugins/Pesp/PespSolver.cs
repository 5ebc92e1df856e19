using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;

namespace Railtakt.Pesp;

/// <summary>Shares a step's time between the local search and the exact model.</summary>
internal sealed class PespSolver(PeriodicProblem problem, PespOptions options, StepContext context)
{
    // Beyond this many independent cycles, free solvers rarely prove anything.
    private const int MostCyclesToProve = 400;
    private const double FirstSearchShare = 0.4;
    private const double ExactShare = 0.5;

    private readonly Budget _budget = new(context);
    private double _work;

    public Solution? Best { get; private set; }

    /// <summary>Infinite where there is proven to be no timetable.</summary>
    public double Bound { get; private set; }

    public Status Status => Best is null ? double.IsInfinity(Bound) ? Status.Infeasible : Status.NoSolution : Best.Cost <= Bound ? Status.Optimal : Status.Feasible;

    private bool IsOpen => Status is Status.Feasible or Status.NoSolution && !context.Stop.IsCancellationRequested;

    public void Solve(int[]? start)
    {
        if (start is not null && problem.Holds(start))
        {
            Offer(start);
        }

        if (options.Method == SearchMethod.Whole)
        {
            SolveExactly(new(problem, options.Presolve, Best?.Times), share: 1);
            return;
        }

        var space = new SearchSpace(problem);
        Bound = space.IsContradictory ? double.PositiveInfinity : space.ForcedCost;
        if (options.Method == SearchMethod.Auto && IsOpen)
        {
            Search(space, FirstSearchShare, isBrief: true);
            if (IsOpen && new PeriodicModel(problem, options.Presolve, Best?.Times) is var model && (Best is null || model.Cycles <= MostCyclesToProve))
            {
                SolveExactly(model, ExactShare);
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

    private void SolveExactly(PeriodicModel model, double share)
    {
        var program = model.Close(options.Formulation);
        var result = context.Solver.Solve(program, _budget.Left(_work).Settings(share) with
        {
            OnSolution = found => context.Report(new(Math.Min(program.Objective.ValueAt(found.Values), Best?.Cost ?? double.PositiveInfinity), Math.Max(found.Bound, Bound))),
        });
        _work += result.WorkOn(program);
        if (result.HasSolution)
        {
            Offer(model.Times(result));
        }

        Bound = Best is null ? Math.Max(Bound, result.Bound) : result.Status == Status.Optimal ? Best.Cost : Math.Clamp(result.Bound, Math.Min(Bound, Best.Cost), Best.Cost);
        context.Report(new(Best?.Cost, double.IsFinite(Bound) ? Bound : null));
    }

    private void Offer(int[] times)
    {
        var cost = problem.Cost(times);
        Best = Best?.Cost <= cost ? Best : new(times, cost);
    }
}
