using Railtakt.Core.Rules;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;

namespace Railtakt.Ttap.Rules;

/// <summary>
/// Restates time budgets and orders with conditions by the plain requirements that the search knows, on choices of their own.
/// </summary>
internal sealed class Lowering(Layout layout)
{
    // An overlap of two stays is counted in whole slices of at most this length.
    private const int LongestSliceSeconds = 30;

    private readonly EventNetwork _network = layout.Network;
    private readonly List<Choice> _choices = [.. layout.Network.Choices];
    private readonly List<ChoiceKey> _keys = [.. layout.Keys];
    private readonly Dictionary<int, int> _counts = [];
    private readonly List<Requirement> _lowered = [];

    /// <summary>The layout with some more requirements.</summary>
    public Layout With(IEnumerable<Requirement> requirements)
    {
        foreach (var requirement in requirements)
        {
            Add(requirement);
        }

        var network = _network with { Choices = [.. _choices], Requirements = _network.Requirements.AddRange(_lowered) };
        return layout with { Network = network, Keys = _keys };
    }

    private void Add(Requirement requirement)
    {
        switch (requirement)
        {
            case Ordering ordering when ordering.Orders.Any(order => !order.When.IsEmpty):
                AddEither(ordering);
                break;
            case TimeBudget budget:
                AddSlices(budget);
                break;
            default:
                _lowered.Add(requirement);
                break;
        }
    }

    // A choice for each order says that it is the one that holds.
    private void AddEither(Ordering ordering)
    {
        var orders = ordering.Orders.Where(order => !order.When.Any(decision => ordering.When.Contains(!decision))).ToList();
        var first = IsPreferred(ordering.When) ? orders.FindIndex(HoldsAtFirst) : -1;
        List<Decision> chosen = [];
        foreach (var (index, order) in orders.Index())
        {
            var services = ServicesOf([.. ordering.When, .. order.When], order.Precedences.SelectMany(link => link.Ends));
            if (services.IsEmpty && HoldsAtFirst(order))
            {
                return;
            }

            if (!services.IsEmpty)
            {
                chosen.Add(NewChoice(services, preferred: index == first));
                _lowered.Add(ordering with { When = [chosen[^1]], Orders = [order with { When = [] }] });
                _lowered.AddRange(order.When.Select(needed => Quota(ordering, [chosen[^1], !needed]) with { AtMost = 1 }));
            }
        }

        _lowered.Add(Quota(ordering, [.. chosen, .. ordering.When.Select(decision => !decision)]) with { AtLeast = 1 });
    }

    // Each slice of a stay counts, unless an earlier stay of the list covers it or its own has ended by then.
    private void AddSlices(TimeBudget budget)
    {
        var stays = budget.Stays.OrderBy(stay => !ServicesOf(stay).IsEmpty).ToList();
        var slice = new Duration(stays.Select(stay => stay.Start.Event == stay.End.Event ? stay.End.Planned - stay.Start.Planned : default)
            .Append(budget.AtMost).Aggregate(LongestSliceSeconds, (divisor, length) => CommonDivisor(divisor, length.Seconds)));
        var isByPeriods = budget.Within.Modulo(_network.Plan.Period) == Duration.Zero;
        var length = budget.Within + (isByPeriods ? Duration.Zero : slice);
        List<Stay> counted = [];
        foreach (var (index, stay) in stays.Index())
        {
            var latest = stay.End.Planned + (stay.Start.Event == stay.End.Event ? default : _network.MaxDelay(stay.End.Event));
            for (var start = stay.Start; start.Planned < latest; start += slice)
            {
                if (Counts(budget, stay, start, Excuses(stay, start, slice, stays[..index])) is { } when)
                {
                    counted.Add(new(when, start, start + length) { Bystander = stay.Bystander });
                }
            }
        }

        var most = budget.AtMost.WholePeriods(slice);
        if (isByPeriods)
        {
            var left = (most / budget.Within.WholePeriods(_network.Plan.Period)) - counted.Count(stay => stay.When.IsEmpty);
            _lowered.Add(Quota(budget, [.. counted.SelectMany(stay => stay.When)]) with { AtMost = left });
            return;
        }

        var capacity = new Capacity(budget.Rule, budget.Place, most, [.. counted]);
        _lowered.AddRange(_network.Plan.Dates is null ? [capacity] : OnDays(capacity));
    }

