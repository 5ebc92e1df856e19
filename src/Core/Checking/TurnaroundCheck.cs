namespace Railtakt.Core.Checking;

/// <summary>
/// Turnarounds join one end to one start, at one point and of one type. In a period, their time is counted by <see
/// cref="PlatformCheck"/>.
/// </summary>
internal static class TurnaroundCheck
{
    /// <summary>On real days, no new turnaround is planned to keep a platform for longer.</summary>
    public static Duration LongestAtPlatform { get; } = Duration.Hours(3);

    public static IEnumerable<Conflict> Find(Plan plan)
    {
        var trains = plan.Trains.ToDictionary(train => train.Id);
        var (ended, started) = (new HashSet<TrainId>(), new HashSet<TrainId>());
        var plannedWaits = plan is { Dates: not null, Adjustment.Planned: var planned } ? Waits(planned) : [];
        foreach (var turnaround in plan.Turnarounds)
        {
            var (arriving, departing) = (trains[turnaround.Arriving], trains[turnaround.Departing]);
            var end = arriving.Calls[^1];
            var fault = !ended.Add(arriving.Id) | !started.Add(departing.Id) ? "one of them has another turnaround"
                : end.Point != departing.Calls[0].Point ? $"that starts at {departing.Calls[0].Point}"
                : arriving.Type != departing.Type ? "their types differ"
                : turnaround.Shunted && !plan.Infrastructure[end.Point].HasSiding ? "there is no siding to shunt it to"
                : null;
            if (fault is not null)
            {
                yield return new("turnaround", end.Point.Value, end.Arrival.Within(plan.Period), [arriving.Id, departing.Id],
                    $"{arriving.Id} cannot turn into {departing.Id}: {fault}");
            }
            else if (plan.Dates is not null && InTime(plan, turnaround, arriving, departing, plannedWaits) is { } conflict)
            {
                yield return conflict;
            }
        }
    }

    private static Duration Wait(Train arriving, Train departing) => departing.Calls[0].Departure - arriving.Calls[^1].Arrival;

    private static Dictionary<(TrainId, TrainId), Duration> Waits(Plan plan)
    {
        var trains = plan.Trains.ToDictionary(train => train.Id);
        return plan.Turnarounds.DistinctBy(turn => turn.Arriving).ToDictionary(
            turn => (turn.Arriving, turn.Departing),
            turn => Wait(trains[turn.Arriving], trains[turn.Departing]));
    }

    private static Conflict? InTime(Plan plan, Turnaround turn, Train arriving, Train departing,
        Dictionary<(TrainId, TrainId), Duration> planned)
    {
        var wait = Wait(arriving, departing);
        var isPlanned = planned.TryGetValue((arriving.Original ?? arriving.Id, departing.Original ?? departing.Id), out var plannedWait);
        var isOvernight = !turn.Shunted && !isPlanned && wait > LongestAtPlatform + plan.Adjustment?.MaxDelay;
        if (wait >= plan.Norms.MinTurnaround && !isOvernight)
        {
            return null;
        }

        var end = arriving.Calls[^1];
        var fault = isOvernight ? $"it would stand at the platform for {wait}"
            : wait < Duration.Zero ? $"that leaves {-wait} before it arrives"
            : $"it has {wait}, and needs {plan.Norms.MinTurnaround}";
        return new("turnaround", end.Point.Value, end.Arrival, [arriving.Id, departing.Id],
            $"{arriving.Id} cannot turn into {departing.Id}: {fault}")
        {
            IsKept = isPlanned && wait >= plannedWait && plan.Adjustment?.ExistingConflicts == ExistingConflicts.Keep,
        };
    }
}
