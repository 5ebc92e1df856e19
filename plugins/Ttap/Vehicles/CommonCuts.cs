using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Vehicles;

/// <summary>Offers a portion the turning points that it needs to be cut with the others, or to go on without them.</summary>
internal sealed class CommonCuts(Plan plan, Func<Train, IEnumerable<Stretch>> cutAlone, Func<Train, bool> meetsWorks)
{
    private readonly VehicleLinks _links = VehicleLinks.Of(plan);
    private readonly Lazy<Dictionary<TrainId, Train>> _trains = new(() => plan.Trains.ToDictionary(train => train.Id));

    /// <param name="train">A planned one.</param>
    /// <param name="alsoWhereTheyPart">Whether it may be cut where it joins or leaves a train, if either meets the works.</param>
    public IEnumerable<int> Of(Train train, bool alsoWhereTheyPart)
    {
        var shared =
            from position in Enumerable.Range(0, _links.CoupledRuns.IsEmpty ? 0 : train.Calls.Length)
            from at in new CallEvent[] { new(train.Id, position, IsArrival: true), new(train.Id, position, IsArrival: false) }
            from other in _links.CoupledWith(at)
            group (Own: position, Other: other.Position) by other.Train;
        foreach (var calls in shared)
        {
            var other = _trains.Value[calls.Key];
            var cuts = cutAlone(other).SelectMany(part => part.TurningPoints.Concat(CutEnds(part))).ToHashSet();
            var mayPart = alsoWhereTheyPart && (meetsWorks(train) || meetsWorks(other));

            // They have both events of a call in common, except where they join or part.
            foreach (var (call, events) in calls.CountBy(call => call))
            {
                if (cuts.Contains(call.Other) || (mayPart && events == 1))
                {
                    yield return call.Own;
                }
            }
        }
    }

    private static IEnumerable<int> CutEnds(Stretch part) =>
        new[] { part.First, part.Last }.Where(position => position > 0 && position < part.Planned.Calls.Length - 1);
}
