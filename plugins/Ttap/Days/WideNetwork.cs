using Railtakt.Core.Rules;
using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Days;

/// <summary>
/// The network with every train of the days, which is what a scenario's own rules and terms expect to see. It restates what they say
/// for the model, in which the other trains run as planned.
/// </summary>
internal sealed class WideNetwork
{
    private readonly EventNetwork _model;
    private readonly EventNetwork _wide;

    public WideNetwork(Layout model, TtapOptions options)
    {
        var wide = LayOut(model, options);
        var indices = model.Keys.Index().ToDictionary(key => key.Item, key => key.Index);
        _model = model.Network;
        _wide = wide.Network with { ExistingConflicts = options.ExistingConflicts };
        ChoicesInModel = [.. wide.Keys.Select(key => indices.GetValueOrDefault(key, -1))];
    }

    /// <summary>Trains outside the model that cost something as planned, and so belong in it.</summary>
    public HashSet<TrainId> Wanted { get; } = [];

    /// <summary>By the wide network's index; negative for the choices of other trains.</summary>
    private int[] ChoicesInModel { get; }

    /// <summary>The model's services, and after them the other trains.</summary>
    public static Layout LayOut(Layout model, TtapOptions options)
    {
        var plan = model.Network.Plan;
        var modelled = model.Trains.Select(train => train.Id).ToHashSet();
        var others = plan.Trains.Where(train => !modelled.Contains(train.Id));
        ImmutableArray<Stretch> stretches =
            [.. model.Stretches, .. others.Select(train => new Stretch(train.Id, train, 0, train.Calls.Length - 1))];
        var links = Pairing.Inherited(plan, stretches).Where(link => link.Arriving >= model.Stretches.Length);
        return NetworkBuilder.Build(plan, stretches, [.. model.Links, .. links], options);
    }

    public IEnumerable<Cost> Prices(Func<EventNetwork, IEnumerable<Cost>> term)
    {
        foreach (var cost in term(_wide))
        {
            if (cost is DelayCost delay && IsInModel(delay.Event))
            {
                yield return cost;
            }
            else if (cost is DecisionCost choice && IsInModel(choice.Decision))
            {
                yield return choice with { Decision = InModel(choice.Decision) };
            }
            else if (cost is DecisionCost { Amount: > 0, Decision: var decision } && IsPlanned(decision))
            {
                Wanted.UnionWith(TrainsOf(decision));
            }
        }
    }

    public IEnumerable<Requirement> Requirements(IOperatingRule rule) => new DatedRule(_wide).Require(rule)
        .SelectMany(requirement => requirement switch
        {
            Ordering ordering => InModel(ordering),
            Quota quota => InModel(quota),
            Capacity capacity => Slices.Of(capacity, _wide, []).SelectMany(InModel),
            TimeBudget budget => [budget with { Stays = InModel(budget.Stays) }],
            _ => [],
        });

    private IEnumerable<TrainId> TrainsOf(Decision decision) =>
        _wide.Choices[decision.Index].Services.Select(service => _wide.Services[service].Train.Id);

    private ImmutableArray<TrainId> OthersIn(Requirement requirement) =>
    [
        .. requirement.Events().Where(id => !IsInModel(id)).Select(id => _wide[id].Train.Id)
            .Concat(requirement.Decisions().Where(decision => !IsInModel(decision)).SelectMany(TrainsOf)).Distinct(),
    ];

    private bool IsInModel(EventId id) => id.Number <= _model.Events.Length;

    private bool IsInModel(Decision decision) => ChoicesInModel[decision.Index] >= 0;

    private bool IsPlanned(Decision decision) => _wide.Choices[decision.Index].Preferred == decision.Value;

    private EventId InModel(EventId id) => IsInModel(id) ? id : EventId.Clock;

    private Decision InModel(Decision decision) => decision with { Index = ChoicesInModel[decision.Index] };

    // Null if it cannot hold while the other trains run as planned.
    private ImmutableArray<Decision>? InModel(ImmutableArray<Decision> when) =>
        when.All(decision => IsInModel(decision) || IsPlanned(decision)) ? [.. when.Where(IsInModel).Select(InModel)] : null;

    private IEnumerable<Requirement> InModel(Ordering ordering)
    {
        var orders = ordering.Orders.Where(order => InModel(order.When) is not null).Select(order => order with
        {
            When = InModel(order.When).GetValueOrDefault(),
            Precedences = [.. order.Precedences.Select(link => link with { Before = InModel(link.Before), After = InModel(link.After) })],
        }).ToList();
        var alwaysHolds = orders.Exists(order => order.When.IsEmpty
            && order.Precedences.All(link => link.Slack >= _model.MaxDelay(link.Before)));
        return alwaysHolds || InModel(ordering.When) is not { } when
            ? []
            : [ordering with { When = when, Orders = [.. orders], Bystanders = OthersIn(ordering) }];
    }

    private IEnumerable<Requirement> InModel(Quota quota)
    {
        var holding = quota.Decisions.Count(decision => !IsInModel(decision) && IsPlanned(decision));
        ImmutableArray<Decision> open = [.. quota.Decisions.Where(IsInModel).Select(InModel)];
        var (least, most) = (quota.AtLeast - holding, quota.AtMost - holding);
        return least <= 0 && most >= open.Length
            ? []
            : [quota with { Decisions = open, AtLeast = least, AtMost = most, Bystanders = OthersIn(quota) }];
    }

    private ImmutableArray<Stay> InModel(ImmutableArray<Stay> stays) =>
    [
        .. from stay in stays
           let when = InModel(stay.When)
           where when is not null
           select stay with
           {
               When = when.GetValueOrDefault(),
               Start = stay.Start with { Event = InModel(stay.Start.Event) },
               End = stay.End with { Event = InModel(stay.End.Event) },
               Bystander = OthersIn(new Capacity("", "", 0, [stay])) is [var other, ..] ? other : default(TrainId?),
           },
    ];

    private IEnumerable<Requirement> InModel(Capacity capacity)
    {
        var restated = capacity with { Stays = InModel(capacity.Stays) };
        var isOfOthers = restated.Stays.All(stay => stay is { When.IsEmpty: true, Start.Event.Number: 0, End.Event.Number: 0 });
        return isOfOthers && Slices.Peak(restated.Stays) <= capacity.Limit ? [] : [restated];
    }
}
