using Railtakt.Ttap.Passengers;

namespace Railtakt.Tests.Ttap;

/// <summary>Follows a passenger who comes in the middle of each minute, forwards and by clock times. All times must be whole minutes.</summary>
internal sealed class BruteForceRouter(Plan plan, Perception perception)
{
    private readonly ILookup<PointId, (Train Train, int Position)> _boardings = (
        from train in plan.Trains
        from position in Enumerable.Range(0, train.Calls.Length - 1)
        where !train.IsFreight && train.Calls[position].Stops
        select (train, position)).ToLookup(start => start.train.Calls[start.position].Point);

    public double? MeanSeconds(Demand demand)
    {
        var boardings = _boardings[demand.Origin].Select(start => (start.Train.Calls[start.Position].Departure, Onward: Quickest(start.Train, start.Position, demand.Destination))).ToList();
        var mean = Enumerable.Range(0, plan.Period.Seconds / 60).Select(minute => new Instant((60 * minute) + 30)).Average(comes =>
            boardings.Select(boarding => (boarding.Departure - comes).Modulo(plan.Period).Seconds + boarding.Onward).DefaultIfEmpty(double.PositiveInfinity).Min());
        return double.IsFinite(mean) ? mean : null;
    }

    /// <summary>What the routes that a travel names really take. Each must lead from the origin to the destination.</summary>
    public double? MeanSecondsOf(Travel travel) => travel.Journeys.IsEmpty ? null : travel.Journeys.Sum(journey =>
    {
        var (hops, share) = (journey.Hops, journey.Passengers / travel.Demand.Passengers);
        Assert.Equal(hops.Select(hop => hop.To.Point).Prepend(travel.Demand.Origin), hops.Select(hop => hop.From.Point).Append(travel.Demand.Destination));
        var between = hops.Zip(hops.Skip(1), (one, next) => next.Continues(one) ? one.To.Dwell.Seconds : Change(one.To, next.From));
        return share * ((share * plan.Period.Seconds / 2) + hops.Sum(hop => (hop.To.Arrival - hop.From.Departure).Seconds) + between.Sum());
    });

    private int Change(Call from, Call to) =>
        ((to.Departure - from.Arrival - perception.MinTransfer).Modulo(plan.Period) + perception.MinTransfer + perception.TransferPenalty).Seconds;

    // Tries every stop to get off at and every train to go on by, but none that was boarded as quickly before.
    private double Quickest(Train first, int start, PointId destination)
    {
        var (boarded, least) = (new Dictionary<(TrainId, int), int>(), double.PositiveInfinity);
        Ride(first, start, 0);
        return least;

        void Ride(Train train, int position, int seconds)
        {
            if (seconds >= boarded.GetValueOrDefault((train.Id, position), int.MaxValue))
            {
                return;
            }

            boarded[(train.Id, position)] = seconds;
            foreach (var stop in train.Calls.Skip(position + 1).Where(call => call.Stops))
            {
                var there = seconds + (stop.Arrival - train.Calls[position].Departure).Seconds;
                least = stop.Point == destination ? Math.Min(least, there) : least;
                foreach (var next in _boardings[stop.Point])
                {
                    Ride(next.Train, next.Position, there + Change(stop, next.Train.Calls[next.Position]));
                }
            }
        }
    }
}
