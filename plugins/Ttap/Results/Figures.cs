namespace Railtakt.Ttap.Results;

internal static class Figures
{
    public static IEnumerable<Figure> Of(Solution solution, Plan plan, IReadOnlyList<Train?> trains, List<Change> changes, int unpaired)
    {
        var (cancelled, counts) = (trains.Count(train => train is null), changes.ToLookup(change => change.Kind));
        var stops = solution.Network.Legs.Where(leg => leg.Arrival.Call.Stops);
        yield return new("trains", plan.Trains.Length, $"trains run, from {solution.Network.Plan.Trains.Length} planned");
        yield return new("short_turned", counts[ChangeKind.ShortTurn].DistinctBy(change => change.Planned.Id).Count(), "planned trains short-turned");
        yield return new("cancelled_by_closures", counts[ChangeKind.Cancellation].Count() - cancelled, "cancelled because closures leave them no way");
        yield return new("cancelled", cancelled, "cancelled for lack of capacity");
        yield return new("retimed", counts[ChangeKind.Retiming].Count(), "retimed");
        yield return new("delay_s", stops.Sum(leg => (long)(solution.Schedule?.DelayOf(leg.Arrival.Id) ?? 0)), "seconds of delay, summed over arrivals at stops");
        yield return new("max_delay_s", changes.Max(change => change.Delay?.Seconds) ?? 0);
        if (plan.Infrastructure.Sections.All(section => section.LengthKm is not null))
        {
            yield return new("lost_train_km", Math.Round(changes.Sum(change => change.LostKm ?? 0), 1), "train-km lost");
        }

        yield return new("turnarounds", plan.Turnarounds.Length, $"turnarounds, {plan.Turnarounds.Count(turnaround => turnaround.Shunted)} of them shunted");
        yield return new("unpaired_ends", unpaired, unpaired == 0 ? null : "short-turned arrivals or departures without a partner");
    }
}
