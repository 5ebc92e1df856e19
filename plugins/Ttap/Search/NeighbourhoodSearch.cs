using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Learning;

namespace Railtakt.Ttap.Search;

/// <summary>
/// Improves the incumbent by solving for a costly service and those around it, with all others fixed. It finds what takes many
/// decisions at once, which annealing does not.
/// </summary>
internal sealed class NeighbourhoodSearch(Incumbent incumbent, StepContext context)
{
    private readonly double AllowanceSeconds = 0.08;
    private const double FirstSize = 12;

    private readonly Problem _problem = incumbent.Problem;

    // For each service, how many are freed around it: more after a solve that ended in time, fewer after one that did not.
    private readonly double[] _sizes = [.. incumbent.Problem.AllServices.Select(_ => FirstSize)];

    public (bool Improved, double Work) Step(IEnumerable<int> candidates, Random random)
    {
        if (incumbent.Best is not { } best || Focus.Among(candidates, _problem, best, random) is not { } focus)
        {
            return (false, SolverCall.LeastWork);
        }

        var free = new Neighbourhoods(_problem, random).Around(focus, best, (int)_sizes[focus]);
        var shared = _problem.Around(free).Where(index => !_problem.IsOwn[index]).Select(index => _problem.Requirements[index]);
        var shares = Shares.Of(_problem, free);
        var question = new Question(_problem, free, [.. shared], Basis: best, Hint: best, [(shares, 0)], shares.CostOf(best, _problem.Prices));
        var answer = new OrderSolver(question).Run(AllowanceSeconds, context);
        var improved = answer.Best is { } found && incumbent.Graft(Pushing.Settle(_problem, found, free), free);
        _sizes[focus] = answer.Bound is not null ? (_sizes[focus] * 1.4) + 2 : improved ? _sizes[focus] : Math.Max(_sizes[focus] * 0.7, 1);
        return (improved, answer.Work);
    }
}
