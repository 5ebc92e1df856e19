using Railtakt.Events;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Learning;

namespace Railtakt.Ttap.Search;

/// <summary>
/// Improves the incumbent by solving for a costly service and those around it, with all others fixed. It finds what takes many
/// decisions at once, which annealing does not.
/// </summary>
internal sealed class NeighbourhoodSearch(Incumbent incumbent, StepContext context)
{
    private const double AllowanceSeconds = 0.08;
    private const double FirstSize = 12;
    private const double MostToReinstate = 80;

    private readonly Problem _problem = incumbent.Problem;

    // For each service, how many are freed around it: more after a solve that ended in time, fewer after one that did not.
    private readonly double[] _sizes = [.. incumbent.Problem.AllServices.Select(_ => FirstSize)];

    public (bool Improved, double Work) Step(IEnumerable<int> candidates, Random random)
    {
        if (incumbent.Best is not { } best || Focus.Among(candidates, _problem, best, random) is not { } focus)
        {
            return (false, SolverCall.LeastWork);
        }

        var (improved, answer) = Solve(new Neighbourhoods(_problem, random).Around(focus, best, (int)_sizes[focus]), best, []);
        _sizes[focus] = answer.Bound is not null ? (_sizes[focus] * 1.4) + 2 : improved ? _sizes[focus] : Math.Max(_sizes[focus] * 0.7, 1);
        return (improved, answer.Work);
    }

    /// <summary>
    /// Insists on taking back a dear decision, such as a cancellation. That needs many trains to make room, and no proof, so it frees
    /// far more of them.
    /// </summary>
    public (bool Improved, double Work) Reinstate(IEnumerable<int> candidates, Random random)
    {
        if (incumbent.Best is not { } best || Focus.DearDecision(candidates, _problem, best, random) is not { } paid)
        {
            return (false, SolverCall.LeastWork);
        }

        var services = _problem.Network.Choices[paid.Index].Services;
        var size = FirstSize * Math.Pow(MostToReinstate / FirstSize, random.NextDouble());
        var free = new Neighbourhoods(_problem, random).Around(services[0], best, (int)size);
        free.UnionWith(services);
        var (improved, answer) = Solve(free, best, [new Quota("reinstated", "", [paid], AtMost: 0)]);
        return (improved, answer.Work);
    }

    private (bool Improved, OrderSolver.Answer Answer) Solve(HashSet<int> free, Schedule best, Requirement[] insisted)
    {
        var shared = _problem.Around(free).Where(index => !_problem.IsOwn[index]).Select(index => _problem.Requirements[index]);
        var shares = Shares.Of(_problem, free);
        var cutoff = shares.CostOf(best, _problem.Prices);
        var question = new Question(_problem, free, [.. insisted, .. shared], Basis: best, Hint: best, [(shares, 0)], cutoff);
        var answer = new OrderSolver(question).Run(AllowanceSeconds, context);
        var improved = answer.Best is { } found && incumbent.Graft(Pushing.Settle(_problem, found, free), free);
        return (improved, answer);
    }
}
