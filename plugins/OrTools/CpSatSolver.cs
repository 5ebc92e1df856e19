using System.Globalization;
using Google.OrTools.Sat;
using Railtakt.Optimisation;

namespace Railtakt.OrTools;

[Extension("cp-sat", "Google's CP-SAT: the default, and the fastest here on train orders. Integer variables only.")]
internal sealed class CpSatSolver : ISolver
{
    private const string Brief = "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1 linearization_level:0";

    public SolverCapabilities Capabilities => SolverCapabilities.EnforcedRows | SolverCapabilities.Cumulatives;

    public string Version => $"CP-SAT (OR-Tools {OrToolsVersion.Text})";

    public SolveResult Solve(Model model, SolveSettings settings)
    {
        if (settings.Stop.IsCancellationRequested)
        {
            return SolveResult.Unknown;
        }

        var translated = CpSatModel.From(model);
        using var solver = new SolveWrapper();
        using var callback = new Callback(model.Domains.Count, settings.OnSolution);
        solver.SetStringParameters(Parameters(settings));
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
        return response.Status switch
        {
            CpSolverStatus.Optimal => new(Status.Optimal, values, response.BestObjectiveBound),
            CpSolverStatus.Feasible => new(Status.Feasible, values, response.BestObjectiveBound),
            CpSolverStatus.Infeasible => SolveResult.Infeasible,
            CpSolverStatus.ModelInvalid => throw new InvalidOperationException($"CP-SAT refused the model: {response.SolutionInfo}"),

            // Stopped early, it reports a bound of zero whether or not it has one.
            _ => response.BestObjectiveBound == 0 ? SolveResult.Unknown : SolveResult.Unknown with { Bound = response.BestObjectiveBound },
        };
    }

    private static string Parameters(SolveSettings settings) => string.Create(
        CultureInfo.InvariantCulture,
        // Its own Ctrl-C handler aborts the process when it solves off the main thread.
        $"catch_sigint_signal:false num_workers:{Workers(settings.Threads)} random_seed:{settings.Seed & int.MaxValue} relative_gap_limit:{settings.RelativeGap:R} "
        + $"max_time_in_seconds:{Math.Max(settings.TimeLimit?.TotalSeconds ?? 1e9, 0):R} {Strategy(settings)}");

    // Its portfolio needs eight workers to be complete. With every core allowed anyway, they simply share them.
    private static int Workers(int threads) => threads > 1 && threads >= Environment.ProcessorCount ? Math.Max(threads, 8) : threads;

    // On small models of train orders, probing and the linear relaxation cost more than they find.
    private static string Strategy(SolveSettings settings) => settings.Emphasis switch
    {
        Emphasis.Quick => Brief,
        Emphasis.Bound => Brief + " optimize_with_core:true",
        _ => "",
    };

    private sealed class Callback(int variables, Action<SolveResult>? report) : SolutionCallback
    {
        public override void OnSolutionCallback()
        {
            var response = Response();
            report?.Invoke(new(Status.Feasible, [.. response.Solution.Take(variables).Select(value => (double)value)], response.BestObjectiveBound));
        }
    }
}
