using Railtakt.Events;
using Railtakt.Optimisation;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Modelling;

namespace Railtakt.Ttap.Search;

/// <summary>Every constraint in one model: the baseline for speed.</summary>
internal static class WholeSearch
{
    public static void Run(Incumbent incumbent, StepContext context)
    {
        var (problem, everyone) = (incumbent.Problem, incumbent.Problem.AllServices.ToHashSet());
        if (Formulate(problem, everyone, incumbent.Best ?? problem.Preferred, context.Stop) is not { } formulation)
        {
            return;
        }

        Take(context.Solver.Solve(formulation.Model, new() { RelativeGap = incumbent.Gap, Threads = context.Threads, Seed = context.Seed, WorkLimit = context.WorkLimit, Stop = context.Stop, OnSolution = Take }));

        void Take(SolveResult result)
        {
            if (result.HasSolution && Pushing.Settle(problem, formulation.Read(result, problem.Preferred), everyone) is var schedule && problem.IsValid(schedule))
            {
                incumbent.Offer(schedule);
            }

            incumbent.Raise(formulation.BoundFrom(result, incumbent.Gap));
        }
    }

    // Null if it is stopped first: a country's model takes a while to state.
    private static Formulation? Formulate(Problem problem, HashSet<int> everyone, Schedule hint, CancellationToken stop)
    {
        try
        {
            List<Requirement> shared = [.. problem.Requirements.Where((_, index) => !problem.IsOwn[index])];
            return new(problem, everyone, shared, hint, preferClauses: false, stop: stop);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
