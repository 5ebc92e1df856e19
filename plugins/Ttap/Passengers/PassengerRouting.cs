using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;

namespace Railtakt.Ttap.Passengers;

/// <summary>How the passengers between two points travel.</summary>
/// <param name="Demand">Who they are.</param>
/// <param name="MeanSeconds">From coming to the station until arriving, transfer penalties included; null if there is no route.</param>
/// <param name="Journeys">Their routes.</param>
internal sealed record Travel(Demand Demand, double? MeanSeconds, ImmutableArray<Journey> Journeys);

/// <summary>So many passengers per period who take one route.</summary>
internal sealed record Journey(double Passengers, ImmutableArray<Hop> Hops)
{
    /// <summary>The second of the period at which it leaves.</summary>
    public int Leaves { get; init; }

    /// <summary>For how many seconds before that its passengers come.</summary>
    public int Slice { get; init; }

    /// <summary>From its departure until arriving, transfer penalties included.</summary>
    public double Seconds { get; init; }
}

/// <summary>Sends a timetable's demand along its quickest routes. Passengers come to the station evenly over the period, and trains are never full.</summary>
internal sealed class PassengerRouting
{
    private readonly RideNetwork _network;
    private readonly Hop?[] _hops;
    private readonly int[] _times;

    private PassengerRouting(Plan plan, Perception perception)
    {
        // Without ranges, rules or possessions, every run and stop is exactly as long as it is now.
        var timetable = new Plan(plan.Infrastructure,
        [
            .. from train in plan.Trains
               where !train.IsFreight
               select train with { Calls = [.. train.Calls.Select(Bare)] },
        ]);
        var design = new Design(timetable with { Period = plan.Period }, new(new() { TimeStep = new(1) }) { RespectsInfrastructure = false, MostSteps = int.MaxValue });
        var (events, trains) = (design.Trains?.Events ?? [], plan.Trains.ToDictionary(train => train.Id));
        (_network, _times) = (new(design, perception), design.Trains?.TimesIn(timetable) ?? []);
        _hops = Array.ConvertAll(_network.Links, link => events[link.From] is { IsArrival: false } from ? new Hop(trains[from.Train], from.Position, events[link.To].Position) : null);
    }

    private static Call Bare(Call call) => new(call.Point, call.Arrival, call.Departure) { Stops = call.Stops, Columns = call.Columns };

    /// <summary>How each entry of the demand travels, in the demand's order.</summary>
    public static ImmutableArray<Travel> Route(Plan plan, Perception perception, int threads = 1)
    {
        var routing = new PassengerRouting(plan, perception);
        var (places, travels) = (routing._network.Places, plan.Demand.Select(demand => new Travel(demand, demand.Origin == demand.Destination ? 0 : null, [])).ToArray());
        var byDestination =
            from entry in plan.Demand.Index()
            where entry.Item.Origin != entry.Item.Destination && places.ContainsKey(entry.Item.Origin) && places.ContainsKey(entry.Item.Destination)
            group entry.Index by places[entry.Item.Destination];

        // A few destinations at a time, so that memory does not grow with the square of the network.
        Parallel.ForEach(byDestination.Chunk(Distances.Width), new() { MaxDegreeOfParallelism = threads }, destinations => routing.Fill(destinations, travels));
        return [.. travels];
    }

    private void Fill(IGrouping<int, int>[] destinations, Travel[] travels)
    {
        var (distances, boarding, choices) = (new Distances(_network, destinations.Select(entries => entries.Key)), new Boarding(_network), new Choice[_times.Length]);
        distances.Compute(_times);
        var routes = new BestRoutes(_network, distances, _times);
        foreach (var (destination, index) in destinations.SelectMany(entries => entries.Select(index => (entries.Key, index))))
        {
            var (demand, lengths) = (travels[index].Demand, distances.To(destination));
            if (Array.FindAll(_network.Departures[_network.Places[demand.Origin]], departure => float.IsFinite(lengths[departure])) is [_, ..] departures)
            {
                var taken = choices[..boarding.Choose(departures, lengths, _times, choices)];
                travels[index] = new(demand, boarding.Mean(taken),
                [
                    .. from choice in taken
                       where choice.Slice > 0
                       let hops = routes.Links(choice.Departure, destination).Select(link => _hops[link]).OfType<Hop>()
                       select new Journey(demand.Passengers * choice.Slice / _network.Problem.Period, [.. hops])
                       {
                           Leaves = _network.Problem.Wrap(_times[choice.Departure]),
                           Slice = choice.Slice,
                           Seconds = choice.Length,
                       },
                ]);
            }
        }
    }
}
