namespace Railtakt.Core.Periodic.Building;

/// <summary>A train at a platform, from some time before one event until some time after another. Clearance is not included.</summary>
/// <param name="Point">Where.</param>
/// <param name="Begins">The first event.</param>
/// <param name="Ends">The last: the same, the call's departure, or that of the train that it turns into.</param>
/// <param name="Before">How long before the first it comes.</param>
/// <param name="After">How long after the last it goes.</param>
internal sealed record Standing(PointId Point, CallEvent Begins, CallEvent Ends, Duration Before = default, Duration After = default)
{
    /// <summary>Whether the train turns at the platform.</summary>
    public bool IsTurnaround => Begins.IsArrival && !Ends.IsArrival && Ends.Position == 0;

    /// <summary>All that the operating rules count, and also the passes at some points.</summary>
    public static IEnumerable<Standing> All(Plan plan, Func<PointId, bool>? countsPasses = null)
    {
        var (open, norms) = (new Availability(plan), plan.Norms);
        var (ends, starts) = (plan.Turnarounds.ToLookup(turnaround => turnaround.Arriving), plan.Turnarounds.ToLookup(turnaround => turnaround.Departing));
        foreach (var train in plan.Trains)
        {
            var (first, last) = (new CallEvent(train.Id, 0, IsArrival: false), new CallEvent(train.Id, train.Calls.Length - 1, IsArrival: true));
            if (starts[train.Id].FirstOrDefault() is var start && start is not { Shunted: false })
            {
                yield return new(train.Calls[0].Point, first, first, Before: start is null ? norms.TerminalTime : norms.ShuntTime);
            }

            foreach (var (position, call) in train.Calls.Index().Skip(1).SkipLast(1))
            {
                if (call.Stops || countsPasses?.Invoke(call.Point) == true || (open.Tracks(train.SectionAfter(position - 1)) == 1 && open.Tracks(train.SectionAfter(position)) == 1))
                {
                    yield return new(call.Point, new(train.Id, position, IsArrival: true), new(train.Id, position, IsArrival: false));
                }
            }

            yield return ends[train.Id].FirstOrDefault() switch
            {
                { Shunted: false } end => new(train.Calls[^1].Point, last, new(end.Departing, 0, IsArrival: false)),
                var end => new(train.Calls[^1].Point, last, last, After: end is null ? norms.TerminalTime : norms.ShuntTime),
            };
        }
    }
}
