using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Objective;

/// <summary>Prices a layout's decisions and delays by what its passengers would lose, in seconds.</summary>
internal sealed class PassengerCosts(Tariff tariff, PassengerOptions options)
{
    public const string Connection = "connection";

    // So that a train without passengers is not late for nothing.
    private const double LeastLoad = 1;

    /// <summary>Adds a choice for each watched interchange: whether it is given up.</summary>
    public List<Cost> AddInterchanges(NetworkDraft draft, ImmutableArray<Service> services)
    {
        var legs = services.SelectMany(service => service.Legs).Where(leg => !leg.Departure.IsRerouted).ToList();
        var arriving = legs.ToDictionary(leg => new CallEvent(leg.Train.Id, leg.Arrival.Position, IsArrival: true));
        var leaving = legs.ToDictionary(leg => new CallEvent(leg.Train.Id, leg.Departure.Position, IsArrival: false));
        List<Cost> costs = [];
        foreach (var change in tariff.Watched)
        {
            if (arriving.TryGetValue(change.Arrival, out var from) && leaving.TryGetValue(change.Departure, out var to))
            {
                var key = ChoiceKey.At(ChoiceKind.Missed, from.Arrival, to.Departure);
                var missed = draft.AddChoice([from.Arrival.Service], preferred: false, key);
                var waits = new Precedence(from.Arrival.Id, to.Departure.Id, change.Spare);
                draft.AddActivity(Connection, from.Arrival.Call.Point.Value, [from.Runs, to.Runs, !missed], waits);
                costs.Add(new DecisionCost(missed, Math.Ceiling(change.Seconds)));
            }
        }

        return costs;
    }

    /// <summary>What stands in for the harm, which is measured afterwards.</summary>
    public IEnumerable<Cost> Harm(Layout layout)
    {
        var passengerServices = layout.Network.Services.Where(service => !service.Train.IsFreight);
        var cuts =
            from end in layout.Ends
            where end is { Event.IsArrival: true, Continues: not null }
            let stake = tariff.Of(end.Event.Train.Id)?.Seated[end.Event.Position] ?? 0
            from outcome in end.Pairs.Select(pair => pair.Chosen).Append(end.Unpaired).Concat(end.Shunted is { } shunted ? [shunted] : [])
            select new DecisionCost(outcome, Math.Ceiling(stake));
        return passengerServices.SelectMany(service => Delays(service).Concat(Losses(service))).Concat(cuts);
    }

    /// <summary>The price of each stretch that is given up, whoever is on it.</summary>
    public IEnumerable<Cost> Changes(Layout layout) => layout.Network.Services.SelectMany(service =>
        service.Train.IsFreight ? [new DecisionCost(!service.Runs, Math.Ceiling(60 * options.FreightPrice))] : Stretches(service));

    private IEnumerable<Cost> Stretches(Service service) =>
        from leg in service.Legs
        group (leg.Arrival.Planned - leg.Departure.Planned).Seconds by leg.Runs into stretch
        select new DecisionCost(!stretch.Key, Math.Ceiling(60 * options.PriceOfLosing(1, stretch.Sum())));

    // Those who are on board when a train is cut are priced at the cut, and only once.
    private IEnumerable<Cost> Losses(Service service) =>
        from leg in service.Legs
        group tariff.Of(service.Train.Id)?.Boarding[leg.Departure.Position] ?? 0 by leg.Runs into segment
        select new DecisionCost(!segment.Key, Math.Ceiling(segment.Sum()));

    // Time that a train loses is lost by those on board. Those who get on later find a train that is late but no slower, so the
    // prices from each stop onward add up to the highest load that is still to come.
    private IEnumerable<Cost> Delays(Service service)
    {
        var loads = tariff.Of(service.Train.Id)?.Load;
        var stops = service.Legs.Where(leg => leg.Arrival.Call.IsPublic || leg == service.Legs[^1]).Select(leg => leg.Arrival).ToList();
        var later = 0.0;
        for (var stop = stops.Count - 1; stop >= 0; stop--)
        {
            var load = Math.Ceiling(loads?[stop > 0 ? stops[stop - 1].Position : service.Legs[0].Departure.Position] ?? 0);
            yield return new DelayCost(stops[stop].Id, Math.Max(load - later, LeastLoad));
            later = Math.Max(later, load);
        }
    }
}
