using Railtakt.Optimisation;

namespace Railtakt.Core.Solving;

/// <summary>What solving counts for in a repeatable run.</summary>
internal static class SolverWork
{
    /// <summary>For each second of a limit. Low enough that the work is normally done well before the clock would stop it.</summary>
    public const double PerSecond = 0.25;

    // Building and loading a model, which solvers do not count.
    private const double WorkPerRow = 5e-5;
    private const double LeastWork = 0.002;

    /// <summary>All the work that a solve took, with a fixed amount for the call itself.</summary>
    public static double WorkOn(this SolveResult result, Model model, double perCall = LeastWork) => perCall + result.Work + (WorkPerRow * model.Rows.Count);
}
