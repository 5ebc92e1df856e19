using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Brings a relaxation's answer for some services into the incumbent, repairing what it upsets among the other trains.</summary>
internal static class Adoption
{
    private const int Nodes = 300;

    // What would close less of the gap gets only a short try, and what would close far more gets a solve if the repair fails.
    private const double SmallShareOfGap = 0.02;
    private const int NodesIfSmall = 40;
    private const double LargeShareOfGap = 0.2;
    private const double AllowanceSeconds = 0.4;
    private const int MostToSolve = 250;

    /// <summary>Returns the work it took.</summary>
    public static double Try(Incumbent incumbent, Schedule relaxed, IReadOnlyCollection<int> services, Random random, StepContext context)
    {
        var problem = incumbent.Problem;
        if (incumbent.Best is not { } best || problem.Cost(relaxed, services) >= problem.Cost(best, services))
        {
            return 0;
        }

        var board = new Board(problem, best.Clone());
        foreach (var service in services)
        {
            problem.ChoicesOf[service].ForEach(choice => board.Decide(new(choice, relaxed.Answers[choice])));
            problem.EventsOf[service].ForEach(index => board.SetDelay(index, relaxed.Delays[index]));
        }

        var share = -board.Cost / (incumbent.Cost - incumbent.Bound);
        var repair = new Repair(problem, board, random);
        if (repair.Run(since: default, ceiling: 0, share < SmallShareOfGap ? NodesIfSmall : Nodes))
        {
            incumbent.GraftChanges(best, board.Schedule);
        }
        else if (share > LargeShareOfGap && Concerned(problem, best, board.Schedule) is { Count: <= MostToSolve } free)
        {
            var solved = new Neighbourhood(incumbent, best, free) { Hint = board.Schedule }.Solve(AllowanceSeconds, context);
            return repair.Work + solved.Work;
        }

        return repair.Work;
    }

    // The services that it changes or upsets, and their neighbours that are off plan already.
    private static HashSet<int> Concerned(Problem problem, Schedule best, Schedule proposed)
    {
        var free = problem.Differing(best, proposed).ToHashSet();
        free.UnionWith([.. Fault.Among(problem.Around(free), problem, proposed).SelectMany(fault => fault.Services)]);
        var neighbours = problem.Around(free).SelectMany(problem.ServicesOf).Distinct();
        free.UnionWith([.. neighbours.Where(service => problem.Differs(service, best, problem.Preferred))]);
        return free;
    }
}
