using Railtakt.Core.Solving;

namespace Railtakt.Buses.Fleet;

/// <summary>A trip with what each of its buses is worth, the most first.</summary>
internal sealed record Hire(BusTrip Trip, ImmutableArray<long> Values);

/// <summary>
/// The buses' ways from trip to trip, as a flow. Each stop has its departures in a row, and a bus that has ended a trip joins the row of
/// any stop at the first that it can reach. Every pass through the depot, or into the next period, takes one more bus.
/// </summary>
internal sealed class Circulation
{
    private static readonly Duration LongestEmptyRun = Duration.Minutes(90);

    private readonly IReadOnlyList<Hire> _hires;
    private readonly MinCostFlow _flow = new();
    private readonly List<(int Arc, int Buses)> _counted = [];
    private readonly List<(int Arc, int Hire)> _drops = [];
    private readonly List<(int Arc, int From, int To, Duration Empty)> _links = [];
    private readonly long _plenty;
    private readonly long _price;

    /// <param name="hires">In order of departure; in a period, all leaving within the first.</param>
    /// <param name="setting">How buses get about.</param>
    /// <param name="price">Of a bus, in minutes of empty running.</param>
    /// <param name="most">If set, trips may lose buses, at the price of their values. Real days then use no more than these.</param>
    public Circulation(IReadOnlyList<Hire> hires, FleetSetting setting, long price, int? most)
    {
        _hires = hires;
        _price = price;
        _plenty = hires.Sum(hire => hire.Values.Length);
        foreach (var hire in hires)
        {
            _flow.AddNode(-hire.Values.Length);
            _flow.AddNode(hire.Values.Length);
        }

        var rows = Enumerable.Range(0, hires.Count).GroupBy(hire => hires[hire].Trip.Calls[0].Point, (_, row) => row.ToList()).ToList();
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

        for (var hire = 0; hire < hires.Count; hire++)
        {
            rows.ForEach(row => AddLink(hire, row, setting));
            foreach (var value in most is null ? [] : hires[hire].Values)
            {
                _drops.Add((_flow.AddArc(End(hire), Start(hire), 1, value), hire));
            }
        }

        _flow.Solve();
    }

    public int Buses => (int)_counted.Sum(entry => entry.Buses * _flow.FlowOn(entry.Arc));

    public double EmptyHours => _links.Sum(link => _flow.FlowOn(link.Arc) * link.Empty.Seconds / 3600.0);

    /// <summary>By hire, how many buses it gets.</summary>
    public int[] Granted()
    {
        var granted = _hires.Select(hire => hire.Values.Length).ToArray();
        _drops.ForEach(drop => granted[drop.Hire] -= (int)_flow.FlowOn(drop.Arc));
        return granted;
    }

    /// <summary>On real days, and if every hire gets its buses: by hire, their numbers from 1.</summary>
    public List<int>[] Vehicles()
    {
        var vehicles = new List<int>[_hires.Count];
        var links = _links.Where(link => _flow.FlowOn(link.Arc) > 0).ToLookup(link => link.From);
        var coming = _hires.Select(_ => new List<int>()).ToArray();
        var standing = new Dictionary<PointId, Queue<int>>();
        var fleet = 0;
        for (var hire = 0; hire < _hires.Count; hire++)
        {
            var stop = _hires[hire].Trip.Calls[0].Point;
            var here = standing[stop] = standing.GetValueOrDefault(stop) ?? [];
            coming[hire].ForEach(here.Enqueue);
            vehicles[hire] = [.. _hires[hire].Values.Select(_ => here.TryDequeue(out var bus) ? bus : ++fleet).Order()];
            var onward = links[hire].SelectMany(link => Enumerable.Repeat(link.To, (int)_flow.FlowOn(link.Arc)));
            foreach (var (next, bus) in onward.Zip(vehicles[hire]))
            {
                coming[next].Add(bus);
            }
        }

        return vehicles;
    }

    private static int Start(int hire) => 2 * hire;

    private static int End(int hire) => (2 * hire) + 1;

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
        for (var hire = 0; hire < _hires.Count; hire++)
        {
            _flow.AddArc(End(hire), entrance, _plenty, 0);
        }
    }

    private void AddLink(int hire, List<int> row, FleetSetting setting)
    {
        var trip = _hires[hire].Trip;
        var stop = _hires[row[0]].Trip.Calls[0].Point;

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
        var next = row.FindIndex(other => _hires[other].Trip.Calls[0].Time >= onClock);
        if (next >= 0 || setting.Period is not null)
        {
            var to = row[Math.Max(next, 0)];
            _links.Add((AddCounted(End(hire), Start(to), _plenty, next < 0 ? periods + 1 : periods, empty), hire, to, empty));
        }
    }
}
