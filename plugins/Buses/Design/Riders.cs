using Railtakt.Core.Travel;

namespace Railtakt.Buses.Design;

/// <summary>Those who take a trip.</summary>
/// <param name="Loads">By the call that it leaves.</param>
/// <param name="Stake">The seconds that they would lose by their next best way.</param>
internal sealed record Use(double[] Loads, double Stake)
{
    public double Peak => Loads.Max();

    /// <summary>By call, how many more leave it than came.</summary>
    public IEnumerable<double> Boarding() => Loads.Zip(Loads.Prepend(0), (load, before) => Math.Max(load - before, 0));
}

/// <summary>Routes the passengers through the trains and some trips.</summary>
internal sealed class Riders
{
    // In rides by destinations.
    private const double EffortOfSample = 2e6;
    private const int FewestSampled = 32;

    private readonly Plan _plan;
    private readonly Roads _roads;
    private readonly int _threads;
    private readonly List<Working> _trains;

    public Riders(Plan plan, Travellers travellers, Roads roads, int threads)
    {
        _plan = plan;
        _roads = roads;
        _threads = threads;
        _trains = [.. Working.In(plan).Where(train => travellers.MayRide(train.Calls))];
        Meter = new(plan.Adjustment?.Planned ?? plan, travellers, threads);
    }

    public HarmMeter Meter { get; }

    /// <summary>Of one routing, in rides by destinations.</summary>
    public double Effort =>
        (1.0 + _trains.Sum(train => train.Calls.Count(call => call.Stops))) * (1 + Meter.Travellers.Destinations.Length);

    public Loss LossWith(IReadOnlyList<BusTrip> trips) => Meter.Of(RidesWith(trips));

    /// <summary>For each trip, and by point those who find neither a train nor a bus.</summary>
    public (Use[] Uses, double[] ByRoad) Route(IReadOnlyList<BusTrip> trips)
    {
        var rides = RidesWith(trips);
        var stakes = Flows.In(Meter, rides, mostDelay: 0, without: null, CancellationToken.None);
        var loads = trips.Select(trip => new double[trip.Calls.Length - 1]).ToArray();
        var staked = new double[trips.Count];
        for (var ride = 0; ride < rides.All.Length; ride++)
        {
            if (rides.All[ride].Working - _trains.Count is >= 0 and var trip)
            {
                loads[trip][rides.All[ride].First] = stakes.Load[ride];
                staked[trip] += stakes.Boarding[ride];
            }
        }

        return ([.. loads.Zip(staked, (load, stake) => new Use(load, stake))], stakes.ByRoad);
    }

    /// <summary>
    /// The same for a large network, from a sample of its destinations. Those that lose more are the likelier to be in it, and the ends
    /// of the bus lines always are.
    /// </summary>
    public Riders Sampled(IReadOnlyList<BusTrip> trips)
    {
        var travellers = Meter.Travellers;
        var rides = RidesWith([]);
        var size = Math.Max(EffortOfSample / (1 + rides.All.Length), FewestSampled);
        if (size >= travellers.Destinations.Length)
        {
            return this;
        }

        var losses = Meter.Of(rides).ByPair.Select(row => row.Sum(seconds => Math.Max(seconds, 0.0))).ToList();
        var ends = trips.Where(trip => trip.IsLikeTrain).Select(trip => travellers.Territory.Numbers[trip.Calls[^1].Point]).ToHashSet();
        var each = Math.Max(losses.Sum() / size, double.Epsilon);
        var factors = new Dictionary<int, double>();
        var due = 0.5;
        foreach (var destination in travellers.Destinations)
        {
            var chance = ends.Contains(destination) ? 1 : Math.Min(losses[destination] / each, 1);
            due += chance;
            if (due >= 1)
            {
                due--;
                factors[destination] = 1 / chance;
            }
        }

        return new(_plan, travellers.Only(factors), _roads, _threads);
    }

    private Rides RidesWith(IReadOnlyList<BusTrip> trips) => Meter.RidesOf(_trains.Concat(trips.Select(WorkingOf)));

    // What a change to a bus takes beyond one between trains counts as part of the ride.
    private Working WorkingOf(BusTrip trip)
    {
        List<Call> calls = [];
        foreach (var (point, time) in trip.Calls)
        {
            var walk = _roads.Transfer(point) - Meter.Travellers.Transfers.At(point);
            var leaves = calls is [.., var before] && before.Departure >= time - walk ? before.Departure + new Duration(1) : time - walk;
            calls.Add(new(point, time + walk, leaves));
        }

        return new("bus", 0, [.. calls]);
    }
}
