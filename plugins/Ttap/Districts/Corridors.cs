using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>
/// Deals out the trains along the detours. A detour could meet any of them, but only a few at a time worth running at. Each goes to
/// the detour that comes nearest in a valid schedule, so that detours on one line can be solved apart. The rest are left to be claimed.
/// </summary>
internal sealed class Corridors(Problem problem, Schedule valid)
{
    // A detour can go before a train that is planned so much earlier, and holds up those that follow within so long.
    private const int AheadSeconds = 300;
    private const int BehindSeconds = 480;

    // On a route that it does not take, it bids for no more waiting than this, and its bids count as so much further off.
    private const int OtherRouteSeconds = 600;

    public void Deal(IEnumerable<District> detours, Ledger ledger)
    {
        var bids = detours.SelectMany(district => BidsOf(district.Services.Min), (district, bid) => (district, bid.Event, bid.Distance));
        foreach (var (district, index, _) in bids.OrderBy(bid => bid.Distance))
        {
            if (ledger.OwnerOf(index) is null)
            {
                ledger.Claim(district, index);
            }
        }
    }

    private IEnumerable<(int Event, double Distance)> BidsOf(int service)
    {
        var routes = problem.Network.Services[service].Legs.DistinctBy(leg => leg.Runs).Count();
        var perSecond = Math.Max(problem.EventsOf[service].Sum(index => problem.Prices.PerSecond[index]) / routes, 1e-9);
        var cost = problem.Cost(valid, service);
        foreach (var (own, other) in Meetings(service))
        {
            var route = problem.TakesPlace[own.Id.Number];
            var affordable = Math.Min((cost - problem.Prices.Of(route)) / perSecond, OtherRouteSeconds);
            var behind = WaitFor(own, other) - (valid.Holds(route) ? valid.DelayOf(own.Id) : affordable);
            if (behind < BehindSeconds)
            {
                yield return (other.Id.Number, Math.Abs(behind) + (valid.Holds(route) ? 0 : OtherRouteSeconds));
            }
        }
    }

    private IEnumerable<(TrainEvent Own, TrainEvent Other)> Meetings(int service) =>
        from index in problem.Involving[service]
        where !problem.IsOwn[index] && problem.Requirements[index] is Ordering
        let events = problem.Requirements[index].Events().Where(id => id != EventId.Clock).Select(id => problem.Network[id]).ToList()
        from other in events.Where(other => !other.IsRerouted)
        from own in events.Where(own => own.Service == service && own.Call.Point == other.Call.Point).Take(1)
        select (own, other);

    private int WaitFor(TrainEvent own, TrainEvent other)
    {
        var later = other.Planned - own.Planned + new Duration(AheadSeconds);
        return (problem.IsDated ? Math.Abs(later.Seconds) : later.Modulo(problem.Period).Seconds) - AheadSeconds;
    }
}
