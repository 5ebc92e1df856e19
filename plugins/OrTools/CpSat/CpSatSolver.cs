using Google.OrTools.Sat;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.CpSat;

[Extension("cp-sat", "Google's CP-SAT: the default, and the fastest here on train orders. Integer variables only.")]
internal sealed class CpSatSolver(CpSatOptions options) : ISolver
{
    private const double WorkPerDeterministicSecond = 4;

    public SolverCapabilities Capabilities => SolverCapabilities.EnforcedRows | SolverCapabilities.Cumulatives;

    public bool TakesContinuousVariables => false;

    public string Version => $"CP-SAT (OR-Tools {OrToolsVersion.Text})";

    public SolveResult Solve(Model model, SolveSettings settings)
    {
        if (settings.Stop.IsCancellationRequested)
        {
            return SolveResult.NoSolution;
        }

        var translated = CpSatModel.From(model);
        using var solver = new SolveWrapper();
        using var callback = new Callback(model.Domains.Count, settings.OnSolution);
        solver.SetStringParameters(ParameterText.Of(Parameters(settings)));
        if (settings.OnSolution is not null)
        {
            solver.AddSolutionCallback(callback);
        }

        CpSolverResponse response;
        using (settings.Stop.Register(solver.StopSearch))
        {
            response = solver.Solve(translated);
        }

        ImmutableArray<double> values = [.. response.Solution.Take(model.Domains.Count).Select(value => (double)value)];
        var result = response.Status switch
        {
            CpSolverStatus.Optimal => new(Status.Optimal, values, response.BestObjectiveBound),
            CpSolverStatus.Feasible => new(Status.Feasible, values, response.BestObjectiveBound),
            CpSolverStatus.Infeasible => SolveResult.Infeasible,
            CpSolverStatus.ModelInvalid when options.Parameters.Count > 0 && CpSatOptions.Refusal(Parameters(settings)) is { } reason =>
                throw new BadInputException(new("solver"), $"CP-SAT refuses its parameters with {settings.Threads} threads", reason),
            CpSolverStatus.ModelInvalid => throw new InvalidOperationException($"CP-SAT refused the model: {response.SolutionInfo}"),

            // Stopped early, it reports a bound of zero whether or not it has one.
            _ => response.BestObjectiveBound == 0 ? SolveResult.NoSolution : SolveResult.NoSolution with { Bound = response.BestObjectiveBound },
        };
        return options.Qualified(result, model, settings) with { Work = response.DeterministicTime * WorkPerDeterministicSecond };
    }

    private SatParameters Parameters(SolveSettings settings)
    {
        var parameters = new SatParameters
        {
            // Its own Ctrl-C handler aborts the process when it solves off the main thread.
            CatchSigintSignal = false,
            NumWorkers = Workers(settings.Threads),
            RandomSeed = settings.Seed & int.MaxValue,
            RelativeGapLimit = settings.RelativeGap,
            MaxTimeInSeconds = Math.Max(settings.TimeLimit?.TotalSeconds ?? double.PositiveInfinity, 0),
            MaxDeterministicTime = Math.Max(settings.WorkLimit ?? double.PositiveInfinity, 0) / WorkPerDeterministicSecond,
            OptimizeWithCore = settings.Emphasis == Emphasis.Bound,
        };

        // On small models of train orders, probing and the linear relaxation cost more than they find.
        if (settings.Emphasis != Emphasis.Balanced)
        {
            (parameters.CpModelProbingLevel, parameters.SymmetryLevel, parameters.MaxPresolveIterations, parameters.LinearizationLevel) = (0, 0, 1, 0);
        }

        if (settings.RelaxesAllRows)
        {
            parameters.LinearizationLevel = 2;
        }

        options.ApplyTo(parameters);
        return parameters;
    }

    // Its portfolio needs eight workers to be complete. With every core allowed anyway, they simply share them.
    private static int Workers(int threads) => threads > 1 && threads >= Environment.ProcessorCount ? Math.Max(threads, 8) : threads;

    private sealed class Callback(int variables, Action<SolveResult>? report) : SolutionCallback
    {
        public override void OnSolutionCallback()
        {
            var response = Response();
            report?.Invoke(new(Status.Feasible, [.. response.Solution.Take(variables).Select(value => (double)value)], response.BestObjectiveBound));
        }
    }
}
