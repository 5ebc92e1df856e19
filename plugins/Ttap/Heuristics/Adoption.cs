using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Brings a solver's answer for one group into the incumbent, repairing what it upsets among the other trains.</summary>
internal static class Adoption
{
    private const int Nodes = 1000;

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

        if (new Repair(problem, board, random).Run(since: default, ceiling: 0, Nodes))
        {
            incumbent.GraftChanges(best, board.Schedule);
        }
    }
}
