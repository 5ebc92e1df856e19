using Railtakt.Core.Rules;
using Railtakt.Events;
using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>The orderings of a scenario's own rules as activities and circuits.</summary>
internal sealed class RuleActivities(NetworkDraft draft, Statement statement, Weight waitWeight)
{
    private readonly TimetableNetwork _network = draft.Network;
    private readonly TrainChains _chains = new(draft, statement);
    private readonly int _period = draft.Period;
    private readonly Random _random = new(statement.Draw);

    private OrderWindows Windows => field ??= new(draft, statement, _chains);

    private TiedEvents Tied => field ??= new(draft);

    private Dictionary<TrainId, Train> GivenTrains => field ??= statement.Network.Plan.Trains.ToDictionary(train => train.Id);

    public static bool NeedsClock(Statement statement) => statement.Requirements.Any(requirement => requirement switch
    {
        Ordering ordering => ordering.Orders.SelectMany(order => order.Precedences)
            .Any(link => link.Before == EventId.Clock || link.After == EventId.Clock),
        _ => RuleHolds.StaysOf(requirement).Any(stay => stay.Start.Event == EventId.Clock || stay.End.Event == EventId.Clock),
    });

    public void Add()
    {
        foreach (var ordering in statement.Requirements.OfType<Ordering>().Where(ordering => _chains.Holds(ordering.When)))
        {
            Add(ordering);
        }
    }

    private void Add(Ordering ordering)
    {
        var orders = ordering.Orders.Where(order => _chains.Holds(order.When)).Select(Windows.Of).ToList();
        if (orders.Exists(windows => windows.Count == 0))
        {
            return;
        }

        orders.RemoveAll(windows => windows.Exists(window => window.Span < 0 || window.From == window.To));
        var ways = WithOpenEndsClosed(orders).Select(windows => WithinPeriod(WithStart(ordering, windows)))
            .DistinctBy(windows => string.Join(' ', windows)).ToList();
        if (ways.Count == 0)
        {
            draft.Unmet.Add(ordering);
            return;
        }

        // Activities cannot say "this or that" of different events, so one of the ways is taken.
        var nearest = ways is [var sole] ? sole : ways.MinBy(Rank) ?? ways[0];
        var alike = ways.FindAll(way => way is [var only] && nearest is [var own] && (only.From, only.To) == (own.From, own.To));
        if (ways.Count > Math.Max(alike.Count, 1))
        {
            draft.Narrowed.Add(ordering.Rule);
        }

        if (alike.Count > 1)
        {
            AddEither(ordering, alike.ConvertAll(way => way[0]));
        }
        else
        {
            AddAll(ordering, nearest);
        }
    }

    // "At least so long before, or at least so long after" keeps two events apart round the period too.
    private IEnumerable<List<Window>> WithOpenEndsClosed(List<List<Window>> orders) =>
        orders is [[var one], [var other]] && (one.From, one.To) == (other.From, other.To) && one.HasLower != other.HasLower
        && one.HasUpper != other.HasUpper && one.HasLower != one.HasUpper && one.Within(other) is var between
            ? [[between with { Upper = between.Upper + _period }]]
            : orders.Select(windows => windows.ConvertAll(Closed));

    // With one bound, an event is meant to be the next of its kind after the other. Beyond half the period it is the last before it.
    private Window Closed(Window window)
    {
        if (window.HasLower == window.HasUpper)
        {
            return window;
        }

        var least = Wrap(window.HasLower ? window.Lower : -window.Upper);
        var span = _period - least - (2 * least > _period ? 0 : 1);
        return window.HasLower ? window with { Upper = window.Lower + span } : window with { Lower = window.Upper - span };
    }

