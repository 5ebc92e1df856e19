using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Passengers;

namespace Railtakt.Ttap.Objective;

/// <summary>
/// What closures take away whatever is decided, priced like a stretch that is given up. It is no part of the objective, but
/// without it a wider closure could seem the cheaper one.
/// </summary>
internal static class UnavoidableLoss
{
    public static double Of(Layout layout, Weight weight, Loads? loads)
    {
        var network = layout.Network;
        var offered = network.Services.SelectMany(service => service.Legs).ToLookup(leg => leg.Train.Id, leg => leg.Departure);
        return layout.Trains.Where(train => !offered[train.Id].Any(departure => departure.IsRerouted)).Sum(train =>
        {
            var (runs, journey) = (Enumerable.Range(0, train.Calls.Length - 1).ToList(), Math.Max((train.Calls[^1].Arrival - train.Calls[0].Departure).Seconds, 1));
            var lost = runs.Except(offered[train.Id].Select(departure => departure.Position)).ToList();
            var seconds = lost.Sum(position => train.RunAfter(position).Seconds * (loads?.Riding(train, position) ?? 1));

            // A train that is lost altogether costs the whole weight, its stops included.
            var whole = lost.Count == runs.Count ? Math.Max(runs.Sum(position => train.RunAfter(position).Seconds), 1) : journey;
            var price = lost.Count == 0 ? 0 : weight.For(new(network.Plan, train, lost[0]));
            return new Grain(price).Nearest(price * seconds / whole) * (1 + network.Plan.RepeatsOf(train).Count());
        });
    }
}
