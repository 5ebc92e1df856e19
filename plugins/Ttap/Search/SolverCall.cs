using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace Railtakt.Ttap.Search;

internal static class SolverCall
{
    public const double LeastWork = 0.005;

    /// <summary>Solves within so many seconds, or in a repeatable run within so much work.</summary>
    public static (SolveResult Result, double Work) Within(double allowance, Model model, SolveSettings settings, StepContext context)
    {
        var result = context.Solver.Solve(model, context.WorkLimit is null ? settings with { TimeLimit = TimeSpan.FromSeconds(allowance) } : settings with { WorkLimit = allowance });
        return (result, result.WorkOn(model, LeastWork));
    }
}
