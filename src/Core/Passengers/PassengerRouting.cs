namespace Railtakt.Core.Passengers;

/// <summary>Sends a plan's demand along its quickest routes. Passengers come to the station evenly over the period, and trains are never full.</summary>
public static class PassengerRouting
{
    /// <summary>How each entry of the demand travels, in the demand's order.</summary>
    /// <param name="plan">The timetable and its demand.</param>
    /// <param name="minTransfer">The least time to change trains.</param>
    /// <param name="transferPenalty">What a change of trains counts for, beyond the time it takes.</param>
    /// <param name="threads">How many threads may work on it.</param>
    public static ImmutableArray<Travel> Route(Plan plan, Duration minTransfer, Duration transferPenalty, int threads = 1)
    {
        var (network, travels) = (new StopNetwork(plan, minTransfer), new Travel[plan.Demand.Length]);
        var rides = network.Hops.Select(hop => (hop.To.Arrival - hop.From.Departure).Seconds).ToArray();
        Parallel.ForEach(plan.Demand.Index().GroupBy(entry => entry.Item.Destination), new() { MaxDegreeOfParallelism = threads }, entries =>
        {
            var tree = new DestinationTree(network, rides, entries.Key, transferPenalty.Seconds);
            foreach (var (index, demand) in entries)
            {
                var starts = tree.From(demand.Origin).ToList();
                travels[index] = demand.Origin == demand.Destination ? new(demand, 0, []) : new(
                    demand,
                    starts.Count == 0 ? null : starts.Sum(start => start.Share * start.Seconds),
                    [.. starts.GroupBy(start => tree.Boarded(start.FirstHop)).Select(same => new Journey(demand.Passengers * same.Sum(start => start.Share), tree.Route(same.Key)))]);
            }
        });
        return [.. travels];
    }
}

/// <summary>How the passengers between two points travel.</summary>
/// <param name="Demand">Who they are.</param>
/// <param name="MeanSeconds">From coming to the station until arriving, transfer penalties included; null if there is no route.</param>
/// <param name="Journeys">Their routes.</param>
public sealed record Travel(Demand Demand, double? MeanSeconds, ImmutableArray<Journey> Journeys);

/// <summary>Passengers who take one route.</summary>
/// <param name="Passengers">Per period.</param>
/// <param name="Hops">Their rides, in order.</param>
public sealed record Journey(double Passengers, ImmutableArray<Hop> Hops);
