using Railtakt.Core.Checking;
using Railtakt.Core.Periodic.Building;
using Railtakt.Events;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Rules;

/// <summary>Allows no new meeting or overtaking of trains on one track at a point without a loop.</summary>
internal sealed class LoopRule(EventNetwork network)
{
    private const int TracksForLanes = 4;
    private const int CoarsestStep = 60;

    private readonly Plan _plan = network.Plan;
    private readonly Availability _open = new(network.Plan);
    private readonly VehicleLinks _links = VehicleLinks.Of(network.Plan);

    // A planned meeting or overtaking shows that the track allows it, so it stays even where conflicts are resolved.
    private readonly EventNetwork _keeping = network with { ExistingConflicts = ExistingConflicts.Keep };

    public IEnumerable<Requirement> Require() =>
        from visits in network.Services.SelectMany(Visit.Of).Where(HasNoLoop).GroupBy(visit => visit.Point)
        let all = visits.Concat(Visit.OfBystanders(visits.Key, network).Where(HasNoLoop))
        from pair in PointPairs.Near(all, visit => visit.In, visit => visit.Leaves.Planned + visit.Out.Departure.MaxDelay, _plan.Period)
        from requirement in Between(pair.One, pair.Other)
        select requirement;

    private bool HasNoLoop(Visit visit) => !_plan.Infrastructure.HasLoop(visit.From, visit.Point, visit.To);

    private IEnumerable<Ordering> Between(Visit one, Visit other)
    {
        var mayMeet = one.From == other.To && one.To == other.From;
        var mayOvertake = one.From == other.From && one.To == other.To && (one.MayStand || other.MayStand);
        var besideToMeet = mayMeet ? WithTracks(2, one, other) : null;
        var besideToOvertake = !mayOvertake ? null
            : one.In.Train.Lane == other.In.Train.Lane ? []
            : WithTracks(TracksForLanes, one, other);
        if ((besideToMeet ?? besideToOvertake) is null || AreCoupled(one, other) || PassAsPlanned(one, other, mayMeet, mayOvertake))
        {
            return [];
        }

        Ordering?[] both =
        [
            besideToMeet is { } onTwoTracks ? OneOf(one, other, OneAfterTheOther(one, other).AddRange(onTwoTracks)) : null,
            besideToOvertake is { } inLanes ? OneOf(one, other, InTheSameOrder(one, other).AddRange(inLanes)) : null,
        ];
        return both.OfType<Ordering>();
    }

    private Ordering? OneOf(Visit one, Visit other, ImmutableArray<Order> orders) => PointPairs.AlwaysHolds(orders, network)
        ? null
        : LegPairs.Between(one.In, other.In, LoopCheck.Rule, one.Point.Value, orders) with { When = [.. one.When, .. other.When] };

    private ImmutableArray<Order> InTheSameOrder(Visit one, Visit other) => network.Orders(
        new Gap(one.Arrives, other.Arrives, Duration.Zero, _plan.Period), new Gap(one.Leaves, other.Leaves, Duration.Zero, _plan.Period));

    private ImmutableArray<Order> OneAfterTheOther(Visit one, Visit other)
    {
        var (ahead, behind) = (Clearing(one, other), Clearing(other, one));
        return network.Orders(
            new Gap(ahead.Clears, ahead.Comes, ahead.Margin, _plan.Period),
            new Gap(behind.Comes, behind.Clears, Duration.Zero, _plan.Period - behind.Margin));
    }

    // Where the second must in any case wait for the first to clear the next section, saying so lets a search get there in one step.
    private (Moment Clears, Moment Comes, Duration Margin) Clearing(Visit first, Visit second)
    {
        var section = _plan.Infrastructure[first.Out.Section];
        var takeTurns = section.Tracks == 1
            ? !LegPairs.MayKeepConflict(first.Out, second.In, network)
            : LegPairs.WithTracks(2, first.Out, second.In, section, _open) is [];
        if (takeTurns && _plan.Norms.Crossing > Duration.Zero)
        {
            return (first.Out.Arrival.Time, second.In.Departure.Time, _plan.Norms.Crossing);
        }

        // A second would do, but would make the solver's time finer than the timetable's.
        var planned = second.Arrives.Planned - first.Leaves.Planned;
        var step = TimeGrid.CommonDivisor(TimeGrid.CommonDivisor(CoarsestStep, _plan.Period.Seconds), planned.Seconds);
        return (first.Leaves, second.Arrives, new(step));
    }

    // The ways in which both have so many tracks on a side of the point; null if they always have.
    private ImmutableArray<Order>? WithTracks(int tracks, Visit one, Visit other)
    {
        var (ofOne, ofOther) = (WithTracks(tracks, one), WithTracks(tracks, other));
        return (ofOne, ofOther) is ({ } first, { } second)
            ? [.. from some in first from more in second select new Order([.. some.Precedences, .. more.Precedences])]
            : ofOne ?? ofOther;
    }

    // A train is bound by the works on either side from when it approaches until it leaves.
    private ImmutableArray<Order>? WithTracks(int tracks, Visit visit)
    {
        return (On(visit.In.Section), On(visit.Out.Section)) is ({ } before, { } after) ? [.. before, .. after] : null;

        ImmutableArray<Order>? On(SectionId section) => _plan.Infrastructure[section].Tracks < tracks ? []
            : _open.On(section) is not { Count: > 0 } works ? null
            : Clearances.Of(
                visit.In with { Arrival = visit.Out.Departure }, works.Select(entry => entry.Work).Where(work => work.OpenTracks < tracks));
    }

    private bool AreCoupled(Visit one, Visit other)
    {
        return AreOne(one.In.Arrival, other.In.Arrival) || AreOne(one.Out.Departure, other.Out.Departure);

        bool AreOne(TrainEvent first, TrainEvent second) =>
            !first.IsRerouted && _links.Movement(first.InPlan) == _links.Movement(second.InPlan);
    }

    // Whether they are planned to meet or overtake on one track as built.
    private bool PassAsPlanned(Visit one, Visit other, bool mayMeet, bool mayOvertake)
    {
        var tracks = Math.Max(_plan.Infrastructure[one.In.Section].Tracks, _plan.Infrastructure[one.Out.Section].Tracks);
        var shareLane = tracks < TracksForLanes || one.In.Train.Lane == other.In.Train.Lane;
        return LegPairs.MayKeepConflict(one.In, other.In, _keeping) && (Passes(one, other) || Passes(other, one));

        bool Passes(Visit first, Visit second)
        {
            var comes = first.Arrives.Planned + (second.Arrives.Planned - first.Arrives.Planned).Modulo(_plan.Period);
            var goes = comes + (second.Leaves.Planned - second.Arrives.Planned);
            return (mayMeet && tracks == 1 && comes <= first.Leaves.Planned)
                || (mayOvertake && shareLane && comes > first.Arrives.Planned && goes < first.Leaves.Planned);
        }
    }
}
