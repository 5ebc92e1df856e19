using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>Passengers who come for one departure: an OD-pair of the paper.</summary>
/// <param name="Start">The first departure that they may take.</param>
/// <param name="Destination">Its station's number.</param>
/// <param name="Due">Their planned arrival.</param>
/// <param name="Passengers">How many.</param>
/// <param name="Demand">Its place in the plan's demand.</param>
internal readonly record struct Group(int Start, int Destination, int Due, double Passengers, int Demand);

/// <summary>Who travels within the horizon, and how they plan to.</summary>
internal sealed class Travellers
{
    // A small day is done in no time, and so gets a result however soon it is stopped.
    private const int LargeDay = 50_000;

    private readonly Group[][] _byStart;

    public Travellers(Stops stops, ProcessTimes process, Duration horizon, Duration strandedAfter, CancellationToken stop)
    {
        (Stops, StrandedAfter) = (stops, strandedAfter.Seconds);
        var (network, planned) = (stops.Network, new Prospects(stops, process, at => stops.Network.Planned[at]));
        var (groups, firstAtTime) = (new List<Group>(), Array.ConvertAll(stops.Departures, departures => departures.DistinctBy(at => network.Planned[at]).ToArray()));
        var end = network.Day.Start + horizon;
        foreach (var (index, demand) in network.Plan.Demand.Index().Where(pair => pair.Item.Passengers > 0 && pair.Item.Origin != pair.Item.Destination))
        {
            groups.AddRange(stops.Numbers.TryGetValue(demand.Origin, out var origin) ? GroupsOf(demand, index, firstAtTime[origin], planned, end.Seconds) : []);
            if (groups.Count > LargeDay)
            {
                stop.ThrowIfCancellationRequested();
            }
        }

        Groups = [.. groups];
        var starts = Groups.ToLookup(group => group.Start);
        _byStart = [.. Enumerable.Range(0, network.Count).Select(at => starts[at].ToArray())];
        Planned = FlowsUnder(planned);
    }

    public Stops Stops { get; }

    /// <summary>No one counts as later than this. Those who would be, or have no route left, are stranded.</summary>
    public int StrandedAfter { get; }

    public Group[] Groups { get; }

    public Flows Planned { get; }

    public Group[] From(int departure) => _byStart[departure];

    public int DelayOf(in Group group, Prospects prospects) => Math.Min(prospects.Arrival(group.Start, group.Destination) - group.Due, StrandedAfter);

    public bool IsStranded(Group group, Prospects prospects) => prospects.Arrival(group.Start, group.Destination) - group.Due > StrandedAfter;

    /// <summary>Objective (1), less its planned value: passenger-seconds.</summary>
    public double Delay(Prospects prospects) => Stops.InOrder.Sum(at => DelayFrom(at, prospects));

    /// <summary>The share of those who come for one departure.</summary>
    public double DelayFrom(int departure, Prospects prospects)
    {
        var sum = 0.0;
        foreach (ref readonly var group in _byStart[departure].AsSpan())
        {
            sum += group.Passengers * DelayOf(group, prospects);
        }

        return sum;
    }

    public Flows FlowsUnder(Prospects prospects)
    {
        var flows = new Flows([], new double[Stops.Network.Count], new double[Stops.Network.Count]);
        foreach (var group in Groups.Where(group => !IsStranded(group, prospects)))
        {
            var last = -1;
            foreach (var (on, off) in prospects.Rides(group.Start, group.Destination))
            {
                if (last >= 0)
                {
                    flows.Changing[new(last, on)] = flows.Changing.GetValueOrDefault(new(last, on)) + group.Passengers;
                }

                flows.Boarding[on] += group.Passengers;
                flows.Alighting[last = off] += group.Passengers;
            }
        }

        return flows;
    }

    // Wishes to leave are spread evenly over the period, and each takes the next departure that no later one beats.
    private IEnumerable<Group> GroupsOf(Demand demand, int index, int[] departures, Prospects prospects, int end)
    {
        if (!Stops.Numbers.TryGetValue(demand.Destination, out var destination))
        {
            yield break;
        }

        var (planned, period) = (Stops.Network.Planned, Stops.Network.Plan.Takt.Seconds);
        var best = departures.Where((at, place) => prospects.Reaches(at, destination)
            && prospects.Arrival(at, destination) < prospects.Arrival(place + 1 < departures.Length ? departures[place + 1] : -1, destination)).ToList();
        var start = Stops.Network.Day.Start.Seconds;
        foreach (var (place, at) in best.TakeWhile(at => planned[at] < end).Index().SkipWhile(entry => planned[entry.Item] < start))
        {
            var before = place > 0 ? planned[best[place - 1]] : planned[best.Last(later => planned[later] < planned[at] + period)] - period;
            yield return new(at, destination, prospects.Arrival(at, destination), demand.Passengers * Math.Min(planned[at] - before, period) / period, index);
        }
    }
}

/// <summary>How many passengers use each connection, and get on and off at each event.</summary>
internal sealed record Flows(Dictionary<Hold, double> Changing, double[] Boarding, double[] Alighting);
