using System.ComponentModel;
using Railtakt.Events;

namespace Railtakt.Ttap.Objective;

/// <summary>The freight terms of Bešinović et al. (2020), (7), but for cancellation.</summary>
[Extension("rerouting", "Prices a rerouted freight train's delay, journey time, reversals and stops. Always in force through freight; name it to add to that.")]
internal sealed class ReroutingTerm(ReroutingTerm.Options options) : IObjectiveTerm
{
    public IEnumerable<Cost> Price(EventNetwork network) =>
        from service in network.Services
        from route in service.Legs.Where(leg => leg.Departure.IsRerouted).GroupBy(leg => leg.Runs)
        from cost in Prices(network.Plan, service.Train, [.. route])
        select cost;

    private IEnumerable<Cost> Prices(Plan plan, Train planned, List<Leg> legs)
    {
        var (departure, arrival, item) = (legs[0].Departure, legs[^1].Arrival, new WeightedItem(plan, legs[0].Train, 0));
        var (delay, journey) = (options.DelayWeight.For(item), options.JourneyTimeWeight.For(item));
        if (journey > delay)
        {
            throw new BadInputException(new("journey_time_weight"), $"it is {journey} for {planned.Id}, above the delay_weight of {delay}, so leaving late would pay", "Lower it, or raise the freight delay_weight.");
        }

        // Leaving later shortens the journey by as much as it adds delay.
        yield return new DelayCost(departure.Id, delay - journey);
        yield return new DelayCost(arrival.Id, delay + journey);
        yield return new DecisionCost(legs[0].Runs, (delay + journey) * (arrival.Planned - planned.Calls[^1].Arrival).Seconds);
        foreach (var leg in legs.SkipLast(1))
        {
            var at = new WeightedItem(plan, leg.Train, leg.Arrival.Position);
            if (leg.StopsAfter is { } stops)
            {
                yield return new DecisionCost(stops, options.StopWeight.For(at));
            }
            else if (leg.Arrival.Call.Stops)
            {
                yield return new DecisionCost(leg.Runs, options.StopWeight.For(at) + options.ReversalWeight.For(at));
            }
        }
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("The price of each second late at the origin, and of each at the destination.")]
        public Weight DelayWeight { get; init; } = new(0);

        [Description("The price of each second that the journey takes longer than planned; at most delay_weight.")]
        public Weight JourneyTimeWeight { get; init; } = new(0);

        [Description("The price of a change of direction.")]
        public Weight ReversalWeight { get; init; } = new(0);

        [Description("The price of a stop on the way, a reversal included.")]
        public Weight StopWeight { get; init; } = new(0);
    }
}
