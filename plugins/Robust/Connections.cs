using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>The changes of trains that a timetable offers without any wish asking for them.</summary>
internal static class Connections
{
    /// <summary>Those on some passenger's best route, each from its least transfer time.</summary>
    public static ImmutableArray<PeriodicActivity> InUse(Design design, int[] times, Perception perception)
    {
        var network = new RideNetwork(design, perception);
        var pairs = (
            from demand in design.Plan.Demand
            where demand.Passengers > 0 && demand.Origin != demand.Destination && network.Places.ContainsKey(demand.Origin) && network.Places.ContainsKey(demand.Destination)
            orderby network.Places[demand.Destination]
            select (Departures: network.Departures[network.Places[demand.Origin]], Destination: network.Places[demand.Destination])).ToList();
        var (distances, boarding, flows) = (new Distances(network, pairs.Select(pair => pair.Destination)), new Boarding(network), new double[network.Links.Length]);
        distances.Compute(times);
        foreach (var (departures, destination) in pairs.Where(pair => pair.Departures.Any(departure => float.IsFinite(distances[departure, pair.Destination]))))
        {
            var choices = new Choice[departures.Length + 1];
            foreach (var choice in choices.AsSpan(0, boarding.Choose(departures, distances.To(destination), times, choices)))
            {
                distances.Send(choice.Slice, choice.Departure, destination, flows);
            }
        }

        return [.. network.Links.Where((link, place) => link.IsChange && flows[place] > 0).Select(link => link.Activities[0])];
    }
}
