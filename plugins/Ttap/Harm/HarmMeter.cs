namespace Railtakt.Ttap.Harm;

/// <summary>The seconds that passengers lose in a timetable, beside the planned one. Those who gain count against it.</summary>
/// <param name="Planned">On the occasions that are planned.</param>
/// <param name="All">With those that repeat them.</param>
/// <param name="ByOrigin">The latter, by the point at which they set out.</param>
internal sealed record Loss(double Planned, double All, double[] ByOrigin);

/// <summary>Measures timetables against the planned one.</summary>
internal sealed class HarmMeter
{
    // Of one ride to one set of destinations, in the solvers' units.
    private const double WorkPerRide = 5e-8;

    private readonly int _threads;
    private readonly Lazy<Loss> _planned;

    public HarmMeter(Plan plan, TtapOptions options, int threads)
    {
        _threads = threads;
        Travellers = new(plan, options);
        Batches = [.. Travellers.Destinations.Chunk(Journeys.Lanes)];
        _planned = new(() => Total(RidesOf(plan.Trains.Where(train => !train.IsFreight).Select(Working.Of))));
    }

    public Travellers Travellers { get; }

    /// <summary>The destinations, as many at a time as are worked out together.</summary>
    public List<int[]> Batches { get; }

    /// <summary>What it has done so far, for a repeatable run.</summary>
    public double Work { get; private set; }

    public Rides RidesOf(IEnumerable<Working> workings) => new([.. workings], Travellers);

    public Loss Of(Rides rides)
    {
        var (before, after) = (_planned.Value, Total(rides));
        return new(after.Planned - before.Planned, after.All - before.All, [.. after.ByOrigin.Zip(before.ByOrigin, (now, was) => now - was)]);
    }

    /// <summary>Shares the batches out among the threads, in the same way on every machine, and gives what each thread made.</summary>
    public T[] OnThreads<T>(Rides rides, Func<IEnumerable<int[]>, T> work)
    {
        Work += WorkPerRide * rides.All.Length * Travellers.Destinations.Length / 8;
        var made = new T[Math.Clamp(Batches.Count, 1, _threads)];
        Parallel.For(0, made.Length, thread => made[thread] = work(Batches.Where((_, batch) => batch % made.Length == thread)));
        return made;
    }

    private Loss Total(Rides rides)
    {
        var parts = OnThreads(rides, batches => Total(new(rides, Travellers), batches));
        var byOrigin = Enumerable.Range(0, Travellers.To.Length).Select(point => parts.Sum(part => part.ByOrigin[point]));
        return new(parts.Sum(part => part.Planned), parts.Sum(part => part.All), [.. byOrigin]);
    }

    private Loss Total(Journeys journeys, IEnumerable<int[]> batches)
    {
        var byOrigin = new double[Travellers.To.Length];
        var planned = 0.0;
        foreach (var destinations in batches)
        {
            journeys.To(destinations);
            for (var slot = 0; slot < Travellers.Slots.Length; slot++)
            {
                var (_, _, share, occasions) = Travellers.Slots[slot];
                for (var lane = 0; share > 0 && lane < destinations.Length; lane++)
                {
                    var passengers = Travellers.To[destinations[lane]];
                    for (var origin = 0; origin < passengers.Length; origin++)
                    {
                        var seconds = share * passengers[origin] * journeys.Mean[slot][origin][lane];
                        planned += seconds;
                        byOrigin[origin] += occasions * seconds;
                    }
                }
            }
        }

        return new(planned, byOrigin.Sum(), byOrigin);
    }
}
