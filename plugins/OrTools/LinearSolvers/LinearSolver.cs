using Google.OrTools.LinearSolver;
using Railtakt.Optimisation;
using NativeVariable = Google.OrTools.LinearSolver.Variable;

namespace Railtakt.OrTools.LinearSolvers;

/// <summary>A mixed-integer solver behind the linear solver interface of OR-Tools.</summary>
internal abstract class LinearSolver(string product, NativeParameters own) : ISolver
{
    public SolverCapabilities Capabilities => SolverCapabilities.None;

    public string Version
    {
        get
        {
            using var solver = Solver.CreateSolver(product);
            return solver.SolverVersion();
        }
    }

    public SolveResult Solve(Model model, SolveSettings settings)
    {
        if (settings.Stop.IsCancellationRequested)
        {
            return SolveResult.NoSolution;
        }

        using var solver = Solver.CreateSolver(product);
        var variables = Load(model, solver);
        solver.SuppressOutput();
        Configure(solver, model, settings);
        if (settings.TimeLimit is { } limit)
        {
            solver.SetTimeLimit(Math.Max((long)limit.TotalMilliseconds, 1));
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, settings.RelativeGap);
        var status = SolveUntilStopped(solver, parameters, settings.Stop);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return status == Solver.ResultStatus.INFEASIBLE ? SolveResult.Infeasible : SolveResult.NoSolution with { Work = settings.WorkLimit ?? 0 };
        }

        var values = Solutions.Rounded(model, variables.Select(variable => variable.SolutionValue()));
        var proof = status == Solver.ResultStatus.OPTIMAL ? Status.Optimal : Status.Feasible;
        var result = new SolveResult(proof, values, solver.Objective().BestBound()) { Work = NodeWork.Of(model, solver.Nodes()) };
        return own.Qualified(result, model, settings);
    }

    protected abstract void Configure(Solver solver, Model model, SolveSettings settings);

    // An interrupt that comes before the search has begun is forgotten, so it is repeated until the solver returns.
    private static Solver.ResultStatus SolveUntilStopped(Solver solver, MPSolverParameters parameters, CancellationToken stop)
    {
        var gate = new Lock();
        var isSolving = true;
        using var interrupter = new Timer(_ =>
        {
            lock (gate)
            {
                if (isSolving)
                {
                    solver.InterruptSolve();
                }
            }
        });
        using var registration = stop.Register(() => interrupter.Change(0, 50));
        var status = solver.Solve(parameters);
        lock (gate)
        {
            isSolving = false;
        }

        return status;
    }

    private static NativeVariable[] Load(Model model, Solver solver)
    {
        var variables = model.Domains.Select(domain => solver.MakeVar(domain.Lower, domain.Upper, domain.IsInteger, "")).ToArray();
        foreach (var row in model.Rows)
        {
            var constraint = solver.MakeConstraint(row.Lower - row.Expression.Constant, row.Upper - row.Expression.Constant);
            foreach (var (variable, coefficient) in row.Expression.Terms)
            {
                constraint.SetCoefficient(variables[variable.Index], coefficient);
            }
        }

        var objective = solver.Objective();
        foreach (var (variable, coefficient) in model.Objective.Terms)
        {
            objective.SetCoefficient(variables[variable.Index], coefficient);
        }

        objective.SetOffset(model.Objective.Constant);
        objective.SetMinimization();
        using var hinted = new MPVariableVector(model.Hints.Keys.Select(variable => variables[variable.Index]));
        solver.SetHint(hinted, [.. model.Hints.Values]);
        return variables;
    }
}
