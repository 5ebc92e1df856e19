using Railtakt.DelayManagement.Day;
using Railtakt.Optimisation;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>
/// The integer program (1) to (13) of Dollevoet et al. (2012). A connection that no decision can break needs no variable, and a
/// group needs no arc that is worse than a route it is sure of.
/// </summary>
internal sealed class WaitDepartModel
{
    private readonly Travellers _travellers;
    private readonly Stops _stops;
    private readonly ProcessTimes _process;
    private readonly Extremes _range;
    private readonly Prospects _best;
    private readonly Prospects _worst;
    private readonly Variable[] _times;
    private readonly Dictionary<Hold, Literal> _maintained = [];

    private WaitDepartModel(Travellers travellers, ProcessTimes process)
    {
        (_travellers, _stops, _process, _range) = (travellers, travellers.Stops, process, new(travellers.Stops, process));
        (_best, _worst) = (_range.AtBest(), _range.AtWorst());
        _times = [.. _range.Soonest.Zip(_range.Latest, (soonest, latest) => Model.NewInteger(soonest, latest))];
    }

    public Model Model { get; } = new();

    /// <summary>Null if it would have more variables than allowed.</summary>
    public static WaitDepartModel? Build(Travellers travellers, ProcessTimes process, int mostVariables, CancellationToken stop)
    {
        if (process.Network.Count > mostVariables)
        {
            return null;
        }

        var (model, delays) = (new WaitDepartModel(travellers, process), new List<LinearExpression>());
        model.AddProcessTimes();
        foreach (var group in travellers.Groups)
        {
            delays.Add(model.AddRoute(group) * group.Passengers);
            if (model.Model.Domains.Count > mostVariables || stop.IsCancellationRequested)
            {
                return null;
            }
        }

        model.Model.Objective = LinearExpression.Sum(delays);
        return model;
    }

    public void Hint(Timeline timeline)
    {
        foreach (var (at, time) in _times.Index())
        {
            Model.Hint(time, timeline[at]);
        }

        foreach (var (hold, maintained) in _maintained)
        {
            Model.Hint(maintained, timeline.Shortfall(hold) <= 0);
        }
    }

    public IEnumerable<Hold> HoldsIn(SolveResult result) => _maintained.Where(entry => result[entry.Value]).Select(entry => entry.Key);

    // (3); the domains are (2).
    private void AddProcessTimes()
    {
        var network = _process.Network;
        foreach (var at in Enumerable.Range(0, network.Count).Where(at => !network.IsFirst(at)))
        {
            Model.AddAtLeast((LinearExpression)_times[at] - _times[at - 1], _process.Least[at]);
            if (network.TurnedFrom[at] is var arrival and >= 0)
            {
                Model.AddAtLeast((LinearExpression)_times[at] - _times[arrival], network.Plan.Norms.MinTurnaround.Seconds);
            }

            foreach (var (feeder, least) in network.TakesOverFrom[at])
            {
                Model.AddAtLeast((LinearExpression)_times[at] - _times[feeder], least);
            }
        }
    }

    // (4)
    private Literal Maintained(Hold hold)
    {
        if (!_maintained.TryGetValue(hold, out var maintained))
        {
            _maintained[hold] = maintained = Model.NewBoolean();
            Model.AddAtLeast((LinearExpression)_times[hold.Departure] - _times[hold.Arrival], _process.Transfer(hold.Arrival, hold.Departure), maintained);
        }

        return maintained;
    }

    // (5) to (9). The nodes are arrivals, and platforms before departures. Whoever does not set out is stranded.
    private LinearExpression AddRoute(Group group)
    {
        var (least, most) = (_travellers.DelayOf(group, _best), _travellers.DelayOf(group, _worst));
        if (least == most)
        {
            return least;
        }

        var (delay, setsOut) = (Model.NewInteger(least, most), Model.NewBoolean());
        Model.AddAtLeast(delay, _travellers.StrandedAfter, !setsOut);
        var inflows = new SortedDictionary<int, List<LinearExpression>> { [_stops.Place[group.Start]] = [setsOut] };
        List<LinearExpression> atLeast = [(LinearExpression)(!setsOut) * _travellers.StrandedAfter];
        while (inflows.Count > 0)
        {
            var (place, balance) = inflows.First();
            var at = _stops.InOrder[place];
            inflows.Remove(place);
            if (DayNetwork.IsArrival(at) && _stops.Station[at] == group.Destination)
            {
                var ends = Model.NewBoolean();
                Model.AddAtLeast((LinearExpression)delay - _times[at], -group.Due, ends);
                atLeast.Add((LinearExpression)ends * (_range.Soonest[at] - group.Due));
                balance.Add((LinearExpression)ends * -1);
            }

            foreach (var (next, needs) in ArcsFrom(at).Where(arc => _stops.Station[at] != group.Destination && _best.Arrival(arc.To, group.Destination) <= group.Due + most))
            {
                var uses = Model.NewBoolean();
                Model.AddAtMost(uses - (needs is { } hold ? Maintained(hold) : (LinearExpression)1), 0);
                inflows.TryAdd(_stops.Place[next], []);
                inflows[_stops.Place[next]].Add(uses);
                balance.Add((LinearExpression)uses * -1);
            }

            Model.AddRow(LinearExpression.Sum(balance), 0, 0);
        }

        Model.AddAtLeast(delay - LinearExpression.Sum(atLeast), 0);
        return delay;
    }

    private IEnumerable<(int To, Hold? Needs)> ArcsFrom(int at)
    {
        var isArrival = DayNetwork.IsArrival(at);
        var departure = isArrival ? _stops.FirstReached[at] : _stops.NextHere[at];
        for (; isArrival && departure >= 0 && _process.Network.Planned[departure] < _range.Latest[at] + _process.LongestTransfer(at); departure = _stops.NextHere[departure])
        {
            yield return (_process.Changes.IsPlanned(at, departure) ? _stops.Onward[departure] : -1, new Hold(at, departure));
        }

        yield return (departure, null);
        yield return (isArrival ? _stops.NextStop(at) : _stops.Onward[at], null);
    }
}
