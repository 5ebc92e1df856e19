using Railtakt.Core;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Loop;
using Railtakt.DelayManagement.Waiting;

namespace Railtakt.DelayManagement.Results;

/// <summary>What happens to the passengers and their connections.</summary>
internal sealed class PassengerReport
{
    private const string Held = "held";
    private const string Dropped = "dropped";

    private readonly Travellers _travellers;
    private readonly DayNetwork _network;
    private readonly ProcessTimes _process;
    private readonly Duration _punctualWithin;
    private readonly Outcome _best;
    private readonly Prospects _prospects;
    private readonly Flows _flows;
    private readonly List<(Hold Connection, string Decision, int Seconds)> _decisions;

    public PassengerReport(Realisation realisation, Outcome best, Duration punctualWithin)
    {
        (_travellers, _process, _network) = (realisation.Travellers, realisation.Process, realisation.Process.Network);
        (_best, _punctualWithin, _prospects) = (best, punctualWithin, realisation.ProspectsAt(best.Times));
        _flows = _travellers.FlowsUnder(_prospects);
        var held =
            from hold in best.Promised
            let wait = best.Times[hold.Departure] + Shortfall(hold) - _process.Unheld(hold.Departure, at => best.Times[at])
            where wait > 0
            select (hold, Held, wait);
        var dropped = _travellers.Planned.Changing.Keys.Where(hold => Shortfall(hold) > 0).Select(hold => (hold, Dropped, Shortfall(hold)));
        _decisions = [.. held.Concat(dropped).OrderBy(decision => _network.Rank[decision.hold.Departure]).ThenBy(decision => decision.hold.Arrival)];
    }

    public IEnumerable<Hold> UsedConnections => _flows.Changing.Keys;

    public IEnumerable<Figure> Figures()
    {
        var all = Count(_ => true);
        yield return new("passenger_delay_min", _best.Delay / 60, "passenger-minutes of delay");
        yield return new("passengers", all, "passengers travel within the horizon");
        yield return new("passenger_punctuality_percent", all == 0 ? 100 : 100 * Count(group => !IsStranded(group) && _travellers.DelayOf(group, _prospects) < _punctualWithin.Seconds) / all,
            $"per cent of passengers are less than {_punctualWithin} late");
        yield return new("stranded", Count(IsStranded), "passengers stranded");
        yield return new("held", _decisions.Count(decision => decision.Decision == Held), "connections held");
        yield return new("dropped", _decisions.Count(decision => decision.Decision == Dropped), "connections dropped");
        yield return new("groups", _travellers.Groups.Length);
        yield return new("stations", _travellers.Stops.Numbers.Count);
    }

    public IEnumerable<string> Notes()
    {
        var served = _travellers.Groups.Select(group => group.Demand).ToHashSet();
        var unserved = _network.Plan.Demand.Where((pair, index) => pair.Origin != pair.Destination && !served.Contains(index)).Sum(pair => pair.Passengers);
        return unserved > 0 ? [$"{unserved:0.#} passengers a period have no journey within the horizon in this timetable, even without delays, and are left out of these figures."] : [];
    }

    public IEnumerable<Table> Tables()
    {
        yield return new("decisions", ["point", "planned_departure", "train", "feeder", "decision", "wait_s", "planned_passengers", "passengers"],
        [
            .. from decision in _decisions
               let hold = decision.Connection
               let call = _network.CallOf(hold.Departure)
               select Cells.Row(call.Point, _network.Plan.Text(call.Departure),
                   _network.Runs[hold.Departure].Id, _network.Runs[hold.Arrival].Id, decision.Decision, decision.Seconds,
                   _travellers.Planned.Changing.GetValueOrDefault(hold), _flows.Changing.GetValueOrDefault(hold)),
        ])
        { Title = "Held and dropped connections" };
        yield return new("passenger-delays", ["origin", "destination", "departure", "passengers", "planned_arrival", "delay_min", "stranded", "trains"],
        [
            .. from entry in _travellers.Groups
               let delay = _travellers.DelayOf(entry, _prospects)
               where delay >= 60 || IsStranded(entry)
               orderby delay * entry.Passengers descending
               let demand = _network.Plan.Demand[entry.Demand]
               select Cells.Row(demand.Origin, demand.Destination, _network.Plan.Text(_network.CallOf(entry.Start).Departure),
                   entry.Passengers, _network.Plan.Text(new(entry.Due)), delay / 60.0, IsStranded(entry) ? "yes" : "no",
                   IsStranded(entry) ? "" : string.Join(", ", _prospects.Rides(entry.Start, entry.Destination).Select(ride => _network.Runs[ride.On].Id))),
        ])
        { Title = "Passengers who lose a minute or more" };
    }

    private int Shortfall(Hold hold) =>
        _best.Times[hold.Arrival] + _process.Transfer(hold.Arrival, hold.Departure) - _best.Times[hold.Departure];

    private bool IsStranded(Group group) => _travellers.IsStranded(group, _prospects);

    private double Count(Func<Group, bool> which) => _travellers.Groups.Where(which).Sum(group => group.Passengers);
}
