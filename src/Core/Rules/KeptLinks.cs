using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>One event is no later than another by more than so much, or else a rule is broken. Null stands for the clock.</summary>
/// <param name="Rule">Its name.</param>
/// <param name="Before">The event that must not be too late.</param>
/// <param name="After">The event that would have to be later too.</param>
/// <param name="Spare">By how much the first may be later than the second, in seconds. Negative where it is later.</param>
/// <param name="Least">
/// The seconds that must pass, if the second event waits for the first. Null for a limit that a late train cannot keep: a time by the
/// clock, a longest wait, or a time budget.
/// </param>
internal readonly record struct KeptLink(string Rule, CallEvent? Before, CallEvent? After, int Spare, int? Least);

/// <summary>What keeps a statement's requirements true while its timetable moves a little and the trains keep their order.</summary>
internal sealed class KeptLinks(Statement statement)
{
    private readonly Trial _trial = new(statement.Network);
    private readonly Duration _period = statement.Network.Plan.Period;

    public static List<KeptLink> Of(Statement? statement) =>
        statement is null ? [] : [.. statement.Requirements.SelectMany(new KeptLinks(statement).Of).Distinct()];

    private IEnumerable<KeptLink> Of(Requirement requirement) => (requirement switch
    {
        Ordering ordering when Trial.Holds(ordering.When) => Of(ordering),
        Capacity capacity when !Trial.IsCount(capacity, statement.Network.Plan) => Of(capacity),
        TimeBudget budget => Of(budget),
        _ => [],
    }).Where(link => link.Before != link.After);

    private IEnumerable<KeptLink> Of(Ordering ordering)
    {
        var links = Trial.OrdersOf(ordering).MaxBy(_trial.Spare)?.Precedences ?? [];
        return
            from link in links
            let kept = Waiting(ordering, link.Before, link.After, link.Slack.Seconds)
            select kept.Least is not null && IsLongestTime(link, links) ? kept with { Least = null } : kept;
    }

    // Round the period, a longest time is a least time the other way. Along a train the two differ; between trains, their size must tell.
    private bool IsLongestTime(Precedence link, ImmutableArray<Precedence> links)
    {
        var (before, after) = (statement.Network[link.Before], statement.Network[link.After]);
        if (before.Service == after.Service)
        {
            return link.After.Number < link.Before.Number;
        }

        var least = LeastOf(link);
        var isOfWindow = links.Where(back => back.Before == link.After && back.After == link.Before)
            .Any(back => LeastOf(back) is > 0 and var other && other < least);
        var isOfConnection = !before.IsArrival && after.IsArrival && before.Call.Point == after.Call.Point;
        return 2 * least > _period.Seconds || (isOfWindow && (isOfConnection || 4 * least > _period.Seconds));
    }

    private int LeastOf(Precedence link) => statement.Network.LeastOf(link).Modulo(_period).Seconds;

    private IEnumerable<KeptLink> Of(Capacity capacity)
    {
        var spans = _trial.SpansOf(capacity.Stays);
        return Successions.Of(spans.ConvertAll(span => (span.Start, span.End)), capacity.Limit, _period.Seconds)
            .Select(next => Waiting(capacity, spans[next.First].Stay.End.Event, spans[next.Next].Stay.Start.Event, next.Gap));
    }

    // No group of stays that overlap grows by more than its share of what is left of the budget.
    private IEnumerable<KeptLink> Of(TimeBudget budget)
    {
        var groups = Trial.Overlapping(_trial.Unrolled(_trial.SpansOf(budget.Stays), until: _period.Seconds))
            .FindAll(group => group[0].Start >= 0 && group[0].Start < _period.Seconds);
        var laps = (budget.Within.Seconds + _period.Seconds - 1) / _period.Seconds;
        var share = (budget.AtMost - _trial.Busiest(budget).Used).Seconds / Math.Max(laps * groups.Count, 1);
        return
            from spans in groups
            let length = spans.Max(span => span.End) - spans[0].Start
            from first in spans
            from last in spans
            let spare = length + share - (last.End - first.Start)
            select Waiting(budget, last.Stay.End.Event, first.Stay.Start.Event, spare) with { Least = null };
    }

    private KeptLink Waiting(Requirement requirement, EventId before, EventId after, int spare)
    {
        var least = LeastOf(new(before, after, new(spare)));
        var isByClock = before == EventId.Clock || after == EventId.Clock;
        return new(requirement.Rule, statement.CallEventOf(before), statement.CallEventOf(after), spare, isByClock ? null : least);
    }
}
