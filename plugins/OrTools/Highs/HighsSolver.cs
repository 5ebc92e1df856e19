using System.Globalization;
using System.Runtime.InteropServices;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.Highs;

/// <summary>Calls the HiGHS that comes with OR-Tools directly. Through OR-Tools it cannot be stopped, and loses its solution at the time limit.</summary>
[Extension("highs", "The HiGHS mixed-integer solver.")]
internal sealed unsafe class HighsSolver(HighsSolver.Options options) : ISolver
{
    private static readonly bool IsPresent = NativeLibraries.Has(HighsApi.Library);

    public SolverCapabilities Capabilities => SolverCapabilities.None;

    public string Version => $"HiGHS {(IsPresent ? Marshal.PtrToStringUTF8(HighsApi.Version()) : "missing")}";

    public SolveResult Solve(Model model, SolveSettings settings) => options.Qualified(Search(model, settings), model, settings);

    private SolveResult Search(Model model, SolveSettings settings)
    {
        if (!IsPresent || settings.Stop.IsCancellationRequested)
        {
            return SolveResult.NoSolution;
        }

        var (highs, isStopped) = (HighsApi.Create(), GC.AllocateArray<int>(1, pinned: true));
        try
        {
            foreach (var (name, value) in Settings(model, settings).Where(setting => setting.Value is not null))
            {
                Check(HighsApi.SetOption(highs, name, Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""));
            }

            Load(highs, model);
            Check(HighsApi.SetCallback(highs, &Interrupt, (int*)Marshal.UnsafeAddrOfPinnedArrayElement(isStopped, 0)));
            Check(HighsApi.StartCallback(highs, HighsApi.SimplexInterrupt));
            Check(HighsApi.StartCallback(highs, HighsApi.MipInterrupt));
            using (settings.Stop.Register(() => Volatile.Write(ref isStopped[0], 1)))
            {
                return HighsApi.Run(highs) < 0 ? SolveResult.NoSolution : Read(highs, model);
            }
        }
        finally
        {
            HighsApi.Destroy(highs);
            GC.KeepAlive(isStopped);
        }
    }

    // The first field of the callback's input is its request to stop.
    [UnmanagedCallersOnly]
    private static void Interrupt(int kind, nint message, nint output, int* input, int* isStopped) => *input = *isStopped;

    private static void Check(int status)
    {
        if (status < 0)
        {
            throw new InvalidOperationException("HiGHS refused the model or a setting.");
        }
    }

    private static void Load(nint highs, Model model)
    {
        var (terms, starts) = (new List<Term>(), new List<int>());
        foreach (var row in model.Rows)
        {
            starts.Add(terms.Count);
            terms.AddRange(row.Expression.Terms);
        }

        Check(HighsApi.PassMip(
            highs, model.Domains.Count, model.Rows.Count, terms.Count, HighsApi.RowWise, HighsApi.Minimise, model.Objective.Constant, Solutions.Costs(model),
            [.. model.Domains.Select(domain => domain.Lower)], [.. model.Domains.Select(domain => domain.Upper)],
            [.. model.Rows.Select(row => row.Lower - row.Expression.Constant)], [.. model.Rows.Select(row => row.Upper - row.Expression.Constant)],
            [.. starts, terms.Count], [.. terms.Select(term => term.Variable.Index)], [.. terms.Select(term => term.Coefficient)],
            [.. model.Domains.Select(domain => domain.IsInteger ? 1 : 0)]));
        if (model.Hints.Count > 0)
        {
            // It refuses a hint outside the bounds, which is no reason not to solve.
            _ = HighsApi.SetStart(highs, model.Hints.Count, [.. model.Hints.Keys.Select(variable => variable.Index)], [.. model.Hints.Values]);
        }
    }

    private static SolveResult Read(nint highs, Model model)
    {
        var (status, values) = (HighsApi.ModelStatus(highs), new double[model.Domains.Count]);
        if (status is HighsApi.ModelIsInfeasible or HighsApi.ModelIsUnboundedOrInfeasible)
        {
            return SolveResult.Infeasible;
        }

        var isMixedInteger = model.Domains.Any(domain => domain.IsInteger);
        var bound = isMixedInteger && HighsApi.Info(highs, "mip_dual_bound", out double dual) == 0 ? dual : double.NegativeInfinity;
        var work = isMixedInteger
            ? NodeWork.Of(model, HighsApi.Info(highs, "mip_node_count", out long nodes) == 0 ? nodes : 0)
            : NodeWork.OfSimplex(model, HighsApi.Info(highs, "simplex_iteration_count", out int iterations) == 0 ? iterations : 0);
        if (HighsApi.Info(highs, "primal_solution_status", out int solution) != 0 || solution != HighsApi.SolutionIsFeasible)
        {
            return SolveResult.NoSolution with { Bound = bound, Work = work };
        }

        Check(HighsApi.Solution(highs, values, 0, 0, 0));
        var isOptimal = status == HighsApi.ModelIsOptimal;
        return new(isOptimal ? Status.Optimal : Status.Feasible, Solutions.Rounded(model, values), isOptimal && !isMixedInteger ? model.Objective.ValueAt(values) : bound) { Work = work };
    }

    // One thread: HiGHS cannot change their number once it has run.
    private IEnumerable<(string Name, object? Value)> Settings(Model model, SolveSettings settings) =>
    [
        ("output_flag", "false"), ("threads", 1), ("random_seed", settings.Seed & int.MaxValue), ("mip_rel_gap", settings.RelativeGap),
        ("time_limit", settings.TimeLimit?.TotalSeconds), ("mip_max_nodes", NodeWork.Limit(model, settings)),
        .. options.Parameters.Select(parameter => (parameter.Key, (object?)parameter.Value)),
    ];

    public sealed record Options : NativeParameters
    {
        protected override OptionProblem? Absence() => IsPresent ? null : new("", "the HiGHS library is missing from plugins/OrTools", "Install Railtakt again, or choose another solver.");

        protected override string? RemedyIfRefused(string name, string value)
        {
            var highs = HighsApi.Create();
            var isRefused = HighsApi.SetOption(highs, "output_flag", "false") < 0 || HighsApi.SetOption(highs, name, value) < 0;
            HighsApi.Destroy(highs);
            return isRefused ? "See the list of HiGHS options; they read like \"presolve: off\"." : null;
        }
    }
}
