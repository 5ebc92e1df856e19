namespace Railtakt.Core.Checking;

/// <summary>Each adjusted train is a stretch of a planned one: cut only where it may turn, never early, too late or too fast.</summary>
internal static class AdjustmentCheck
{
    public static IEnumerable<Conflict> Find(Plan plan)
    {
        if (plan.Adjustment is not { IsEdited: false } adjustment)
        {
            yield break;
        }

        var (lineage, open) = (new Lineage(plan, adjustment.Planned), new Availability(plan));
        var served = new HashSet<(TrainId, int)>();
        var (plannedTrains, reversals) = (adjustment.Planned.Trains.ToLookup(train => train.Id), new Lazy<Reversals>(() => new(adjustment.Planned)));
        var diversions = new Lazy<DiversionCheck?>(() => adjustment.Measures is { } measures ? new(plan, adjustment, measures) : null);
        foreach (var run in SectionRun.All(plan))
        {
            // Most trains of a day are the planned ones themselves.
            var isUntouched = lineage.Planned(run) is { } same && same.Train.Calls == run.Train.Calls
                && run.ExtraTime(open) == Duration.Zero;
            if (isUntouched && served.Add((run.Train.Original ?? run.Train.Id, run.Position)))
            {
                continue;
            }

            IEnumerable<string> faults = lineage.OriginOf(run.Train.Id) is null || lineage.Planned(run) is not { } planned
                ? run.Position == 0 ? OffRoute(run.Train) : []
                : !served.Add((planned.Train.Id, planned.Position)) ? [$"runs a part of {planned.Train.Id} that another train runs too"]
                : CutFaults(plan, run, planned).Concat(TimeFaults(plan, run, planned, adjustment.MaxDelay, run.ExtraTime(open)))
                    .Concat(StopFaults(run, planned, adjustment.Measures, reversals));
            foreach (var fault in faults)
            {
                yield return new("adjustment", run.Section.ToString(), run.Enters.Within(plan.Period), [run.Train.Id], $"{run.Train.Id} {fault}");
            }
        }

        IEnumerable<string> OffRoute(Train train) => plannedTrains[train.Original ?? train.Id].FirstOrDefault() switch
        {
            { IsFreight: true } planned when adjustment.Freight is { } rules => served.Add((planned.Id, 0))
                ? RerouteCheck.Faults(train, planned, plan, rules, reversals.Value, open)
                : [$"runs as well as {planned.Id}"],
            { IsFreight: false } planned when diversions.Value is { } check =>
                DiversionCheck.Matches(train, planned).OfType<int>().Where(leg => !served.Add((planned.Id, leg))).ToList() is []
                    ? check.Faults(train, planned)
                    : [$"runs a part of {planned.Id} that another train runs too"],
            _ => [$"does not follow the route of a planned train {train.Original ?? train.Id}"],
        };
    }

    private static IEnumerable<string> CutFaults(Plan plan, SectionRun run, SectionRun planned)
    {
        if (run.Position == 0 && planned.Position > 0 && !MayCut(0, planned.Position))
        {
            yield return $"cannot start at {run.From}";
        }

        if (run.Position == run.Train.Calls.Length - 2
            && planned.Position < planned.Train.Calls.Length - 2
            && !MayCut(run.Position + 1, planned.Position + 1))
        {
            yield return $"cannot end at {run.To}";
        }

        bool MayCut(int own, int position) =>
            !planned.Train.IsFreight && plan.Infrastructure[planned.Train.Calls[position].Point].CanTurn
            && (planned.Train.Calls[position].IsPublic
                || (run.Train.Calls[own].IsPublic && plan.Adjustment?.Measures?.MayAddStops(planned.Train) == true));
    }

    private static IEnumerable<string> TimeFaults(Plan plan, SectionRun run, SectionRun planned, Duration maxDelay, Duration extraTime)
    {
        var lateEntering = (run.Enters - planned.Enters).Modulo(plan.Period);
        var lateLeaving = lateEntering + (run.Leaves - run.Enters) - (planned.Leaves - planned.Enters);
        if (lateEntering > maxDelay || lateLeaving > maxDelay || lateLeaving < Duration.Zero)
        {
            yield return $"is early, or more than {maxDelay} late, between {run.From} and {run.To}";
        }

        var least = plan.Norms.MinRunAfter(planned.Train, planned.Position) + extraTime;
        if (run.Leaves - run.Enters < least)
        {
            yield return $"runs to {run.To} in {run.Leaves - run.Enters}, and the planned train needs {least}";
        }
    }

    private static IEnumerable<string> StopFaults(SectionRun run, SectionRun planned, MeasureRules? measures, Lazy<Reversals> reversals)
    {
        var (call, plannedCall) = (run.Train.Calls[run.Position], planned.Train.Calls[planned.Position]);
        var isSkipped = plannedCall.Stops && !call.Stops;
        if (run.Position > 0 && (isSkipped ? measures?.MaySkipStops(planned.Train) != true : call.Dwell < plannedCall.Dwell))
        {
            yield return $"cuts its stop at {run.From}";
        }

        if (run.Position > 0 && isSkipped && reversals.Value.IsNeeded(run.Train.Calls[run.Position - 1].Point, run.From, run.To))
        {
            yield return $"must stop at {run.From} to change direction";
        }

        if (run.Position > 0 && call.Stops && !plannedCall.Stops
            && !planned.Train.IsFreight && measures?.MayAddStops(planned.Train) == false)
        {
            yield return $"may not stop at {run.From}";
        }
    }
}
