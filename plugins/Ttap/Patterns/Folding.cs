using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Patterns;

/// <summary>
/// The problem of one half hour in the midst of the works, if all are to be alike: each series is one service, its middle one.
/// Services and choices keep their numbers, and those that are left out have no requirement and no price.
/// </summary>
internal sealed class Folding
{
    private const int None = -1;

    private readonly Problem _whole;
    private readonly Layout _layout;
    private readonly Series?[] _series;
    private readonly List<IGrouping<long, Requirement>> _alike;

    // What stands for each event and each choice.
    private readonly int[] _events;
    private readonly int[] _choices;

    public Folding(Problem whole, Layout layout)
    {
        _whole = whole;
        _layout = layout;
        _series = Series.Of(layout);
        _events = FoldEvents();
        _choices = FoldChoices();

        // No timetable is quite regular, so the pattern must suit what any member meets.
        _alike = [.. whole.Requirements.Select(Folded).OfType<Requirement>().GroupBy(Likeness.Of)];
        Problem = new(whole.Network with
        {
            Choices = [.. whole.Network.Choices.Select(Folded)],
            Requirements = [.. _alike.Select(alike => alike.First())],
            Costs = [.. whole.Network.Costs.Select(Folded).OfType<Cost>()],
        });
    }

    public Problem Problem { get; }

    /// <summary>The trains outside the model that take part in a fault of the pattern, in any half hour.</summary>
    public IEnumerable<TrainId> BystandersIn(Fault fault) => _alike[fault.Requirement].SelectMany(fault.BystandersIn);

    /// <summary>A schedule of the days as one of the pattern, which the middle ones give.</summary>
    public Schedule Fold(Schedule days)
    {
        var pattern = Problem.Preferred.Clone();
        foreach (var service in _series.OfType<Series>().Select(series => series.Middle).Distinct())
        {
            Problem.Copy(service, days, pattern);
        }

        return pattern;
    }

    /// <summary>Every member as its middle one. Where a series begins and ends, it is likely to have faults.</summary>
    public Schedule Unfold(Schedule pattern)
    {
        var days = _whole.Preferred.Clone();
        var isChanged =
            Array.ConvertAll(_series, series => series is not null && Problem.Differs(series.Middle, pattern, Problem.Preferred));
        for (var index = 1; index < _events.Length; index++)
        {
            days.Delays[index] = _events[index] == None ? 0 : pattern.Delays[_events[index]];
        }

        foreach (var (index, choice) in _whole.Network.Choices.Index()
            .Where(choice => choice.Item.Services.Any(service => isChanged[service])))
        {
            days.Answers[index] = _choices[index] == None
                ? choice.Services.Length == 1 && choice.Preferred
                : pattern.Answers[_choices[index]];
        }

        return days;
    }

    private Duration Between(int service, int other) => Series.Time(_layout.Stretches[other]) - Series.Time(_layout.Stretches[service]);

    private int[] FoldEvents()
    {
        var events = new int[_whole.MaxDelays.Length];
        foreach (var service in _whole.AllServices)
        {
            foreach (var (place, index) in _whole.EventsOf[service].Index())
            {
                events[index] = _series[service] is { } series ? _whole.EventsOf[series.Middle][place] : None;
            }
        }

        return events;
    }

    // A turnaround is in the pattern only if the middle ones of both its series have it.
    private int[] FoldChoices()
    {
        var alike = new (ChoiceKey, Duration)?[_layout.Keys.Count];
        var (ofService, ofPartner) = (new Dictionary<(ChoiceKey, Duration), int>(), new HashSet<(ChoiceKey, Duration)>());
        foreach (var (index, key) in _layout.Keys.Index())
        {
            var partner = key.Partner < 0 ? key.Service : key.Partner;
            if (_series[key.Service] is { Middle: var middle } && _series[partner] is { Middle: var partnersMiddle })
            {
                var kind = (key with { Service = middle, Partner = partnersMiddle }, Between(key.Service, partner));
                alike[index] = kind;
                if (key.Service == middle)
                {
                    ofService.TryAdd(kind, index);
                }

                if (partner == partnersMiddle)
                {
                    ofPartner.Add(kind);
                }
            }
        }

        return Array.ConvertAll(alike, kind => kind is { } known && ofPartner.Contains(known)
            ? ofService.GetValueOrDefault(known, None)
            : None);
    }

    private Choice Folded(Choice choice, int index) => choice with
    {
        Services = _choices[index] == index ? [.. choice.Services.Select(service => _series[service]?.Middle ?? service).Distinct()] : [],
    };

    private Cost? Folded(Cost cost) => cost switch
    {
        DelayCost delay when _events[delay.Event.Number] != None => delay with { Event = Folded(delay.Event) },
        DecisionCost choice when IsKept(choice.Decision) => choice with { Decision = Folded(choice.Decision) },
        _ => null,
    };

    private Requirement? Folded(Requirement requirement) => requirement switch
    {
        Ordering ordering when ordering.When.All(IsKept) && ordering.Events().TrueForAll(IsKept) => ordering with
        {
            When = ImmutableArray.CreateRange(ordering.When, Folded),
            Orders = ImmutableArray.CreateRange(ordering.Orders, Folded),
        },
        Capacity capacity when capacity.Stays.Count(IsKept) > capacity.Limit =>
            capacity with { Stays = [.. capacity.Stays.Where(IsKept).Select(Folded)] },
        Quota { Rule: Balance.Rule } balance => AmongMiddles(balance),
        Quota quota when quota.Decisions.All(decision => IsKept(decision) || IsOthersPair(decision)) && IsOfMiddle(quota) =>
            quota with { Decisions = [.. quota.Decisions.Where(IsKept).Select(Folded)] },
        _ => null,
    };

    // Each half hour must balance as well as it does when every train goes as far as it can.
    private Quota? AmongMiddles(Quota balance)
    {
        var own = balance.Decisions.RemoveAll(decision => _choices[decision.Index] != decision.Index);
        return own.IsEmpty ? null : balance with { Decisions = own, AtMost = _whole.Preferred.Count(own) };
    }

    // What becomes of another member's end is said by the middle one's own quota.
    private bool IsOfMiddle(Quota quota) =>
        quota.Decisions.Any(decision => _layout.Keys[decision.Index].Partner < 0 && _choices[decision.Index] == decision.Index);

    private bool IsOthersPair(Decision decision) => decision.Value && _layout.Keys[decision.Index].Partner >= 0;

    private bool IsKept(Decision decision) => _choices[decision.Index] != None;

    private bool IsKept(EventId id) => _events[id.Number] != None;

    private bool IsKept(Stay stay) => stay.When.All(IsKept) && IsKept(stay.Start.Event) && IsKept(stay.End.Event);

    private Decision Folded(Decision decision) => decision with { Index = _choices[decision.Index] };

    private EventId Folded(EventId id) => new(_events[id.Number]);

    private Order Folded(Order order) => order with
    {
        Precedences =
            ImmutableArray.CreateRange(order.Precedences, link => link with { Before = Folded(link.Before), After = Folded(link.After) }),
    };

    private Stay Folded(Stay stay) => stay with
    {
        When = ImmutableArray.CreateRange(stay.When, Folded),
        Start = stay.Start with { Event = Folded(stay.Start.Event) },
        End = stay.End with { Event = Folded(stay.End.Event) },
    };
}
