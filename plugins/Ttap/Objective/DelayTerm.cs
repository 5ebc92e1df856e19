using System.ComponentModel;
using Railtakt.Events;
using Railtakt.Ttap.Passengers;

namespace Railtakt.Ttap.Objective;

/// <summary>The first sum of Van Aken et al. (2017), (12).</summary>
[Extension("delay", "Prices late arrivals at stops. Always in force through delay_weight; name it to add to that.")]
internal sealed class DelayTerm(DelayTerm.Options options) : IObjectiveTerm
{
    public Loads? Loads { get; init; }

    public IEnumerable<Cost> Price(EventNetwork network) =>
        from leg in network.Legs
        let arrival = leg.Arrival
        where arrival is { Call.Stops: true, IsRerouted: false }
        where (options.Type?.Has(leg.Train) ?? true) && (options.At ?? arrival.Call.Point) == arrival.Call.Point
        select new DelayCost(arrival.Id, options.Weight.For(new(network.Plan, leg.Train, arrival.Position)) * (Loads?.Alighting(arrival) ?? 1));

    public sealed record Options : IExtensionOptions
    {
        [Description("The price of each second.")]
        public Weight Weight { get; init; } = new(1);

        [Description("Only trains of this type.")]
        [ListedAsText]
        public TrainType? Type { get; init; }

        [Description("Only arrivals at this point.")]
        public PointId? At { get; init; }
    }
}
