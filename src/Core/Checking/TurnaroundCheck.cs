namespace Railtakt.Core.Checking;

/// <summary>Turnarounds join one end to one start, at one point and of one type. Their time is counted by <see cref="PlatformCheck"/>.</summary>
internal static class TurnaroundCheck
{
    public static IEnumerable<Conflict> Find(Plan plan)
    {
        var trains = plan.Trains.ToDictionary(train => train.Id);
        var (ended, started) = (new HashSet<TrainId>(), new HashSet<TrainId>());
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
        }
    }
}
