using Railtakt.Events;

namespace Railtakt.Ttap.Pins;

/// <summary>Finds a planned train's first arrival at, or departure from, a point: in the plan, in an event network, and in a result.</summary>
internal sealed record PlannedCall(TrainId Train, PointId Point, bool IsArrival)
{
    public Instant? TimeIn(Plan plan) => plan.Trains.Where(train => (plan.Adjustment is null ? train.Id : train.Original ?? train.Id) == Train)
        .SelectMany(train => IsArrival ? train.Calls.Skip(1) : train.Calls.SkipLast(1))
        .Where(call => call.Point == Point).Select(call => (Instant?)(IsArrival ? call.Arrival : call.Departure)).FirstOrDefault();

    /// <summary>Null if a closure has cut it off.</summary>
    public (TrainEvent Event, Decision Runs)? In(EventNetwork network) => network.Legs
        .Where(leg => leg.Train.Id == Train && !leg.Arrival.IsRerouted && (IsArrival ? leg.Arrival : leg.Departure).Call.Point == Point)
        .Select(leg => ((TrainEvent, Decision)?)(IsArrival ? leg.Arrival : leg.Departure, leg.Runs)).FirstOrDefault();

    public IEnumerable<OptionProblem> Validate(Plan plan, string property) =>
        TimeIn(plan) is null ? [new(property, $"{Train} does not {(IsArrival ? "arrive at" : "leave")} {Point}", "Name a point on its way.")] : [];
}
