using Railtakt.Events;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Makes any schedule valid without a solver: it delays trains where that helps, and cancels one where it does not.</summary>
internal static class Mending
{
    private const int PatchNodes = 100;

    // What a patch may cost, attempt by attempt, beside a cancellation.
    private static readonly double[] ShareOfCancelling = [0.05, 0.3, 1, 1];

    /// <summary>Null if the rules forbid the cancellations it would need.</summary>
    public static Schedule? Mend(Problem problem, Schedule? start, Action<Problem, int, Schedule> onBroken)
    {
        var board = new Board(problem, (start ?? problem.Preferred).Clone());

        // Pushed in blindly, a detour would displace everything on its way.
        foreach (var service in problem.AllServices.Where(service => start is null && problem.IsRerouted(service) && Price(problem, service, board).Quotas == 0))
        {
            Cancel(problem, service, board);
        }

        return Finish(problem, board, onBroken, mayPush: () => true, repairs: _ => false);
    }

    /// <summary>For a good schedule with a few faults. Pushing would spread those, so each gets a short search of its own.</summary>
    public static Schedule? Patch(
        Problem problem, Schedule start, Action<Problem, int, Schedule> onBroken, Random random, CancellationToken stop)
    {
        var board = new Board(problem, start.Clone());
        var repair = new Repair(problem, board, random);
        return Finish(problem, board, onBroken, mayPush: () => stop.IsCancellationRequested, Repairs);

        bool Repairs(int broken)
        {
            var cancellations = Victims(problem, broken, board.Schedule).Select(service => Price(problem, service, board).Cost);
            var ceiling = cancellations.DefaultIfEmpty(double.PositiveInfinity).Min();
            return ShareOfCancelling.Any(share => !stop.IsCancellationRequested
                && repair.RunOn(broken, board.Cost + (Math.Max(ceiling - board.Cost, 0) * share) + 1, PatchNodes));
        }
    }

    private static Schedule? Finish(
        Problem problem, Board board, Action<Problem, int, Schedule> onBroken, Func<bool> mayPush, Func<int, bool> repairs)
    {
        var pushing = new Pushing(problem, board) { OnBroken = requirement => onBroken(problem, requirement, board.Schedule) };
        pushing.Suspect(problem.AllRequirements);
        return Resolve(problem, board, pushing, mayPush, repairs)
            ? Charges.Trimmed(problem, Pushing.Settle(problem, board.Schedule, problem.AllServices))
            : null;
    }

    private static bool Resolve(Problem problem, Board board, Pushing pushing, Func<bool> mayPush, Func<int, bool> repairs)
    {
        var tried = new HashSet<int>();
        while (pushing.NextStuck(_ => mayPush()) is { } stuck)
        {
            if (repairs(stuck))
            {
                continue;
            }

            var charge = problem.Charges.Settling(problem.Requirements[stuck], board.Schedule, problem.Prices);
            if ((charge ?? StandIn(problem, stuck, board, tried)) is { } decision)
            {
                board.Decide(decision);
            }
            else if (Victims(problem, stuck, board.Schedule) is [_, ..] victims)
            {
                Cancel(problem, victims.MinBy(service => Price(problem, service, board)), board);
            }
            else
            {
                return false;
            }

            pushing.Suspect([stuck]);
        }

        return true;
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
        Outcome(problem, board, problem.Involving[service].FindAll(index => !IsOfVehicles(problem.Requirements[index])),
            () => Cancel(problem, service, board));

    private static bool IsOfVehicles(Requirement requirement) =>
        requirement.Rule is Building.NetworkBuilder.Turning or Balance.Rule or MissedTurns.Rule;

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
