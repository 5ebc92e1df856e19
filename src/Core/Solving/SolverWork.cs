using Railtakt.Optimisation;

namespace Railtakt.Core.Solving;

/// <summary>What solving counts for in a repeatable run.</summary>
internal static class SolverWork
{
    // Building and loading a model, which solvers do not count.
    private const double WorkPerRow = 5e-5;
    private const double LeastWork = 0.002;

    /// <summary>All the work that a solve took, with a fixed amount for the call itself.</summary>
    public static double WorkOn(this SolveResult result, Model model, double perCall = LeastWork) => perCall + result.Work + (WorkPerRow * model.Rows.Count);
}
