using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>Words where the timetable of a <see cref="RunningNetwork"/> breaks a requirement.</summary>
internal sealed class Breaches(EventNetwork network)
{
    private const int MostNamed = 6;

    private readonly Trial _trial = new(network);

    public IEnumerable<Conflict> Of(Requirement requirement) => requirement switch
    {
        Capacity capacity => _trial.Crowds(capacity).Select(crowd => Of(capacity, crowd)),
        _ when _trial.Holds(requirement) => [],
        Ordering ordering => [Of(ordering)],
        TimeBudget budget => [Of(budget)],
        Quota quota => [Of(quota)],
        _ => [],
    };

    private Conflict Of(Ordering ordering)
    {
        var trains = TrainsOf(ordering.When, ordering.Orders.SelectMany(order => order.Precedences).SelectMany(link => link.Ends));
        var there = ordering.When.SelectMany(decision => network.Services[decision.Index].Legs)
            .SelectMany(leg => new[] { (leg, At: leg.Departure), (leg, At: leg.Arrival) })
            .Where(end => end.At.Call.Point.Value == ordering.Place || end.leg.Section.ToString() == ordering.Place);
        var time = there.Select(end => end.At.Planned).FirstOrDefault();
        return Conflict(ordering, time, trains, $"the times of {Names(trains)} break the rule");
    }

    private Conflict Of(Capacity capacity, List<Span> crowd)
    {
        var trains = TrainsOf(crowd);
        var message = $"{crowd.Count} count at once ({Names(trains)}), and the most is {capacity.Limit}";
        return Conflict(capacity, new(crowd[^1].Start), trains, message);
    }

    private Conflict Of(TimeBudget budget)
    {
        var (used, from) = _trial.Busiest(budget);
        var spans = _trial.Unrolled(_trial.SpansOf(budget.Stays), budget.Within.Seconds)
            .Where(span => span.End > from.Seconds && span.Start < (from + budget.Within).Seconds);
        var message = $"it is in use for {used} within {budget.Within}, and the most is {budget.AtMost}";
        return Conflict(budget, from, TrainsOf([.. spans]), message);
    }

    private Conflict Of(Quota quota)
    {
        var count = Trial.CountOf(quota);
        var limit = count < quota.AtLeast ? $"the least is {quota.AtLeast}" : $"the most is {quota.AtMost}";
        return Conflict(quota, default, TrainsOf(quota.Decisions, []), $"it counts {count}, and {limit}");
    }

    private static string Names(ImmutableArray<TrainId> trains) =>
        trains.IsEmpty ? "no train" : Cells.FirstOf([.. trains.Select(train => train.Value)], MostNamed);

    private Conflict Conflict(Requirement broken, Instant time, ImmutableArray<TrainId> trains, string message) =>
        new(broken.Rule, broken.Place, time.Within(network.Plan.Period), trains, message);

    private ImmutableArray<TrainId> TrainsOf(List<Span> spans) =>
        TrainsOf(spans.SelectMany(span => span.Stay.When), spans.SelectMany(span => new[] { span.Stay.Start.Event, span.Stay.End.Event }));

    private ImmutableArray<TrainId> TrainsOf(IEnumerable<Decision> decisions, IEnumerable<EventId> events) =>
    [
        .. decisions.Select(decision => decision.Index)
            .Concat(events.Where(id => id != EventId.Clock).Select(id => network[id].Service))
            .Distinct().Select(service => network.Services[service].Train.Id),
    ];
}
