using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Brings a solver's answer for one group into the incumbent, repairing what it upsets among the other trains.</summary>
internal static class Adoption
{
    private const int Nodes = 1000;

    // What would close less of the gap gets only a short try.
    private const double SmallShareOfGap = 0.02;
    private const int NodesIfSmall = 40;

    public static void Try(Incumbent incumbent, Schedule relaxed, IReadOnlyCollection<int> services, Random random)
    {
        var problem = incumbent.Problem;
        if (incumbent.Best is not { } best || problem.Cost(relaxed, services) >= problem.Cost(best, services))
        {
            return;
        }

        var board = new Board(problem, best.Clone());
        foreach (var service in services)
        {
            problem.ChoicesOf[service].ForEach(choice => board.Decide(new(choice, relaxed.Answers[choice])));
            problem.EventsOf[service].ForEach(index => board.SetDelay(index, relaxed.Delays[index]));
        }

        var nodes = -board.Cost < SmallShareOfGap * (incumbent.Cost - incumbent.Bound) ? NodesIfSmall : Nodes;
        if (new Repair(problem, board, random).Run(since: default, ceiling: 0, nodes))
        {
            incumbent.GraftChanges(best, board.Schedule);
        }
    }
}
