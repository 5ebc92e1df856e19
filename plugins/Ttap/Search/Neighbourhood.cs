using Railtakt.Events;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Learning;

namespace Railtakt.Ttap.Search;

/// <summary>Some services that are solved for, with all others as in a valid schedule. What is better goes into the incumbent.</summary>
internal sealed class Neighbourhood(Incumbent incumbent, Schedule valid, HashSet<int> free)
{
    /// <summary>Where the search begins, if not with the valid schedule. It may have faults.</summary>
    public Schedule? Hint { get; init; }

    /// <summary>A decision that must not stay.</summary>
    public Decision? Without { get; init; }

    public (bool Improved, bool IsFinished, double Work) Solve(double allowance, StepContext context)
    {
        var problem = incumbent.Problem;
        var rows = problem.Around(free).Where(index => !problem.IsOwn[index]).Select(index => problem.Requirements[index]).ToList();
        if (Without is { } unwanted)
        {
            rows.Add(new Quota(nameof(Without), "", [unwanted], AtMost: 0));
        }

        var shares = Shares.Of(problem, free);
        var question = new Question(problem, free, rows, Basis: valid, Hint ?? valid, [(shares, 0)], shares.CostOf(valid, problem.Prices));
        var answer = new OrderSolver(question).Run(allowance, context);
        var improved = answer.Best is { } found && incumbent.Graft(Pushing.Settle(problem, found, free), free);
        return (improved, answer.Bound is not null, answer.Work);
    }
}
