using Railtakt.Optimisation;

namespace Railtakt.Core.Solving;

/// <summary>Gives a solver its share of a step.</summary>
public static class SolverTurn
{
    // Building and loading a model, which solvers do not count.
    private const double WorkPerRow = 5e-5;
    private const double LeastWork = 0.002;

    /// <summary>The step's threads, seed and stop, with a share of its time or work.</summary>
    public static SolveSettings Settings(this StepContext context, double share = 1) => new()
    {
        TimeLimit = context.WorkLimit is null ? context.TimeLimit * share : null,
        WorkLimit = context.WorkLimit * share,
        Threads = context.Threads,
        Seed = context.Seed,
        Stop = context.Stop,
    };

    /// <summary>All the work that a solve took, with a fixed amount for the call itself.</summary>
    internal static double WorkOn(this SolveResult result, Model model, double perCall = LeastWork) => perCall + result.Work + (WorkPerRow * model.Rows.Count);
}
