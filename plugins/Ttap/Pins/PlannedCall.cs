using Railtakt.Events;

namespace Railtakt.Ttap.Pins;

/// <summary>Finds a planned train's first arrival at, or departure from, a point: in the plan, in an event network, and in a result.</summary>
internal sealed record PlannedCall(TrainId Train, PointId Point, bool IsArrival)
{
    public Call? CallIn(Plan plan) => plan.Trains.Where(train => (plan.Adjustment is null ? train.Id : train.Original ?? train.Id) == Train)
        .SelectMany(train => IsArrival ? train.Calls.Skip(1) : train.Calls.SkipLast(1)).FirstOrDefault(call => call.Point == Point);

    public Instant? TimeIn(Plan plan) => IsArrival ? CallIn(plan)?.Arrival : CallIn(plan)?.Departure;

    /// <summary>None if a closure has cut it off; for rerouted freight, one on each route that passes the point.</summary>
    public List<(TrainEvent Event, Decision Runs)> In(EventNetwork network) =>
    [
        .. network.Legs.Where(leg => leg.Train.Id == Train).Select(leg => (Event: IsArrival ? leg.Arrival : leg.Departure, leg.Runs))
            .Where(found => found.Event.Call.Point == Point).DistinctBy(found => found.Event.IsRerouted ? found.Runs : (Decision?)null),
    ];

    public IEnumerable<OptionProblem> Validate(Plan plan, string property) =>
        TimeIn(plan) is null ? [new(property, $"{Train} does not {(IsArrival ? "arrive at" : "leave")} {Point}", "Name a point on its way.")] : [];
}
