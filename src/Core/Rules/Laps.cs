using Railtakt.Core.Editing;
using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>
/// A bare <see cref="Precedence"/> can speak of the times as they are written, while a design knows them only within the period.
/// This writes each designed train in the period in which such rules read as the design has met them.
/// </summary>
internal sealed class Laps
{
    private readonly EventNetwork _network;
    private readonly List<Bound> _bounds;

    public Laps(EventNetwork network, IEnumerable<Requirement> stated, IReadOnlyList<IOperatingRule> rules)
    {
        _network = network;
        _bounds = network.Plan.Dates is null ? [.. BoundsOf(stated, network)] : [];

        // A rule that reckons round the period itself, or goes by the planned order, says something else of trains in other periods.
        var count = network.Services.Length;
        KeepThoseThatLast(rules, place => place + 1);
        KeepThoseThatLast(rules, place => count - place);
    }

    /// <summary>Whether a precedence is such a one.</summary>
    public bool Binds(Precedence link) => _bounds.Contains(new(link.Before, link.After, _network.LeastOf(link)));

    /// <summary>Unchanged where no periods will do.</summary>
    public Plan Fitted(Plan designed)
    {
        if (_bounds.Count == 0)
        {
            return designed;
        }

        var trains = designed.Trains.ToDictionary(train => train.Id);
        for (var pass = 0; pass <= _bounds.Count; pass++)
        {
            var hasMoved = false;
            foreach (var bound in _bounds)
            {
                hasMoved |= Meet(bound, trains);
            }

            if (!hasMoved)
            {
                return designed with { Trains = [.. designed.Trains.Select(train => trains[train.Id])] };
            }
        }

        return designed;
    }

    private static IEnumerable<Bound> BoundsOf(IEnumerable<Requirement> stated, EventNetwork network) =>
        from ordering in stated.OfType<Ordering>()
        where ordering.Orders.Length == 1
        from link in ordering.Orders[0].Precedences
        where link.Ends.Contains(EventId.Clock) || network[link.Before].Service != network[link.After].Service
        select new Bound(link.Before, link.After, network.LeastOf(link));

    private void KeepThoseThatLast(IReadOnlyList<IOperatingRule> rules, Func<int, int> lapsOf)
    {
        if (_bounds.Count > 0)
        {
            var plan = _network.Plan;
            var trains = plan.Trains.Select((train, place) => train.Shifted(plan.Period * lapsOf(place)));
            var moved = RunningNetwork.Of(plan with { Trains = [.. trains] }, plan.Period);
            var lasting = BoundsOf(rules.SelectMany(rule => rule.Require(moved)), moved).ToHashSet();
            _bounds.RemoveAll(bound => !lasting.Contains(bound));
        }
    }

    // Moves the second train later, or for a latest time by the clock the first one earlier. Returns whether it has.
    private bool Meet(Bound bound, Dictionary<TrainId, Train> trains)
    {
        if (TimeOf(bound.After) - TimeOf(bound.Before) - bound.Least is not { Seconds: < 0 } spare || IsBrokenInEveryPeriod(bound, spare))
        {
            return false;
        }

        var laps = spare.Modulo(_network.Plan.Period) - spare;
        var (id, by) = bound.After == EventId.Clock ? (TrainAt(bound.Before), Duration.Zero - laps) : (TrainAt(bound.After), laps);
        if ((trains[id].Calls[0].Departure + by).Seconds < 0)
        {
            return false;
        }

        trains[id] = trains[id].Shifted(by);
        return true;

        Instant? TimeOf(EventId at) => at == EventId.Clock ? default(Instant)
            : trains.TryGetValue(TrainAt(at), out var train) ? _network[at].InPlan.TimeIn(train)
            : null;
    }

    // As a design reads a bound that stands alone. Such a train must stay where the check finds it.
    private bool IsBrokenInEveryPeriod(Bound bound, Duration spare)
    {
        var period = _network.Plan.Period;
        var least = bound.Least.Modulo(period);
        var beyond = spare.Modulo(period) + least - period;
        var standsAlone = !_bounds.Exists(back => back.Before == bound.After && back.After == bound.Before);
        return standsAlone && (beyond > Duration.Zero || (beyond == Duration.Zero && least * 2 <= period));
    }

    private TrainId TrainAt(EventId id) => _network[id].Train.Id;

    private readonly record struct Bound(EventId Before, EventId After, Duration Least);
}
