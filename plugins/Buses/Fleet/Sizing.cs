using Railtakt.Buses.Design;

namespace Railtakt.Buses.Fleet;

/// <summary>A trip with its passengers and its buses.</summary>
internal sealed record Sized(BusTrip Trip, Use Use, int Buses)
{
    /// <summary>Where it is fullest.</summary>
    public double Carried(BusOptions options) => Math.Min(Use.Peak, Buses * options.Seats);
}

/// <summary>A trip on one of its days.</summary>
/// <param name="Sized">On the first of them.</param>
/// <param name="Since">How much later this one is.</param>
internal sealed record Occasion(Sized Sized, Duration Since)
{
    public BusTrip Trip { get; } = Sized.Trip.Shifted(Since);
}

/// <summary>Gives each trip the buses that its passengers need, as far as there are any.</summary>
internal sealed class Sizing
{
    // Values are in minutes of empty running. A station's only service comes before any crowd.
    private const long PerPassenger = 1000;
    private const long OfOnlyService = 2000 * PerPassenger;

    private const double FewestPassengers = 0.5;

    private readonly Plan _plan;
    private readonly BusOptions _options;
    private readonly Coverage _coverage;

    public Sizing(Plan plan, BusOptions options, List<BusTrip> trips, Riders riders, Coverage coverage, Roads roads)
    {
        _plan = plan;
        _options = options;
        _coverage = coverage;
        var known = new Dictionary<(PointId, PointId), Duration?>();
        var chaining = new Chaining(new(plan.Dates is null ? plan.Period : null, options.Layover, Between));
        var (uses, byRoad) = riders.Route(trips);
        Trips = [.. trips.Zip(uses, (trip, use) => new Sized(trip, use, Needed(use))).Where(IsWanted)];
        Duties = chaining.Of(Hires());
        Wanted = Duties.Buses;
        if (Wanted > options.MostBuses)
        {
            Limit(chaining.Within(Hires(), options.MostBuses.Value), riders, byRoad);
            Duties = chaining.Of(Hires());
        }

        Duration? Between(PointId from, PointId to) =>
            known.TryGetValue((from, to), out var time) ? time : known[(from, to)] = roads.Between(from, to);
    }

    public List<Sized> Trips { get; private set; }

    /// <summary>In the order of the duties.</summary>
    public IEnumerable<Occasion> Occasions =>
        from sized in Trips
        from since in sized.Trip.Repeats(_plan).Prepend(Duration.Zero)
        select new Occasion(sized, since);

    public Duties Duties { get; }

    /// <summary>How many buses it would take without a limit.</summary>
    public int Wanted { get; }

    /// <summary>By station, the passengers whom the limit leaves without a bus or a seat.</summary>
    public Dictionary<PointId, double> Stranded { get; } = [];

    /// <summary>Those of them whose bus runs, and is full.</summary>
    public double Unseated { get; private set; }

    private int Needed(Use use) => _options.BusesFor(use.Peak);

    // A sample can find passengers for a trip that has none.
    private bool IsWanted(Sized sized)
    {
        var isWanted = sized.Use.Peak >= FewestPassengers || sized.Trip.IsRequired || _coverage.DependsOn(sized.Trip);
        if (!isWanted)
        {
            _coverage.Remove(sized.Trip);
        }

        return isWanted;
    }

    // Values differ a little, or a price on buses would take away many that are alike at once.
    private List<Hire> Hires()
    {
        var random = new Random(0);
        return [.. Occasions.Select(occasion => new Hire(occasion.Trip, [.. Values(occasion.Sized)]))];

        IEnumerable<long> Values(Sized sized) =>
            from bus in Enumerable.Range(0, sized.Buses)
            let carried = Math.Clamp(sized.Use.Peak - (bus * _options.Seats), 1, _options.Seats)
            let isOnly = bus == 0 && (sized.Trip.IsRequired || _coverage.DependsOn(sized.Trip))
            select (long)(PerPassenger * carried) + (isOnly ? OfOnlyService : 0) + random.NextInt64(PerPassenger / 10);
    }

    private void Limit(int[] granted, Riders riders, double[] byRoadBefore)
    {
        var least = Occasions.Zip(granted).GroupBy(entry => entry.First.Sized, entry => entry.Second)
            .Select(buses => buses.Key with { Buses = buses.Min() }).ToLookup(sized => sized.Buses > 0);
        foreach (var sized in least[false])
        {
            _coverage.Remove(sized.Trip);
        }

        var (uses, byRoad) = riders.Route([.. least[true].Select(sized => sized.Trip)]);
        Trips = [.. least[true].Zip(uses, (sized, use) => sized with { Use = use, Buses = Math.Min(sized.Buses, Needed(use)) })];

        // They set out from anywhere, and are counted where they would have boarded.
        var boarding = least[false].SelectMany(sized => sized.Trip.Calls.Zip(sized.Use.Boarding())).ToList();
        var share = (byRoad.Sum() - byRoadBefore.Sum()) / Math.Max(boarding.Sum(stop => stop.Second), 1);
        boarding.ForEach(stop => Strand(stop.First.Point, share * stop.Second));

        foreach (var (trip, use, buses) in Trips.Where(sized => Needed(sized.Use) > sized.Buses))
        {
            var left = 0.0;
            foreach (var (call, load) in trip.Calls.Zip(use.Loads))
            {
                var more = Math.Max(load - (buses * _options.Seats) - left, 0);
                Strand(call.Point, more);
                left += more;
            }

            Unseated += left;
        }
    }

    private void Strand(PointId station, double passengers)
    {
        if (passengers > 0)
        {
            Stranded[station] = Stranded.GetValueOrDefault(station) + passengers;
        }
    }
}
