using System.Globalization;
using Google.OrTools.LinearSolver;
using Railtakt.Optimisation;
using NativeVariable = Google.OrTools.LinearSolver.Variable;

namespace Railtakt.OrTools;

[Extension("scip", "The SCIP mixed-integer solver, for integer and continuous variables.")]
internal sealed class ScipSolver : ISolver
{
    public SolverCapabilities Capabilities => SolverCapabilities.None;

    public string Version => $"SCIP (OR-Tools {OrToolsVersion.Text})";

    public SolveResult Solve(Model model, SolveSettings settings)
    {
        if (settings.Stop.IsCancellationRequested)
        {
            return SolveResult.Unknown;
        }

        using var solver = Solver.CreateSolver("SCIP");
        var variables = Load(model, solver);

        // Left to itself, SCIP takes Ctrl-C from the host.
        solver.SetSolverSpecificParametersAsString(
            string.Create(CultureInfo.InvariantCulture, $"misc/catchctrlc = FALSE\nrandomization/randomseedshift = {settings.Seed & 0xFFFFFF}\n"));
        if (settings.TimeLimit is { } limit)
        {
            solver.SetTimeLimit(Math.Max((long)limit.TotalMilliseconds, 1));
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, settings.RelativeGap);
        var status = SolveUntilStopped(solver, parameters, settings.Stop);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return status == Solver.ResultStatus.INFEASIBLE ? SolveResult.Infeasible : SolveResult.Unknown;
        }

        var values = variables.Zip(model.Domains, (variable, domain) => domain.IsInteger ? Math.Round(variable.SolutionValue()) : variable.SolutionValue());
        return new(status == Solver.ResultStatus.OPTIMAL ? Status.Optimal : Status.Feasible, [.. values], solver.Objective().BestBound());
    }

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
