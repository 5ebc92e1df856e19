using Railtakt.Core.Solving;

namespace Railtakt.Buses.Fleet;

/// <summary>A trip with what each of its buses is worth, the most first.</summary>
internal sealed record Job(BusTrip Trip, ImmutableArray<long> Values);

/// <summary>
/// The buses' ways from trip to trip, as a flow. Each stop has its departures in a row, and a bus that has ended a trip joins the row of
/// any stop at the first that it can reach. Every pass through the depot, or into the next period, takes one more bus.
/// </summary>
internal sealed class Circulation
{
    private static readonly Duration LongestEmptyRun = Duration.Minutes(90);

    private readonly IReadOnlyList<Job> _jobs;
    private readonly MinCostFlow _flow = new();
    private readonly List<(int Arc, int Buses)> _counted = [];
    private readonly List<(int Arc, int Job)> _drops = [];
    private readonly List<(int Arc, int From, int To, Duration Empty)> _links = [];
    private readonly long _plenty;
    private readonly long _price;

    /// <param name="jobs">In order of departure; in a period, all leaving within the first.</param>
    /// <param name="setting">How buses get about.</param>
    /// <param name="price">Of a bus, in minutes of empty running.</param>
    /// <param name="most">If set, trips may do without buses, at the price of their values. On real days no more than these are used.</param>
    public Circulation(IReadOnlyList<Job> jobs, FleetSetting setting, long price, int? most)
    {
        _jobs = jobs;
        _price = price;
        _plenty = jobs.Sum(job => job.Values.Length);
        foreach (var job in jobs)
        {
            _flow.AddNode(-job.Values.Length);
            _flow.AddNode(job.Values.Length);
        }

        var rows = Enumerable.Range(0, jobs.Count).GroupBy(job => jobs[job].Trip.Calls[0].Point, (_, row) => row.ToList()).ToList();
        foreach (var (one, next) in rows.SelectMany(row => row.Zip(row.Skip(1))))
        {
            _flow.AddArc(Start(one), Start(next), _plenty, 0);
        }

        if (setting.Period is null)
        {
            AddDepot(rows, most ?? _plenty);
        }
        else
        {
            rows.ForEach(row => AddCounted(Start(row[^1]), Start(row[0]), _plenty, buses: 1, Duration.Zero));
        }

        for (var job = 0; job < jobs.Count; job++)
        {
            rows.ForEach(row => AddLink(job, row, setting));
            _drops.AddRange(most is null ? [] : jobs[job].Values.Select(value => (_flow.AddArc(End(job), Start(job), 1, value), job)));
        }

        _flow.Solve();
    }

    public int Buses => (int)_counted.Sum(entry => entry.Buses * _flow.FlowOn(entry.Arc));

    public double EmptyHours => _links.Sum(link => _flow.FlowOn(link.Arc) * link.Empty.Seconds / 3600.0);

    /// <summary>By job, how many buses it gets.</summary>
    public int[] Granted()
    {
        var granted = _jobs.Select(job => job.Values.Length).ToArray();
        _drops.ForEach(drop => granted[drop.Job] -= (int)_flow.FlowOn(drop.Arc));
        return granted;
    }

    /// <summary>On real days, and if every job gets its buses: by job, their numbers from 1.</summary>
    public List<int>[] Vehicles()
    {
        var vehicles = new List<int>[_jobs.Count];
        var links = _links.Where(link => _flow.FlowOn(link.Arc) > 0).ToLookup(link => link.From);
        var coming = _jobs.Select(_ => new List<int>()).ToArray();
        var standing = new Dictionary<PointId, Queue<int>>();
        var fleet = 0;
        for (var job = 0; job < _jobs.Count; job++)
        {
            var stop = _jobs[job].Trip.Calls[0].Point;
            var here = standing[stop] = standing.GetValueOrDefault(stop) ?? [];
            coming[job].ForEach(here.Enqueue);
            vehicles[job] = [.. _jobs[job].Values.Select(_ => here.TryDequeue(out var bus) ? bus : ++fleet).Order()];
            var onward = links[job].SelectMany(link => Enumerable.Repeat(link.To, (int)_flow.FlowOn(link.Arc)));
            foreach (var (next, bus) in onward.Zip(vehicles[job]))
            {
                coming[next].Add(bus);
            }
        }

        return vehicles;
    }

    private static int Start(int job) => 2 * job;

    private static int End(int job) => (2 * job) + 1;

    private int AddCounted(int from, int to, long capacity, int buses, Duration empty)
    {
        var arc = _flow.AddArc(from, to, capacity, (buses * _price) + (empty.Seconds / 60));
        if (buses > 0)
        {
            _counted.Add((arc, buses));
        }

        return arc;
    }

    private void AddDepot(List<List<int>> rows, long most)
    {
        var entrance = _flow.AddNode();
        var exit = _flow.AddNode();
        AddCounted(entrance, exit, most, buses: 1, Duration.Zero);
        rows.ForEach(row => _flow.AddArc(exit, Start(row[0]), _plenty, 0));
        for (var job = 0; job < _jobs.Count; job++)
        {
            _flow.AddArc(End(job), entrance, _plenty, 0);
        }
    }

    private void AddLink(int job, List<int> row, FleetSetting setting)
    {
        var trip = _jobs[job].Trip;
        var stop = _jobs[row[0]].Trip.Calls[0].Point;

        // In a period a bus must be able to come round, however far that is.
        var isWayBack = setting.Period is not null && stop == trip.Calls[0].Point;
        var empty = setting.Between(trip.Calls[^1].Point, stop) ?? (isWayBack ? trip.Duration() : Duration.Longest);
        if (empty > LongestEmptyRun && !isWayBack)
        {
            return;
        }

        var ready = trip.Calls[^1].Time + setting.Layover + empty;
        var periods = setting.Period is { } period ? (ready - default(Instant)).WholePeriods(period) : 0;
        var onClock = ready - (setting.Period.GetValueOrDefault() * periods);
        var next = row.FindIndex(other => _jobs[other].Trip.Calls[0].Time >= onClock);
        if (next >= 0 || setting.Period is not null)
        {
            var to = row[Math.Max(next, 0)];
            _links.Add((AddCounted(End(job), Start(to), _plenty, next < 0 ? periods + 1 : periods, empty), job, to, empty));
        }
    }
}
