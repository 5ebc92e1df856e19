using Railtakt.Optimisation;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Modelling;

namespace Railtakt.Ttap.Search;

/// <summary>
/// Improves the incumbent by solving for a costly service and those around it, with all others fixed. It finds what takes many
/// decisions at once, which annealing does not.
/// </summary>
internal sealed class NeighbourhoodSearch(Incumbent incumbent, StepContext context)
{
    private const double AllowanceSeconds = 0.4;
    private const double FirstSize = 8;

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
        var formulation = new Formulation(_problem, free, [.. shared], basis: best, hint: best, preferClauses: true);
        var (result, work) = SolverCall.Within(AllowanceSeconds, formulation.Model, new() { Emphasis = Emphasis.Quick, Seed = random.Next(), Stop = context.Stop }, context);
        var improved = result.HasSolution && incumbent.Graft(Pushing.Settle(_problem, formulation.Read(result, best), free), free);
        _sizes[focus] = result.Status == Status.Optimal ? (_sizes[focus] * 1.4) + 2 : improved ? _sizes[focus] : Math.Max(_sizes[focus] * 0.7, 1);
        return (improved, work);
    }
}
