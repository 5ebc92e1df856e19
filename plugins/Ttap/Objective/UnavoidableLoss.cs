using Railtakt.Ttap.Building;
using Railtakt.Ttap.Passengers;

namespace Railtakt.Ttap.Objective;

/// <summary>
/// What closures take away whatever is decided, priced like a part that is cancelled. It is no part of the objective, but
/// without it a wider closure could seem the cheaper one.
/// </summary>
internal static class UnavoidableLoss
{
    public static double Of(Layout layout, Weight weight, Loads? loads)
    {
        var network = layout.Network;
        var offered = network.Services.SelectMany(service => service.Legs).ToLookup(leg => leg.Train.Id, leg => leg.Departure);
        var onPlannedRoutes = layout.Trains.Where(train => !offered[train.Id].Any(departure => departure.IsRerouted));
        return layout.UnavoidableImbalance + onPlannedRoutes.Sum(train =>
        {
            var kept = offered[train.Id].Select(departure => departure.Position);
            var lost = Enumerable.Range(0, train.Calls.Length - 1).Except(kept).ToList();
            var price = lost.Count == 0 ? 0 : weight.For(new(network.Plan, train, lost[0]));
            var share = CancellationTerm.ShareOf(train, lost, loads);
            return new Grain(price).Nearest(price * share) * (1 + network.Plan.RepeatsOf(train).Count());
        });
    }
}
