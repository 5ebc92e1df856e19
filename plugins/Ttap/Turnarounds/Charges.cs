using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>The choices that only pay for vehicles, as the heuristics see them. They follow from all the others.</summary>
internal sealed class Charges
{
    /// <summary>Of the quota that declares a charge: its payment, and then the opposite of its cause, if it has one.</summary>
    public const string Rule = "vehicle charge";

    private readonly Quota?[] _declared;

    public Charges(EventNetwork network)
    {
        _declared = new Quota?[network.Choices.Length];
        foreach (var quota in network.Requirements.OfType<Quota>().Where(quota => quota.Rule == Rule))
        {
            _declared[quota.Decisions[0].Index] = quota;
        }
    }

    /// <summary>The schedule without the payments that nothing needs.</summary>
    public static Schedule Trimmed(Problem problem, Schedule valid)
    {
        var schedule = valid.Clone();
        foreach (var payment in problem.Charges.PaidIn(schedule).OrderByDescending(problem.Prices.Of))
        {
            schedule.Answers[payment.Index] = !payment.Value;
            if (!problem.AtChoice[payment.Index].TrueForAll(index => problem.IsMet(index, schedule)))
            {
                schedule.Answers[payment.Index] = payment.Value;
            }
        }

        return schedule;
    }

    /// <summary>What mends a requirement by a charge alone, if anything does.</summary>
    public Decision? Settling(Requirement broken, Schedule schedule, Prices prices)
    {
        if (broken is Quota { Rule: Rule } declaration)
        {
            return !declaration.Decisions[0];
        }

        var payments = broken.Decisions().Where(schedule.Holds).Select(decision => !decision).Where(IsPayment);
        return payments.Where(payment => !IsGroundless(payment, schedule)).OrderBy(prices.Of).Cast<Decision?>().FirstOrDefault();
    }

    public List<Decision> PaidIn(Schedule schedule) => PaidIn(schedule, Enumerable.Range(0, schedule.Answers.Length));

    public List<Decision> PaidIn(Schedule schedule, IEnumerable<int> choices) =>
        [.. choices.Select(choice => new Decision(choice, schedule.Answers[choice])).Where(IsPayment)];

    /// <summary>Whether it would pay for something that does not happen.</summary>
    public bool IsGroundless(Decision decision, Schedule schedule) =>
        _declared[decision.Index] is { Decisions: [var paid, var noCause] } && decision == paid && schedule.Holds(noCause);

    private bool IsPayment(Decision decision) => _declared[decision.Index]?.Decisions[0] == decision;
}
