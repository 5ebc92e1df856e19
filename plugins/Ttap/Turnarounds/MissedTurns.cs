using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Objective;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>
/// In a period, a cut train that misses its line's next departure stands for a whole interval of the line. If all the line's trains do,
/// that takes one more set, so each pays its share. On real days the first departure has no partner then, which has its own price.
/// </summary>
internal sealed class MissedTurns(NetworkDraft draft, TtapOptions options)
{
    public const string Rule = "train sets";

    private readonly Plan _plan = draft.Plan;

    public void Add(List<TurningEnd> ends)
    {
        var lines = _plan.Trains.ToLookup(train => (train.Line, train.Type));
        var departures = ends.Where(end => !end.Event.IsArrival).ToLookup(end => (end.Event.Train.Id, end.Event.Position));
        var withinDelay = _plan.Norms.MinTurnaround + options.MaxDelay;
        foreach (var arriving in ends.Where(end => end.Event.IsArrival))
        {
            var arrival = arriving.Event;
            var line = lines[(arrival.Train.Line, arrival.Train.Type)];
            var (from, at) = (arrival.Train.Calls[arrival.Position - 1].Point, arrival.Call.Point);

            // A network may give each direction a line of its own.
            var returning = Runs(line, at, from).Any() ? line : _plan.Trains.Where(train => train.Type == arrival.Train.Type);
            var next = Runs(returning, at, from).OrderBy(run => Gap(arrival, run.Train.Calls[run.Position].Departure)).Take(1).ToList();
            if (next is [var (train, position)] && Gap(arrival, train.Calls[position].Departure) is var gap && gap < withinDelay)
            {
                Add(arriving, departures[(train.Id, position)].FirstOrDefault(), gap, frequency: Runs(line, from, at).Count());
            }
        }
    }

    private static IEnumerable<(Train Train, int Position)> Runs(IEnumerable<Train> line, PointId start, PointId end) =>
        from train in line
        from position in Enumerable.Range(0, train.Calls.Length - 1)
        where train.Calls[position].Point == start && train.Calls[position + 1].Point == end
        select (train, position);

    private Duration Gap(TrainEvent arrival, Instant departure) => (departure - arrival.Planned).Modulo(_plan.Period);

    private void Add(TurningEnd arriving, TurningEnd? back, Duration gap, int frequency)
    {
        var arrival = arriving.Event;
        var price = options.TrainSetWeight.For(new(_plan, arrival.Train, arrival.Position)) / frequency;
        var idle = arriving.Waits.FindAll(pair => pair.Wait > gap && pair.Wait * frequency >= _plan.Period)
            .ConvertAll(pair => pair.Chosen);
        var viaSiding = ViaSiding(arriving, back, gap);
        if (price == 0 || (idle.Count == 0 && viaSiding is null))
        {
            return;
        }

        var missesAtFirst = idle.Exists(draft.IsPreferred)
            || (gap < _plan.Norms.MinTurnaround && viaSiding?.When.All(draft.IsPreferred) == true);
        var misses = draft.AddChoice([arrival.Service], missesAtFirst, ChoiceKey.At(ChoiceKind.MissedTurn, arrival));
        var place = arrival.Call.Point.Value;
        draft.Costs.Add(new DecisionCost(misses, new Grain(price).Down(price)));
        draft.Requirements.Add(new Quota(Charges.Rule, place, [misses], AtMost: 1));
        draft.Requirements.AddRange(idle.Count == 0 ? [] : [new Quota(Rule, place, [.. idle, !misses], AtMost: 1)]);
        draft.Requirements.AddRange(viaSiding is null ? [] : [viaSiding with { When = viaSiding.When.Add(!misses) }]);
    }

    // A siding names no partner, so there the times must show that the next departure is reached.
    private Ordering? ViaSiding(TurningEnd arriving, TurningEnd? back, Duration gap)
    {
        if (arriving.Shunted is not { } goesIn || back is not { Shunted: { } comesOut, Event: var departure })
        {
            return null;
        }

        var arrival = arriving.Event;
        var turn = Precedence.Of(arrival.Time + _plan.Norms.MinTurnaround, Stays.Leaving(arrival, departure, gap));
        return new(Rule, arrival.Call.Point.Value, [goesIn, comesOut], [new([turn])]);
    }
}
