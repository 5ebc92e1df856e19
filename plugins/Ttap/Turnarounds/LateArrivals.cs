using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>
/// On real days, a train that takes the last set at its terminus waits for the arrivals before it, or another set is paid for.
/// It may be a bystander. Stated turnarounds and continuations always wait.
/// </summary>
internal sealed class LateArrivals(NetworkDraft draft, TtapOptions options, PlannedLegs legs, Func<TrainId, bool> isBystander)
{
    private readonly Plan _plan = draft.Plan;

    public void Add()
    {
        var linked = _plan.Turnarounds.Select(turn => turn.Arriving).Concat(_plan.Continuations.Select(link => link.Arriving)).ToHashSet();
        foreach (var pool in SetMove.In(_plan))
        {
            var needed = SetMove.Standing(pool);
            Train? takingLast = null;
            foreach (var (move, taken) in SetMove.Totals(pool).Reverse())
            {
                takingLast = move.IsDeparture && taken == needed ? move.Train : takingLast;
                if (!move.IsDeparture && takingLast is not null && !linked.Contains(move.Train.Id))
                {
                    Add(move.Train, takingLast);
                }
            }
        }
    }

    private void Add(Train arriving, Train departing)
    {
        var spare = departing.Calls[0].Departure - arriving.Calls[^1].Arrival - _plan.Norms.MinTurnaround;
        if (spare >= options.MaxDelay || legs.With(new(arriving.Id, arriving.Calls.Length - 1, IsArrival: true)) is not { } last)
        {
            return;
        }

        var first = legs.With(new(departing.Id, 0, IsArrival: false));
        var price = options.TrainSetWeight.For(new(_plan, arriving, last.Arrival.Position));
        if (price == 0 || (first is null && !isBystander(departing.Id)))
        {
            return;
        }

        var place = last.Arrival.Call.Point.Value;
        var misses = draft.AddChoice([last.Arrival.Service], preferred: false, ChoiceKey.At(ChoiceKind.MissedTurn, last.Arrival));
        var leaves = first?.Departure.Time ?? Moment.At(departing.Calls[0].Departure);
        var inTime = new Order([Precedence.Of(last.Arrival.Time + _plan.Norms.MinTurnaround, leaves)]);
        ImmutableArray<Decision> when = first is null ? [last.Runs, !misses] : [last.Runs, first.Runs, !misses];
        draft.Costs.Add(new DecisionCost(misses, price));
        draft.Requirements.Add(new Quota(Charges.Rule, place, [misses], AtMost: 1));
        draft.Requirements.Add(new Ordering(MissedTurns.Rule, place, when, [inTime]) { Bystanders = first is null ? [departing.Id] : [] });
    }
}
