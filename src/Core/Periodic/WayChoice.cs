using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Core.Rules;

namespace Railtakt.Core.Periodic;

/// <summary>A design keeps to one of the ways that a rule allows. This draws others while the solver proves it impossible.</summary>
internal static class WayChoice
{
    private const int MostDraws = 60;
    private const double ShareOfEach = 0.01;

    // In a larger network the solver sees only the rules, wishes and intervals.
    private const int MostActivities = 5000;

    public static Statement? For(Plan plan, DesignBrief brief, StepContext context)
    {
        if (brief.Statement is not { } statement || !statement.Requirements.OfType<Events.Ordering>().Any(one => one.Orders.Length > 1)
            || new TimetableNetwork(plan, brief) is not { Narrowed.Count: > 0 } first)
        {
            return brief.Statement;
        }

        brief = brief with { RespectsInfrastructure = brief.RespectsInfrastructure && first.Problem.Activities.Length <= MostActivities };
        return Enumerable.Range(0, MostDraws).TakeWhile(_ => !context.Stop.IsCancellationRequested).Select(statement.WithDraw)
            .FirstOrDefault(drawn => MayHold(new TimetableNetwork(plan, brief with { Statement = drawn }).Problem, context), statement);
    }

    private static bool MayHold(PeriodicProblem problem, StepContext context)
    {
        var unpriced = problem with { Activities = [.. problem.Activities.Select(activity => activity with { Weight = 0 })] };
        var model = new PeriodicModel(unpriced).Close(Formulation.Cycles);
        return context.Solver.Solve(model, context.Settings(ShareOfEach)).Status != Status.Infeasible;
    }
}
