using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>The range of every event's time: from no train waiting, to every train waiting for every other.</summary>
internal sealed class Extremes
{
    private readonly Stops _stops;
    private readonly ProcessTimes _process;

    public Extremes(Stops stops, ProcessTimes process)
    {
        (_stops, _process, Soonest) = (stops, process, new Timeline(process, []).Times());
        Latest = [.. Soonest];
        var feeders = new (int Arrival, int Ready)[stops.Numbers.Count];
        Array.Fill(feeders, (-1, int.MinValue));
        foreach (var at in process.Network.Order)
        {
            Latest[at] = process.Unheld(at, before => Latest[before]);
            if (stops.LastFeeder[at] is var last and >= 0)
            {
                ref var latest = ref feeders[stops.Station[at]];
                for (var arrival = last; arrival != latest.Arrival; arrival = stops.PreviousHere[arrival])
                {
                    latest.Ready = Math.Max(latest.Ready, Latest[arrival] + process.LongestTransfer(arrival));
                }

                (latest.Arrival, Latest[at]) = (last, Math.Max(Latest[at], latest.Ready));
            }
        }
    }

    public int[] Soonest { get; }

    public int[] Latest { get; }

    /// <summary>No decisions give better routes than these.</summary>
    public Prospects AtBest() => new(_stops, _process, at => DayNetwork.IsArrival(at) ? Soonest[at] : Latest[at]);

    /// <summary>These routes are open whatever is decided.</summary>
    public Prospects AtWorst() => new(_stops, _process, at => DayNetwork.IsArrival(at) ? Latest[at] : Soonest[at]);

    /// <summary>The passenger delay if each group had all decisions made for it alone. Stopped early it counts fewer groups, and is still a bound.</summary>
    public double SelfishBound(Travellers travellers, CancellationToken stop)
    {
        var (times, sum) = (new int[Soonest.Length], 0.0);
        var (arrived, ready, seen) = (new int[_stops.Numbers.Count], new int[_stops.Numbers.Count], new int[_stops.Numbers.Count]);
        var unheld = new Prospects(_stops, _process, at => Soonest[at]);
        foreach (var start in _stops.InOrder.Where(at => travellers.DelayFrom(at, unheld) > 0).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            var end = travellers.From(start).Max(group => group.Due + travellers.DelayOf(group, unheld));
            Array.Fill(arrived, int.MaxValue);
            Array.Fill(ready, int.MaxValue);
            Array.Fill(seen, -1);
            ready[_stops.Station[start]] = 0;
            for (var place = _stops.Place[start]; place < _stops.InOrder.Length && _process.Network.Planned[_stops.InOrder[place]] <= end; place++)
            {
                var (at, station) = (_stops.InOrder[place], _stops.Station[_stops.InOrder[place]]);
                for (var arrival = _stops.LastFeeder[at]; arrival != seen[station] && Has(arrival); arrival = _stops.PreviousHere[arrival])
                {
                    ready[station] = times[arrival] == int.MaxValue
                        ? ready[station]
                        : Math.Min(ready[station], times[arrival] + _process.Changes.Shortest[arrival]);
                }

                var aboard = Has(_stops.Back[at]) ? times[_stops.Back[at]] : int.MaxValue;
                for (var between = _stops.Back[at] + 1; aboard < int.MaxValue && between <= at; between++)
                {
                    aboard = Math.Max(aboard + _process.Least[between], Soonest[between]);
                }

                times[at] = DayNetwork.IsArrival(at) ? aboard : Math.Min(aboard, Math.Max(ready[station], Soonest[at]));
                (arrived[station], seen[station]) = DayNetwork.IsArrival(at) ? (Math.Min(arrived[station], aboard), seen[station]) : (arrived[station], _stops.LastFeeder[at]);
            }

            sum += travellers.From(start).Sum(group => group.Passengers * Math.Min(arrived[group.Destination] - group.Due, travellers.DelayOf(group, unheld)));

            bool Has(int at) => at >= 0 && _stops.Place[at] >= _stops.Place[start];
        }

        return sum;
    }
}
