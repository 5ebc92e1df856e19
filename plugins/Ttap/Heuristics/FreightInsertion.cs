using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Takes a rerouted freight train out of the incumbent, and threads it through the other trains again on one of its routes.</summary>
internal static class FreightInsertion
{
    private const int Nodes = 400;
    private const double WorkPerLeg = 1e-3;

    public static IEnumerable<Decision> RoutesOf(Problem problem, int service) => problem.Network.Services[service].Legs.Select(leg => leg.Runs).Distinct();

    public static (bool Improved, double Work) Try(Incumbent incumbent, int service, Decision route, Random random)
    {
        if (incumbent is not { Best: { } best, Problem: var problem })
        {
            return (false, WorkPerLeg);
        }

        // Those that made way for its old path go back first.
        var without = best.Clone();
        problem.ChoicesOf[service].ForEach(choice => without.Answers[choice] = false);
        var board = new Board(problem, Pushing.Settle(problem, without, problem.Differing(without, problem.Preferred)));
        var ceiling = problem.Cost(best) - problem.Cost(board.Schedule);
        foreach (var decision in new[] { problem.Network.Services[service].Runs, route })
        {
            board.Decide(decision);
            board.Lock(decision.Index);
        }

        // How dear it is to push others is not known in advance, so attempts differ in what they assume.
        var (legs, repair) = (problem.Network.Services[service].Legs.Where(leg => leg.Runs == route).ToList(), new Repair(problem, board, random));
        var pushPrice = problem.Prices.PerSecond.Where(price => price > 0).DefaultIfEmpty(1).Average() * Math.Exp(4 * random.NextDouble());
        var isBetter = new PathSearch(problem, board.Schedule, legs, pushPrice).Lay(board) && repair.Run(since: default, ceiling, Nodes)
            && incumbent.GraftChanges(best, board.Schedule);
        return (isBetter, repair.Work + (WorkPerLeg * legs.Count));
    }
}
