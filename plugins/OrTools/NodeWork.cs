using Railtakt.Optimisation;

namespace Railtakt.OrTools;

/// <summary>Work for solvers that can count only nodes and simplex iterations. Either takes longer the larger the model is.</summary>
internal static class NodeWork
{
    private const double NodeRowsPerUnit = 100_000;
    private const double IterationRowsPerUnit = 1e8;

    // What presolve and the root cost, in nodes.
    private const int RootNodes = 50;

    public static int? Limit(Model model, SolveSettings settings) =>
        settings.WorkLimit is { } work ? (int)Math.Clamp((work * NodeRowsPerUnit / Size(model)) - RootNodes, 1, int.MaxValue) : null;

    public static double Of(Model model, long nodes) => (Math.Max(nodes, 0) + RootNodes) * Size(model) / NodeRowsPerUnit;

    /// <summary>For a model without integer variables.</summary>
    public static double OfSimplex(Model model, long iterations) => Math.Max(iterations, 0) * Size(model) / IterationRowsPerUnit;

    private static double Size(Model model) => model.Rows.Count + 10;
}
