using Railtakt.Core.Editing;
using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

/// <summary>Finds a planned train's first arrival at, or departure from, a point: in the plan, in an event network, and in a result.</summary>
internal sealed record PlannedCall(TrainId Train, PointId Point, bool IsArrival)
{
    private string Verb => IsArrival ? "arrive at" : "leave";

    public Call? CallIn(Plan plan) => PlaceIn(plan) is var (part, position) ? part.Calls[position] : null;

    public Instant? TimeIn(Plan plan) => IsArrival ? CallIn(plan)?.Arrival : CallIn(plan)?.Departure;

    /// <summary>None if a closure has cut it off; for rerouted freight, one on each route that passes the point.</summary>
    public List<(TrainEvent Event, Decision Runs)> In(EventNetwork network)
    {
        var parts = network.Plan.PartsOf(Train).ConvertAll(part => part.Id);
        return
        [
            .. network.Services.Where(service => parts.Contains(service.Train.Id)).SelectMany(service => service.Legs)
                .Select(leg => (Event: IsArrival ? leg.Arrival : leg.Departure, leg.Runs))
                .Where(found => found.Event.Call.Point == Point).DistinctBy(found => found.Event.IsRerouted ? found.Runs : (Decision?)null),
        ];
    }

    /// <summary>A sentence on why it cannot take place, if it cannot.</summary>
    public IEnumerable<string> Losses(EventNetwork network, Closures closures) =>
        In(network).Count > 0 ? []
        : PlaceIn(network.Plan) is var (part, position) ? [$"{Train} cannot {Verb} {Point}: {string.Join(" and ", closures.Removing(part, IsArrival ? position - 1 : position))}."]
        : [$"After the earlier steps, {Train} does not {Verb} {Point}."];

    public IEnumerable<OptionProblem> Validate(Plan plan, string property) =>
        TimeIn(plan) is null ? [new(property, $"{Train} does not {Verb} {Point}", "Name a point on its way.")] : [];

    private (Train Part, int Position)? PlaceIn(Plan plan) => (
        from part in plan.PartsOf(Train)
        from position in Enumerable.Range(IsArrival ? 1 : 0, part.Calls.Length - 1)
        where part.Calls[position].Point == Point
        select ((Train, int)?)(part, position)).FirstOrDefault();
}
