using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace Railtakt.Engine.Running;

/// <summary>Gives any backend every capability, by rewriting what it lacks into plain linear rows.</summary>
/// <param name="backend">The solver that does the work.</param>
internal sealed class LinearFallback(ISolver backend) : ISolver
{
    /// <inheritdoc/>
    public SolverCapabilities Capabilities => SolverCapabilities.EnforcedRows | SolverCapabilities.Cumulatives;

    /// <inheritdoc/>
    public bool TakesContinuousVariables => backend.TakesContinuousVariables;

    /// <inheritdoc/>
    public string Version => backend.Version;

    /// <inheritdoc/>
    public SolveResult Solve(Model model, SolveSettings settings)
    {
        // Not every backend takes a model without variables.
        if (model.Domains.Count == 0)
        {
            var plain = Linearisation.Of(model, SolverCapabilities.None);
            return plain.Domains.Count > 0 ? WithoutHelpers(backend.Solve(plain, settings with { OnSolution = null }))
                : plain.Rows.All(row => row.Expression.Constant >= row.Lower && row.Expression.Constant <= row.Upper) ? new(Status.Optimal, [], model.Objective.Constant)
                : SolveResult.Infeasible;
        }

        if (backend.Capabilities.HasFlag(Capabilities))
        {
            return backend.Solve(model, settings);
        }

        var report = settings.OnSolution;
        return WithoutHelpers(backend.Solve(
            Linearisation.Of(model, backend.Capabilities),
            settings with { OnSolution = report is null ? null : found => report(WithoutHelpers(found)) }));

        SolveResult WithoutHelpers(SolveResult result) => result.HasSolution ? result with { Values = result.Values[..model.Domains.Count] } : result;
    }
}
