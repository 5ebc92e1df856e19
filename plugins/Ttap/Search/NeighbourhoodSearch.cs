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

    // While the search gains, many short solves gain most. Each second without a gain adds an allowance, up to so many.
    private const double MostStaleSeconds = 4;

    private readonly Problem _problem = incumbent.Problem;

    // For each service, how many are freed around it: more after a solve that ended in time, fewer after one that did not.
    private readonly double[] _sizes = [.. incumbent.Problem.AllServices.Select(_ => FirstSize)];

    public (bool Improved, double Work) Step(IEnumerable<int> candidates, Random random)
    {
        if (incumbent.Best is not { } best || Focus.Among(candidates, _problem, best, random) is not { } focus)
        {
            return (false, SolverCall.LeastWork);
        }

        var free = new Neighbourhoods(_problem, best, random).Around(focus, (int)_sizes[focus]);
        var (improved, isFinished, work) = new Neighbourhood(incumbent, best, free).Solve(AllowanceSeconds, context);
        _sizes[focus] = isFinished ? (_sizes[focus] * 1.4) + 2 : improved ? _sizes[focus] : Math.Max(_sizes[focus] * 0.7, 1);
        return (improved, work);
    }

    /// <summary>
    /// Insists on taking back a dear decision, such as a cancellation. That needs many trains to make room, and no proof, so it frees
    /// far more of them.
    /// </summary>
    public (bool Improved, double Work) Reinstate(IEnumerable<int> candidates, double staleSeconds, Random random)
    {
        if (incumbent.Best is not { } best || Focus.DearDecision(candidates, _problem, best, random) is not { } paid)
        {
            return (false, SolverCall.LeastWork);
        }

        var services = _problem.Network.Choices[paid.Index].Services;
        var size = FirstSize * Math.Pow(MostToReinstate / FirstSize, random.NextDouble());
        var free = new Neighbourhoods(_problem, best, random).Around(services[0], (int)size);
        free.UnionWith(services);
        var allowance = AllowanceSeconds * (1 + Math.Min(staleSeconds, MostStaleSeconds));
        var (improved, _, work) = new Neighbourhood(incumbent, best, free) { Without = paid }.Solve(allowance, context);
        return (improved, work);
    }
}
