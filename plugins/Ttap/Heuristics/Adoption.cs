using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Brings a relaxation's answer into the incumbent, repairing what it upsets among the other trains.</summary>
internal static class Adoption
{
    private const int Nodes = 300;

    // What would close less of the gap gets only a short try, and what would close far more gets a solve if the repair fails.
    private const double SmallShareOfGap = 0.02;
    private const int NodesIfSmall = 40;
    private const double LargeShareOfGap = 0.2;
    private const double AllowanceSeconds = 0.4;
    private const int MostToSolve = 250;

    /// <summary>For some services. Returns the work it took.</summary>
    public static double Try(Incumbent incumbent, Schedule relaxed, IReadOnlyCollection<int> services, Random random, StepContext context)
    {
        var (left, work) = Repair(incumbent, relaxed, services, random);
        return left is not null && ShareOfGap(incumbent, -left.Cost) > LargeShareOfGap
            ? work + BySolving(incumbent, left.Schedule, AllowanceSeconds, context).Work
            : work;
    }

    /// <summary>Returns the work it took.</summary>
    public static double ByRepair(Incumbent incumbent, Schedule proposed, Random random) =>
        incumbent.Best is { } best ? Repair(incumbent, proposed, [.. incumbent.Problem.Differing(proposed, best)], random).Work : 0;

    public static (bool Improved, double Work) BySolving(Incumbent incumbent, Schedule proposed, double allowance, StepContext context)
    {
        if (incumbent.Best is not { } best || Concerned(incumbent.Problem, best, proposed) is not { Count: <= MostToSolve } free)
        {
            return (false, SolverCall.LeastWork);
        }

        var (improved, _, work) = new Neighbourhood(incumbent, best, free) { Hint = proposed }.Solve(allowance, context);
        return (improved, work);
    }

    // Left is the incumbent with the answer in it, if that is cheaper but could not be repaired.
    private static (Board? Left, double Work) Repair(
        Incumbent incumbent, Schedule relaxed, IReadOnlyCollection<int> services, Random random)
    {
        var problem = incumbent.Problem;
        if (incumbent.Best is not { } best || problem.Cost(relaxed, services) >= problem.Cost(best, services))
        {
            return (null, 0);
        }

        var board = new Board(problem, best.Clone());
        foreach (var service in services)
        {
            problem.ChoicesOf[service].ForEach(choice => board.Decide(new(choice, relaxed.Answers[choice])));
            problem.EventsOf[service].ForEach(index => board.SetDelay(index, relaxed.Delays[index]));
        }

        var repair = new Repair(problem, board, random);
        if (!repair.Run(since: default, ceiling: 0, ShareOfGap(incumbent, -board.Cost) < SmallShareOfGap ? NodesIfSmall : Nodes))
        {
            return (board, repair.Work);
        }

        incumbent.GraftChanges(best, board.Schedule);
        return (null, repair.Work);
    }

    private static double ShareOfGap(Incumbent incumbent, double saving) => saving / (incumbent.Cost - incumbent.Bound);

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
