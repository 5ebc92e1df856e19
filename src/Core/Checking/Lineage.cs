namespace Railtakt.Core.Checking;

/// <summary>Works out which stretch of which planned train each adjusted train is.</summary>
internal sealed class Lineage
{
    private readonly Dictionary<TrainId, SectionRun> _firstRuns = [];
    private readonly Dictionary<TrainId, (Train Planned, int?[] Legs)> _diverted = [];

    /// <summary>Matches the trains of a plan with those it was made from.</summary>
    public Lineage(Plan plan, Plan planned)
    {
        var plannedTrains = planned.Trains.ToDictionary(train => train.Id);
        foreach (var train in plan.Trains)
        {
            // A train that was read from a result names an original of that earlier run, and is now its own plan.
            if (!plannedTrains.TryGetValue(train.Original ?? train.Id, out var original) && !plannedTrains.TryGetValue(train.Id, out original))
            {
                continue;
            }

            if (train.Calls != original.Calls && HasNewPath(train, original, plan))
            {
                continue;
            }

            if ((train.Calls == original.Calls ? 0 : StartIn(original, train, plan.Period)) is { } start)
            {
                _firstRuns[train.Id] = new(original, start);
            }
            else if (!original.IsFreight && plan.Adjustment?.Measures is not null)
            {
                _diverted[train.Id] = (original, [.. DiversionCheck.Matches(train, original).TakeWhile(leg => leg is not null)]);
            }
        }
    }

    /// <summary>The planned train that a train is a stretch of, and the position at which that begins; null if it follows no planned route.</summary>
    public (Train Planned, int First)? OriginOf(TrainId train) => _firstRuns.TryGetValue(train, out var first) ? (first.Train, first.Position) : null;

    /// <summary>The lineage of a plan that may keep its existing conflicts; otherwise null.</summary>
    internal static Lineage? ForKeeping(Plan plan) =>
        plan.Adjustment is { ExistingConflicts: ExistingConflicts.Keep } adjustment ? new(plan, adjustment.Planned) : null;

    /// <summary>The planned run that this one stands for, or null if its train has left its planned route.</summary>
    internal SectionRun? Planned(SectionRun run) =>
        _firstRuns.TryGetValue(run.Train.Id, out var first) ? first with { Position = first.Position + run.Position }
        : _diverted.TryGetValue(run.Train.Id, out var train) && train.Legs.ElementAtOrDefault(run.Position) is { } leg
            ? new(train.Planned, leg)
        : null;

    // A new path can lie on the planned route: it leaves out a loop, or a stop at a closed station.
    private static bool HasNewPath(Train train, Train original, Plan plan)
    {
        var keepsEnds = train.Calls[0].Point == original.Calls[0].Point && train.Calls[^1].Point == original.Calls[^1].Point;
        if (!original.IsFreight || !keepsEnds || plan.Adjustment?.Freight is null)
        {
            return false;
        }

        var open = new Availability(plan);
        return train.Calls.Length != original.Calls.Length
            || original.Calls.Where((call, position) => call.Stops && !train.Calls[position].Stops).Any(IsClosed);

        bool IsClosed(Call call) => open.Platforms(call.Point, call.Arrival, call.Departure + plan.Norms.PlatformClearance) == 0;
    }

    // A train that loops passes the same points twice; the times tell which passage is meant.
    private static int? StartIn(Train original, Train train, Duration period) => (
        from start in Enumerable.Range(0, Math.Max(original.Calls.Length - train.Calls.Length + 1, 0))
        where train.Calls.Index().All(call => call.Item.Point == original.Calls[start + call.Index].Point)
        let late = train.Calls[0].Departure - original.Calls[start].Departure
        orderby late.Modulo(period), Math.Abs(late.Seconds)
        select (int?)start).FirstOrDefault();
}
