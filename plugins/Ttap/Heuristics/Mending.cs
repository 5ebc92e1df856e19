using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Makes any schedule valid without a solver: it delays trains where that helps, and cancels one where it does not.</summary>
internal static class Mending
{
    /// <summary>Null if the rules forbid the cancellations it would need.</summary>
    public static Schedule? Mend(Problem problem, Schedule? start, Action<Problem, int, Schedule> onBroken)
    {
        var (board, tried) = (new Board(problem, (start ?? problem.Preferred).Clone()), new HashSet<int>());

        // Pushed in blindly, a detour would displace everything on its way.
        foreach (var service in problem.AllServices.Where(service => start is null && problem.IsRerouted(service) && Price(problem, service, board).Quotas == 0))
        {
            Cancel(problem, service, board);
        }

        var pushing = new Pushing(problem, board) { OnBroken = requirement => onBroken(problem, requirement, board.Schedule) };
        pushing.Suspect(problem.AllRequirements);
        while (pushing.NextStuck(_ => true) is { } stuck)
        {
            if (StandIn(problem, stuck, board, tried) is { } decision)
            {
                board.Decide(decision);
            }
            else if (Victims(problem, stuck, board.Schedule) is [_, ..] victims)
            {
                Cancel(problem, victims.MinBy(service => Price(problem, service, board)), board);
            }
            else
            {
                return null;
            }

            pushing.Suspect([stuck]);
        }

        return Pushing.Settle(problem, board.Schedule, problem.AllServices);
    }

    // A train that has lost its partner takes another outcome before it is given up too. Each choice is changed once, so this ends.
    private static Decision? StandIn(Problem problem, int stuck, Board board, HashSet<int> tried)
    {
        var remedies = new List<Remedy>();
        if (problem.Requirements[stuck] is Quota quota)
        {
            Remedies.Add(quota, board.Schedule, remedies);
        }

        var candidates = remedies.Select(remedy => remedy.Decision.GetValueOrDefault())
            .Where(decision => !tried.Contains(decision.Index) && problem.Network.Choices[decision.Index].Services.All(service => board.Schedule.Holds(problem.Network.Services[service].Runs)))
            .ToList();
        if (candidates.Count == 0)
        {
            return null;
        }

        var best = candidates.MinBy(decision => Outcome(problem, board, problem.AtChoice[decision.Index], () => board.Decide(decision)));
        tried.Add(best.Index);
        return best;
    }

    // Those that take part with a decision that holds; at a quota, others may merely be possible partners.
    private static List<int> Victims(Problem problem, int stuck, Schedule schedule)
    {
        var services = problem.Requirements[stuck] is Quota quota
            ? quota.Decisions.Where(decision => schedule.Answers[decision.Index]).SelectMany(decision => problem.Network.Choices[decision.Index].Services)
            : Fault.Of(stuck, problem, schedule).First().Services;
        return [.. services.Distinct().Where(service => problem.ChoicesOf[service].Exists(choice => schedule.Answers[choice]))];
    }

    // Fewest quotas broken first, then the least cost. Those of turnarounds do not count, as its partners can do without it.
    private static (int Quotas, double Cost) Price(Problem problem, int service, Board board) =>
        Outcome(problem, board, problem.Involving[service].FindAll(index => problem.Requirements[index].Rule != Building.NetworkBuilder.Turning), () => Cancel(problem, service, board));

    private static (int Quotas, double Cost) Outcome(Problem problem, Board board, List<int> requirements, Action change)
    {
        var mark = board.Now;
        change();
        var outcome = (requirements.Count(index => problem.Requirements[index] is Quota && !problem.IsMet(index, board.Schedule)), board.Cost);
        board.Undo(mark);
        return outcome;
    }

    private static void Cancel(Problem problem, int service, Board board) => problem.ChoicesOf[service].ForEach(choice => board.Decide(new(choice, false)));
}
