using Railtakt.Core.Dated;
using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>What a rule asks of real days, even one that was written for a period; see <see cref="IOperatingRule.KnowsDates"/>.</summary>
/// <param name="network">With every train of the days.</param>
internal sealed class DatedRule(EventNetwork network)
{
    public IEnumerable<Requirement> Require(IOperatingRule rule) => rule.KnowsDates ? rule.Require(network) :
    [
        .. rule.Require(network with { Plan = EveryPeriod.View(network.Plan) }).Where(IsAboutOneTrain).Where(CanFail),
        .. rule.Require(network).Where(CanFail).Where(requirement => !IsAboutOneTrain(requirement)).Select(WithClockRepeated),
    ];

    private bool CanFail(Requirement requirement) => requirement is not Ordering ordering || !ordering.Orders.Any(order =>
        order.When.IsEmpty && order.Precedences.All(precedence => precedence.Slack >= network.MaxDelay(precedence.Before)));

    private bool IsAboutOneTrain(Requirement requirement) =>
        ServicesOf(requirement).Select(service => network.Services[service].Train.Id).Distinct().Take(2).Count() == 1;

    // None for stays, which concern all the trains that could be there.
    private IEnumerable<int> ServicesOf(Requirement requirement) => requirement switch
    {
        Ordering ordering => ordering.Orders.SelectMany(order => order.Precedences).SelectMany(link => link.Ends)
            .Where(id => id != EventId.Clock).Select(id => network[id].Service)
            .Concat(ServicesOf(ordering.When.Concat(ordering.Orders.SelectMany(order => order.When)))),
        Quota quota => ServicesOf(quota.Decisions),
        _ => [],
    };

    private IEnumerable<int> ServicesOf(IEnumerable<Decision> decisions) =>
        decisions.SelectMany(decision => network.Choices[decision.Index].Services);

    private Requirement WithClockRepeated(Requirement requirement) => requirement switch
    {
        Capacity capacity => capacity with { Stays = WithClockRepeated(capacity.Stays) },
        TimeBudget budget => budget with { Stays = WithClockRepeated(budget.Stays) },
        _ => requirement,
    };

    // What stands in a place by the clock does so in every period.
    private ImmutableArray<Stay> WithClockRepeated(ImmutableArray<Stay> stays)
    {
        var period = network.Plan.Takt;
        var periods = new Duration(stays.Select(stay => stay.End.Planned.Seconds).DefaultIfEmpty().Max()).WholePeriods(period) + 3;
        return [.. stays.SelectMany(Repeated)];

        IEnumerable<Stay> Repeated(Stay stay) => stay.Start.Event != EventId.Clock || stay.End.Event != EventId.Clock || !stay.When.IsEmpty
            ? [stay]
            : Enumerable.Range(-1, periods)
                .Select(count => stay with { Start = stay.Start + (period * count), End = stay.End + (period * count) });
    }
}
