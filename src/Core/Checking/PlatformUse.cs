namespace Railtakt.Core.Checking;

/// <summary>A train standing at a platform, clearance not included.</summary>
/// <param name="Point">Where.</param>
/// <param name="Train">The train; in a turnaround at the platform, the arriving one.</param>
/// <param name="From">When it takes the platform.</param>
/// <param name="Length">How long it stands.</param>
internal sealed record PlatformUse(PointId Point, TrainId Train, Instant From, Duration Length)
{
    /// <summary>The event that it begins with, or is counted back from.</summary>
    public CallEvent Begins { get; init; }

    /// <summary>The event that it ends with, or is counted on from.</summary>
    public CallEvent Ends { get; init; }

    /// <summary>
    /// Every use of a platform in one period of the plan, or on its days. Trains that come to no wanted point are left out.
    /// </summary>
    public static IEnumerable<PlatformUse> All(Plan plan, IReadOnlySet<PointId>? wanted = null) =>
        VehicleLinks.Of(plan) is { IsEmpty: false } links
            ? SharedPlatforms.Merged(OfEachTrain(plan, wanted), links)
            : OfEachTrain(plan, wanted);

    private static IEnumerable<PlatformUse> OfEachTrain(Plan plan, IReadOnlySet<PointId>? wanted)
    {
        var links = VehicleLinks.Of(plan);
        var (open, norms) = (new Availability(plan), plan.Norms);
        var trains = plan.Trains.ToDictionary(train => train.Id);
        var ends = plan.Turnarounds.ToLookup(turnaround => turnaround.Arriving);
        var starts = plan.Turnarounds.ToLookup(turnaround => turnaround.Departing);
        foreach (var train in plan.Trains.Where(train => wanted is null || train.Calls.Any(call => wanted.Contains(call.Point))))
        {
            var (first, last) = (train.Calls[0], train.Calls[^1]);
            var start = starts[train.Id].FirstOrDefault();
            if (start is not { Shunted: false } && !links.AtStartOf(train.Id).Any(handover => handover.Stated.AtPlatform))
            {
                var before = start is null ? norms.TerminalTime : norms.ShuntTime;
                yield return new(first.Point, train.Id, first.Departure - before, before) { Begins = new(train.Id, 0, false), Ends = new(train.Id, 0, false) };
            }

            for (var position = 1; position < train.Calls.Length - 1; position++)
            {
                var call = train.Calls[position];
                if (call.Stops
                    || (new SectionRun(train, position - 1).Tracks(open) == 1 && new SectionRun(train, position).Tracks(open) == 1))
                {
                    yield return new(call.Point, train.Id, call.Arrival, call.Dwell) { Begins = new(train.Id, position, true), Ends = new(train.Id, position, false) };
                }
            }

            var (arrival, turn) = (new CallEvent(train.Id, train.Calls.Length - 1, true), ends[train.Id].FirstOrDefault());
            var onward = links.AtEndOf(train.Id).Where(handover => handover.Stated.AtPlatform).ToList();
            foreach (var handover in onward)
            {
                var stands = Duration.Max(handover.Wait, Duration.Zero);
                yield return new(last.Point, train.Id, last.Arrival, stands) { Begins = arrival, Ends = handover.Departure };
            }

            if (onward.Count > 0)
            {
                continue;
            }

            var length = turn switch
            {
                null => norms.TerminalTime,
                { Shunted: true } => norms.ShuntTime,
                var end when plan.Dates is not null => Duration.Max(trains[end.Departing].Calls[0].Departure - last.Arrival, Duration.Zero),
                var end => (trains[end.Departing].Calls[0].Departure - last.Arrival - norms.MinTurnaround).Modulo(plan.Period) + norms.MinTurnaround,
            };
            yield return new(last.Point, train.Id, last.Arrival, length) { Begins = arrival, Ends = turn is { Shunted: false } ? new(turn.Departing, 0, false) : arrival };
        }
    }
}
