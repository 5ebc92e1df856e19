using System.ComponentModel;
using Railtakt.Events;
using Railtakt.Ttap.Passengers;

namespace Railtakt.Ttap.Objective;

/// <summary>The second sum of Van Aken et al. (2017), (12), and the share of it for turning early, of section 5.3.</summary>
[Extension("cancellation", "Prices cancelled trains, and early turns by the share of the journey lost. Always in force through cancel_weight; name it to add to that.")]
internal sealed class CancellationTerm(CancellationTerm.Options options) : IObjectiveTerm
{
    public Loads? Loads { get; init; }

    public IEnumerable<Cost> Price(EventNetwork network) =>
        from service in network.Services
        where options.Type?.Has(service.Train) ?? true
        from cost in Prices(service, options.Weight.For(new(network.Plan, service.Train, service.Legs[0].Departure.Position)))
        select cost;

    /// <summary>The share of a train's running time in the runs from these positions. Loads can make it more than 1.</summary>
    public static double ShareOf(Train train, IEnumerable<int> runs, Loads? loads)
    {
        return runs.Sum(position => Seconds(position) * (loads?.Riding(train, position) ?? 1))
            / Enumerable.Range(0, train.Calls.Length - 1).Sum(Seconds);

        int Seconds(int position) => Math.Max(train.RunAfter(position).Seconds, 1);
    }

    // Losing every segment comes to the service's share of the weight.
    private IEnumerable<DecisionCost> Prices(Service service, double weight)
    {
        var (grain, journey) = (new Grain(weight), Math.Max((service.Train.Calls[^1].Arrival - service.Train.Calls[0].Departure).Seconds, 1));
        var segments = service.Legs.Where(leg => leg.Runs != service.Runs && !leg.Departure.IsRerouted).GroupBy(leg => leg.Runs)
            .Select(legs => new DecisionCost(!legs.Key, grain.Down(weight * legs.Sum(leg => Running(leg) * (Loads?.Riding(leg) ?? 1)) / journey))).ToList();
        var planned = service.Legs.Where(leg => !leg.Departure.IsRerouted).Select(leg => leg.Departure.Position).ToList();
        var share = planned.Count == 0 ? 1 : ShareOf(service.Train, planned, Loads);
        var whole = share == 1 ? weight : grain.Up(weight * share);
        return [.. segments, new(!service.Runs, Math.Max(whole - segments.Sum(segment => segment.Amount), 0))];

        static int Running(Leg leg) => (leg.Arrival.Planned - leg.Departure.Planned).Seconds;
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("The price of each cancellation.")]
        public Weight Weight { get; init; } = new(1e6);

        [Description("Only trains of this type.")]
        [ListedAsText]
        public TrainType? Type { get; init; }
    }
}
