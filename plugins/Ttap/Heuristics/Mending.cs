using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Makes any schedule valid without a solver: it delays trains where that helps, and cancels one where it does not.</summary>
internal static class Mending
{
    /// <summary>Null if the rules forbid the cancellations it would need.</summary>
    public static Schedule? Mend(Problem problem, Schedule start)
    {
        var board = new Board(problem, start.Clone());
        var pushing = new Pushing(problem, board);
        pushing.Suspect(problem.AllRequirements);
        while (pushing.NextStuck(_ => true) is { } stuck)
        {
            var victims = Fault.Of(stuck, problem, board.Schedule).First().Services.Where(service => problem.ChoicesOf[service].Exists(choice => board.Schedule.Answers[choice])).ToList();
            if (victims.Count == 0)
            {
                return null;
            }

            Cancel(problem, victims.MinBy(service => Price(problem, service, board)), board);
            pushing.Suspect([stuck]);
        }

        return Pushing.Settle(problem, board.Schedule, problem.AllServices);
    }

    // Fewest quotas broken first, then the least added cost.
    private static (int Quotas, double Cost) Price(Problem problem, int service, Board board)
    {
        var mark = board.Now;
        Cancel(problem, service, board);
        var price = (problem.Involving[service].Count(index => problem.Requirements[index] is Quota && !problem.IsMet(index, board.Schedule)), board.Cost);
        board.Undo(mark);
        return price;
    }

    private static void Cancel(Problem problem, int service, Board board) => problem.ChoicesOf[service].ForEach(choice => board.Decide(new(choice, false)));
}
