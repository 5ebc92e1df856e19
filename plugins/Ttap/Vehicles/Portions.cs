using Railtakt.Core.Checking;
using Railtakt.Events;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Vehicles;

/// <summary>Trains that run coupled are one there: they have equal delays, are cut together, and turn as one.</summary>
internal static class Portions
{
    /// <summary>The first stands for the others. It goes by type, so that the leaders of both directions can form a turnaround.</summary>
    public static IOrderedEnumerable<T> LeaderFirst<T>(this IEnumerable<T> items, Func<T, Train> train) =>
        items.OrderBy(item => train(item).Type, StringComparer.Ordinal).ThenBy(item => train(item).Id.Value, StringComparer.Ordinal);

    /// <summary>Each leg with every coupled one that comes after it in its formation.</summary>
    public static IEnumerable<(Leg One, Leg Other)> Pairs(Plan plan, PlannedLegs legs) =>
        from portions in VehicleLinks.Of(plan).Formations
        let running = portions.Select(legs.With).OfType<Leg>().ToList()
        from other in running.Skip(1)
        select (running[0], other);

    /// <summary>All sections that the same two decisions are about have one requirement, so that they are mended at once.</summary>
    public static void Couple(NetworkDraft draft, PlannedLegs legs)
    {
        foreach (var pairs in Pairs(draft.Plan, legs).GroupBy(pair => (One: pair.One.Runs, Other: pair.Other.Runs)))
        {
            var (one, other) = pairs.Key;
            var place = pairs.First().One.Departure.Call.Point.Value;
            var equal = pairs.SelectMany(pair =>
                Equal(pair.One.Departure, pair.Other.Departure).Concat(Equal(pair.One.Arrival, pair.Other.Arrival)));
            draft.AddActivity(CouplingCheck.Rule, place, [one, other], [.. equal]);
            draft.Requirements.Add(new Quota(CouplingCheck.Rule, place, [one, !other], AtLeast: 1, AtMost: 1));
        }

        static Precedence[] Equal(TrainEvent one, TrainEvent other) => [new(one.Id, other.Id, default), new(other.Id, one.Id, default)];
    }

    /// <summary>The ends that need no partner, as they are cut with a portion that they are planned to stay coupled to.</summary>
    public static IEnumerable<T> Following<T>(Plan plan, IEnumerable<T> ends, Func<T, (Train Train, CallEvent At)> placeOf)
    {
        var links = VehicleLinks.Of(plan);
        return links.CoupledRuns.IsEmpty ? [] : ends.GroupBy(end => BothSides(placeOf(end).At))
            .SelectMany(together => together.LeaderFirst(end => placeOf(end).Train).Skip(1));

        (CallEvent, CallEvent) BothSides(CallEvent at) => (links.Movement(at), links.Movement(at with { IsArrival = !at.IsArrival }));
    }
}
