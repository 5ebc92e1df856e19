using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>The events at which passengers get on and off, station by station. They may change to any train that the timetable lets them reach.</summary>
internal sealed class Stops
{
    public Stops(DayNetwork network, Changes changes)
    {
        Network = network;
        InOrder = [.. network.Order.Where(at => network.IsStop(at) && IsForPassengers(network, at))];
        Numbers = InOrder.Select(at => network.CallOf(at).Point).Distinct().Index().ToDictionary(point => point.Item, point => point.Index);
        (Station, Place, Onward, Back, NextHere, PreviousHere, LastFeeder, FirstReached) = (None(), None(), None(), None(), None(), None(), None(), None());
        foreach (var (place, at) in InOrder.Index())
        {
            (Place[at], Station[at]) = (place, Numbers[network.CallOf(at).Point]);
        }

        foreach (var (at, next) in InOrder.Order().Zip(InOrder.Order().Skip(1)).Where(pair => network.Runs[pair.First].Id == network.Runs[pair.Second].Id))
        {
            (Onward[at], Back[next]) = (next, at);
        }

        var stations = InOrder.ToLookup(at => (Station[at], DayNetwork.IsArrival(at)));
        Departures = [.. Enumerable.Range(0, Numbers.Count).Select(station => stations[(station, false)].ToArray())];
        foreach (var (at, next) in stations.SelectMany(events => events.Zip(events.Skip(1))))
        {
            (NextHere[at], PreviousHere[next]) = (next, at);
        }

        foreach (var (station, departures) in Departures.Index())
        {
            int[] arrivals = [.. stations[(station, true)]];
            Join(arrivals, departures, arrivals.Select(arrival => changes.Shortest[arrival]).DefaultIfEmpty().Min());
        }
    }

    public DayNetwork Network { get; }

    /// <summary>By planned time.</summary>
    public int[] InOrder { get; }

    public Dictionary<PointId, int> Numbers { get; }

    /// <summary>By station, in planned order.</summary>
    public int[][] Departures { get; }

    // The rest go by event, with -1 for none.
    public int[] Station { get; }

    /// <summary>In <see cref="InOrder"/>.</summary>
    public int[] Place { get; }

    /// <summary>The run's next such event.</summary>
    public int[] Onward { get; }

    public int[] Back { get; }

    /// <summary>The station's next arrival after an arrival, or departure after a departure.</summary>
    public int[] NextHere { get; }

    public int[] PreviousHere { get; }

    /// <summary>For an arrival, the first departure that the station's quickest change is planned to reach.</summary>
    public int[] FirstReached { get; }

    /// <summary>For a departure, the last arrival that is planned so long before it.</summary>
    public int[] LastFeeder { get; }

    /// <summary>The run's next arrival at a stop after this one.</summary>
    public int NextStop(int arrival) => Onward[arrival] is var departure and >= 0 ? Onward[departure] : -1;

    private int[] None() => [.. Enumerable.Repeat(-1, Network.Count)];

    private void Join(int[] arrivals, int[] departures, int minTransfer)
    {
        var reached = 0;
        foreach (var departure in departures)
        {
            for (; reached < arrivals.Length && Network.Planned[arrivals[reached]] + minTransfer <= Network.Planned[departure]; reached++)
            {
                FirstReached[arrivals[reached]] = departure;
            }

            LastFeeder[departure] = reached > 0 ? arrivals[reached - 1] : -1;
        }
    }

    // Nobody gets off before the first public stop, nor on at the last.
    private static bool IsForPassengers(DayNetwork network, int at)
    {
        var (run, position) = (network.Runs[at], network.Positions[at]);
        var isServedBeyond = DayNetwork.IsArrival(at)
            ? !run.Calls[0].IsOperational || run.Calls.Take(position).Any(call => call.IsPublic)
            : !run.Calls[^1].IsOperational || run.Calls.Skip(position + 1).Any(call => call.IsPublic);
        return !run.IsFreight && run.Calls[position].IsPublic && isServedBeyond;
    }
}
