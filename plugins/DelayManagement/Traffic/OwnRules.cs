using Railtakt.Core.Dated;
using Railtakt.Core.Rules;
using Railtakt.DelayManagement.Day;
using Railtakt.Events;

namespace Railtakt.DelayManagement.Traffic;

/// <summary>The scenario's own rules on the day. Where one is broken and waiting mends that, the least wait is taken.</summary>
internal sealed class OwnRules
{
    // A wait changes what comes after it, so only the breaches within so long of the first are mended together.
    private const int TogetherSeconds = 300;

    // Beyond the largest source delay. A rule has stated what can matter up to there, and holds no train for longer.
    private static readonly Duration LongestWait = Duration.Hours(2);

    private readonly DayNetwork _day;
    private readonly EventNetwork _network;
    private readonly List<Requirement> _requirements;
    private readonly Duration _reach;

    // By the rules' event number.
    private readonly int[] _events;

    public OwnRules(DayNetwork day, IReadOnlyList<IOperatingRule> rules)
    {
        _day = day;
        _reach = day.Day.SourceDelays.Values.DefaultIfEmpty().Max() + LongestWait;
        _network = RunningNetwork.Of(Dated(day), _reach);
        _events = [-1, .. _network.Events.Select(at => day.NumberOf(at.InPlan))];

        // What the planned runs break already, as where a connecting train is beyond the horizon, holds nobody up.
        var planned = new Trial(_network);
        _requirements = [.. rules.SelectMany(StatedBy).Where(CanBeWaitedFor).Where(planned.Holds)];
    }

    // The day's runs as a plan of their own, by the names that rules find them by.
    private static Plan Dated(DayNetwork day)
    {
        var runs = day.Plan.Dates is null ? [.. day.Day.Planned.Select(run => run with { Original = null })] : day.Day.Planned;
        return day.Plan with
        {
            Dates = day.Plan.Dates ?? Repetition.NoDayInParticular,
            Trains = runs,
            Turnarounds = day.Day.Turnarounds,
            Wishes = day.Plan.Dates is null ? [] : day.Plan.Wishes.RemoveAll(wish => !day.Has(wish.To.Train)),
            Adjustment = null,
        };
    }

    /// <summary>The events that must be later than they are, with their new times. None where waiting mends nothing more.</summary>
    public List<(int Event, int Time)> Waits(int[] times)
    {
        var trial = new Trial(_network, Array.ConvertAll(_events, at => at < 0 ? 0 : times[at] - _day.Planned[at]));
        var waits = _requirements.SelectMany(requirement => Mending(requirement, trial))
            .Select(wait => (Event: _events[wait.Event.Number], Time: times[_events[wait.Event.Number]] + wait.Seconds)).ToList();
        var first = waits.Select(wait => times[wait.Event]).DefaultIfEmpty().Min();
        return waits.FindAll(wait => times[wait.Event] <= first + TogetherSeconds);
    }

    // A rule that names a period's trains finds none among the runs. Its waits in the period then come again in each.
    private List<Requirement> StatedBy(IOperatingRule rule)
    {
        List<Requirement> stated = [.. new DatedRule(_network).Require(rule)];
        return _day.Plan.Dates is not null || stated.Exists(CanBeWaitedFor) ? stated : [.. Repeated(rule)];
    }

    private IEnumerable<Requirement> Repeated(IOperatingRule rule)
    {
        var runs = _network.Events.ToLookup(at => at.InPlan with { Train = _day.NameOf(_events[at.Id.Number]) });
        return
            from link in KeptLinks.Of(Statement.Of(_day.Plan, [rule])?.WithoutTracks())
            where link.Least is not null
            from before in runs[link.Before.GetValueOrDefault()]
            from after in runs[link.After.GetValueOrDefault()]
            where (after.Planned - before.Planned).Seconds == link.Least + link.Spare
            select new Ordering(link.Rule, "", [], [new([new(before.Id, after.Id, new(link.Spare))])]);
    }

    private bool CanBeWaitedFor(Requirement requirement) =>
        requirement is Ordering || (requirement is Capacity capacity && !Trial.IsCount(capacity, _day.Plan));

    private IEnumerable<(EventId Event, int Seconds)> Mending(Requirement requirement, Trial trial) => requirement switch
    {
        Ordering ordering when !trial.Holds(ordering) => Mending(ordering, trial),
        Capacity capacity => trial.Crowds(capacity).SelectMany(Mending).Where(wait => IsBearable(wait, trial)).Take(1),
        _ => [],
    };

    private List<(EventId Event, int Seconds)> Mending(Ordering ordering, Trial trial) => Trial.OrdersOf(ordering)
        .Select(order => order.Precedences.Where(link => trial.Spare(link) < 0 && !IsExcused(link, order)).ToList())
        .Where(broken => broken.TrueForAll(IsWait))
        .Select(broken => broken.ConvertAll(link => (Event: link.After, Seconds: -trial.Spare(link))))
        .Where(waits => waits.TrueForAll(wait => IsBearable(wait, trial)))
        .MinBy(waits => waits.Select(wait => wait.Seconds).DefaultIfEmpty().Max()) ?? [];

    // The train that comes last waits for the first of the others to go.
    private static IEnumerable<(EventId Event, int Seconds)> Mending(List<Span> crowd) =>
        from last in crowd.Where(span => span.Stay.Start.Event != EventId.Clock).TakeLast(1)
        from gone in crowd.Where(other => other != last).Select(other => other.End).Order().Take(1)
        select (last.Stay.Start.Event, gone - last.Start);

    // A connection that is as planned, but whose second train is late, is no reason to hold another.
    private bool IsExcused(Precedence link, Order order) =>
        link.After != EventId.Clock && !IsWait(link) && order.Precedences.All(other => other.Slack >= Duration.Zero);

    // No train is held so that it is less long before a late one.
    private bool IsWait(Precedence link) =>
        link.After != EventId.Clock && (link.Before == EventId.Clock || _network.LeastOf(link) >= Duration.Zero);

    private bool IsBearable((EventId Event, int Seconds) wait, Trial trial) => trial.DelayOf(wait.Event) + wait.Seconds <= _reach.Seconds;
}