    // Slices leave out what only trains outside the model do. Where that is too much already, those must join it.
    private IEnumerable<Requirement> OnDays(Capacity capacity)
    {
        var ofOthers = capacity with { Stays = capacity.Stays.RemoveAll(stay => !stay.When.IsEmpty) };
        var others = new Trial(_network).Crowds(ofOthers).SelectMany(crowd => crowd).Select(span => span.Stay.Bystander).OfType<TrainId>();
        return others.Distinct().ToList() is [_, ..] tooMany
            ? [new Quota(capacity.Rule, capacity.Place, [], AtLeast: 1) { Bystanders = [.. tooMany] }]
            : Slices.Of(capacity, _network, []);
    }

    private List<Order> Excuses(Stay stay, Moment start, Duration slice, List<Stay> earlier)
    {
        var period = _network.Plan.Period;
        var covering =
            from other in earlier
            from order in _network.Orders(new Gap(other.Start, start, default, period), new(other.End, start, -period, -slice))
            select order with { When = other.When };
        var ended = Precedence.Of(stay.End, start);
        var mayHaveEnded = stay.Start.Event != stay.End.Event && ended.Slack + _network.MaxDelay(start.Event) >= Duration.Zero;
        return [.. covering, .. mayHaveEnded ? new Order[] { new([ended]) } : []];
    }

    // Null if it never does.
    private ImmutableArray<Decision>? Counts(TimeBudget budget, Stay stay, Moment start, List<Order> excuses)
    {
        if (ServicesOf(stay) is not [_, ..] services)
        {
            return excuses.Exists(HoldsAtFirst) ? null : [];
        }

        var counts = NewChoice(services, preferred: IsPreferred(stay.When) && !excuses.Exists(HoldsAtFirst));
        var others = budget.Stays.Where(other => other.Start.Planned <= start.Planned + _network.MaxDelay(start.Event))
            .Where(other => other.End.Planned > start.Planned).Select(other => other.Bystander).OfType<TrainId>();
        AddEither(new(budget.Rule, budget.Place, [.. stay.When, !counts], [.. excuses]) { Bystanders = [.. others] });
        return [counts];
    }

    private static int CommonDivisor(int one, int other) => Core.Periodic.Building.TimeGrid.CommonDivisor(one, other);

    private static Quota Quota(Requirement source, ImmutableArray<Decision> decisions) =>
        new(source.Rule, source.Place, decisions) { Bystanders = source.Bystanders };

    private bool IsPreferred(ImmutableArray<Decision> when) => when.All(decision => _choices[decision.Index].Preferred == decision.Value);

    private bool HoldsAtFirst(Order order) => IsPreferred(order.When) && order.Precedences.All(link => link.Slack >= Duration.Zero);

    private ImmutableArray<int> ServicesOf(Stay stay) => ServicesOf(stay.When, [stay.Start.Event, stay.End.Event]);

    private ImmutableArray<int> ServicesOf(IEnumerable<Decision> decisions, IEnumerable<EventId> events) =>
    [
        .. decisions.SelectMany(decision => _choices[decision.Index].Services)
            .Union(events.Where(id => id != EventId.Clock).Select(id => _network[id].Service)),
    ];

    private Decision NewChoice(ImmutableArray<int> services, bool preferred)
    {
        _counts[services[0]] = _counts.GetValueOrDefault(services[0]) + 1;
        _keys.Add(new(ChoiceKind.OfRule, services[0], _counts[services[0]]));
        _choices.Add(new(services, preferred));
        return new(_choices.Count - 1);
    }
}
