using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

internal static class Figures
{
    public static IEnumerable<Figure> Of(Layout layout, Schedule schedule, AdjustedPlan adjusted, List<Change> changes, TrainSets sets)
    {
        var (plan, counts, services) = (adjusted.Plan, changes.ToLookup(change => change.Kind), layout.Network.Services);
        var (cancelled, unpaired, rerouted) = (services.Count(service => !schedule.Holds(service.Runs)), adjusted.LooseEnds().Count(), counts[ChangeKind.Reroute].Count());
        var cutFurther = services.Count(service => schedule.Holds(service.Runs) && service.Legs.Any(leg => !leg.Departure.IsRerouted && !schedule.Holds(leg.Runs)));
        if (plan.Infrastructure.Sections.All(section => section.LengthKm is not null))
        {
            yield return new("lost_train_km", Math.Round(changes.Sum(change => change.LostKm ?? 0), 1), "train-km lost");
        }

        var leftNoWay = counts[ChangeKind.Cancellation].Count() - cancelled;
        var shortTurned = counts[ChangeKind.ShortTurn].DistinctBy(change => change.Planned.Id).Count();
        yield return new("short_turned", shortTurned, $"of {layout.Network.Plan.Trains.Length} planned trains short-turned");
        yield return new("turned_early", cutFurther, cutFurther == 0 ? null : "turned earlier than closures require; changes.csv says why");
        yield return new("cancelled_by_closures", leftNoWay, "cancelled because closures leave them no way");
        yield return new("cancelled", cancelled, "other trains or parts cancelled");
        yield return new("rerouted", rerouted, rerouted == 0 ? null : "freight trains rerouted");
        yield return new("retimed", counts[ChangeKind.Retiming].Count(), "retimed");
        var delay = adjusted.ArrivalsAtStops().Sum(arrival => (long)schedule.DelayOf(arrival.Id));
        yield return new("delay_s", delay, "seconds of delay, summed over arrivals at stops");
        yield return new("max_delay_s", counts[ChangeKind.Retiming].Max(change => change.Delay?.Seconds) ?? 0);
        yield return new("turnarounds", plan.Turnarounds.Length, $"turnarounds, {plan.Turnarounds.Count(turnaround => turnaround.Shunted)} of them shunted");
        yield return new("unpaired_ends", unpaired, unpaired == 0 ? null : "short-turned arrivals or departures without a partner");
        var extraSets = sets.Extra;
        // On real days the duties have the closer count.
        var isTold = extraSets > 0 && adjusted.Plan.Dates is null;
        yield return new("extra_train_sets", extraSets, isTold ? "more train sets needed than planned" : null);

        // Each part counts, so in a summary it would read as more service.
        yield return new("trains", plan.Trains.Length);
    }
}
