using Railtakt.Events;

namespace Railtakt.Ttap.Building;

/// <summary>An event network while it is being built.</summary>
internal sealed class NetworkDraft(Plan plan)
{
    private readonly List<TrainEvent> _events = [];
    private readonly List<Choice> _choices = [];

    public Plan Plan => plan;

    public Availability Open { get; } = new(plan);

    public List<Requirement> Requirements { get; } = [];

    public List<(PointId Point, Stay Stay)> Stays { get; } = [];

    /// <summary>The prices of the vehicles.</summary>
    public List<Cost> Costs { get; } = [];

    /// <summary>What each choice is about, by its index.</summary>
    public List<ChoiceKey> Keys { get; } = [];

    /// <param name="services">Those that it concerns.</param>
    /// <param name="preferred">The answer to start from.</param>
    /// <param name="key">Null for a choice within one service, which goes by its place among that service's.</param>
    public Decision AddChoice(ImmutableArray<int> services, bool preferred, ChoiceKey? key = null)
    {
        var place = Keys is [.., { Kind: ChoiceKind.Own } last] && last.Service == services[0] ? last.Place + 1 : 0;
        Keys.Add(key ?? new(ChoiceKind.Own, services[0], place));
        _choices.Add(new(services, preferred));
        return new(_choices.Count - 1);
    }

    public bool IsPreferred(Decision decision) => _choices[decision.Index].Preferred == decision.Value;

    public TrainEvent AddEvent(int service, Train train, int position, bool isArrival, Duration maxDelay, bool isRerouted = false)
    {
        _events.Add(new(new(_events.Count + 1), service, train, position, isArrival, maxDelay) { IsRerouted = isRerouted });
        return _events[^1];
    }

    public void AddActivity(string rule, string place, ImmutableArray<Decision> when, params ImmutableArray<Precedence> precedences) =>
        Requirements.Add(new Ordering(rule, place, when, [new(precedences)]));

    public EventNetwork Finish(ImmutableArray<Service> services) =>
        new(plan, services, [.. _events], [.. _choices])
        {
            Stays = Stays.ToLookup(entry => entry.Point, entry => entry.Stay),
            Requirements = [.. Requirements],
            Costs = [.. Costs],
        };
}