    // No train is written to start before 0:00, so one that has a latest time by the clock must start between the two.
    private List<Window> WithStart(Ordering ordering, List<Window> windows)
    {
        if (ordering.Orders is not [var order] || windows is not [var latest]
            || !order.Precedences.Any(link => link.After == EventId.Clock && statement.Laps.Binds(link)))
        {
            return windows;
        }

        var start = _network.EventOf(new(_network.Events[latest.To].Train, 0, IsArrival: false));
        var spare = latest.Upper - _chains.Range(start, latest.To).Lower;
        return start == latest.To || spare < 0 || spare >= _period ? windows : [latest, new(latest.From, start, 0, spare)];
    }

    // The windows between the same two trains move by the same number of periods.
    private List<Window> WithinPeriod(List<Window> windows) => windows.ConvertAll(window =>
        windows.Find(other => _chains.AreAlike(other, window)).Lower is var lower && !Windows.IsOfOneTrain(window)
            ? window.Shifted(Wrap(lower) - lower)
            : window);

    private (bool, int) Rank(List<Window> way) =>
        (!way.TrueForAll(Tied.HaveRoomFor), statement.Draw == 0 ? way.Sum(Distance) : _random.Next());

    // How much later the second event would have to be than it is given.
    private int Distance(Window window)
    {
        var beyond = Wrap(GivenTime(window.To) - GivenTime(window.From) - window.Lower);
        return beyond <= window.Span ? 0 : _period - beyond;
    }

    private int GivenTime(int at) => at == _network.Clock ? 0 : _network.Grid.Up(GivenAt(_network.Events[at]) - default(Instant));

    // A step may design some of the trains again, from other times, and must keep to the same way.
    private Instant GivenAt(CallEvent at) => at.TimeIn(GivenTrains[at.Train]);

    private void AddAll(Ordering ordering, List<Window> windows)
    {
        var places = windows.ConvertAll(window => Add(ordering, window));
        foreach (var (index, window) in windows.Index())
        {
            var first = windows.FindIndex(other => _chains.AreAlike(other, window));
            if (first < index && !Windows.IsOfOneTrain(window) && windows[first] is var anchor)
            {
                draft.Require(new(
                    [places[first], .. _chains.Between(anchor.To, window.To), .. _chains.Between(window.From, anchor.From)],
                    [places[index], .. _chains.Between(window.To, anchor.To), .. _chains.Between(anchor.From, window.From)],
                    Sum: 0));
            }
        }
    }

    // One activity for each stretch of the period that no window allows.
    private void AddEither(Ordering ordering, List<Window> windows)
    {
        var isAllowed = Enumerable.Range(0, _period).Select(time => windows.Exists(window => Wrap(time - window.Lower) <= window.Span))
            .ToArray();
        foreach (var last in Enumerable.Range(0, _period).Where(time => isAllowed[time] && !isAllowed[Wrap(time + 1)]))
        {
            var next = Enumerable.Range(last + 1, _period).First(time => isAllowed[Wrap(time)]);
            Add(ordering, (windows[0] with { Lower = next, Upper = last + _period }).Shifted(Wrap(next) - next));
        }
    }

    private int Add(Ordering ordering, Window window)
    {
        // Passengers wait from an arrival on.
        if (ordering.IsWaitedFor && !_network.Events[window.From].IsArrival)
        {
            window = new Window(window.To, window.From, -window.Upper, -window.Lower).Shifted(Wrap(-window.Upper) + window.Upper);
        }

        var kind = window.From == _network.Clock ? ActivityKind.FixedTime
            : Windows.IsOfOneTrain(window) ? ActivityKind.Other
            : ordering.IsWaitedFor || 2 * window.Span <= _period ? ActivityKind.Sync
            : ActivityKind.Crossing;
        var at = _network.Events[window.To];
        var weight = ordering.IsWaitedFor ? waitWeight.For(new(_network.Plan, _network.Trains[at.Train], at.Position)) : 0;
        return draft.Add(kind, window.From, window.To, (window.Lower, window.Upper), weight, ordering.Rule);
    }

    private int Wrap(int steps) => draft.Wrap(steps);
}
