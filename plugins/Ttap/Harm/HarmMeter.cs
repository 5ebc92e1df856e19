using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railtakt.Ttap.Harm;

/// <summary>
/// The seconds that passengers lose in a timetable, beside the planned one. What a pair of stations gains makes up for no other's loss.
/// </summary>
/// <param name="Planned">On the occasions that are planned.</param>
/// <param name="ByPair">By destination and origin, with the occasions that repeat them. Gains are negative.</param>
internal sealed record Loss(double Planned, float[][] ByPair)
{
    public double All => ByPair.Sum(row => row.Sum(seconds => (double)Math.Max(seconds, 0)));

    public double Gained => ByPair.Sum(row => row.Sum(seconds => (double)Math.Max(-seconds, 0)));
}

/// <summary>Measures timetables against the planned one.</summary>
internal sealed class HarmMeter
{
    // Of one ride to one set of destinations, in the solvers' units.
    private const double WorkPerRide = 5e-8;

    private readonly int _threads;
    private readonly Lazy<Vector2[][]> _planned;

    public HarmMeter(Plan plan, TtapOptions options, int threads)
    {
        _threads = threads;
        Travellers = new(plan, options);
        Batches = [.. Travellers.Destinations.Chunk(Journeys.Lanes)];
        _planned = new(() => TimesIn(RidesOf(plan.Trains.Where(train => !train.IsFreight).Select(Working.Of))));
    }

    public Travellers Travellers { get; }

    /// <summary>The destinations, as many at a time as are worked out together.</summary>
    public List<int[]> Batches { get; }

    /// <summary>What it has done so far, for a repeatable run.</summary>
    public double Work { get; private set; }

    public Rides RidesOf(IEnumerable<Working> workings) => new([.. workings], Travellers);

    public Loss Of(Rides rides)
    {
        var (before, after) = (_planned.Value, TimesIn(rides));
        var byPair = Array.ConvertAll(after, row => new float[row.Length]);
        var planned = 0.0;
        foreach (var destination in Travellers.Destinations)
        {
            for (var origin = 0; origin < after[destination].Length; origin++)
            {
                var change = after[destination][origin] - before[destination][origin];
                planned += Math.Max(change.X, G * change.X);
                byPair[destination][origin] = change.Y;
            }
        }

        return new(planned, byPair);
    }

    private static readonly float G = float.Parse(Environment.GetEnvironmentVariable("DBG_G") ?? "0");

    /// <summary>Shares the batches out among the threads, in the same way on every machine, and gives what each thread made.</summary>
    public T[] OnThreads<T>(Rides rides, Func<IEnumerable<int[]>, T> work)
    {
        Work += WorkPerRide * rides.All.Length * Travellers.Destinations.Length / 8;
        var made = new T[Math.Clamp(Batches.Count, 1, _threads)];
        Parallel.For(0, made.Length, thread => made[thread] = work(Batches.Where((_, batch) => batch % made.Length == thread)));
        return made;
    }

    // By destination and origin, the seconds of all journeys: X on the planned occasions, and Y on all.
    private Vector2[][] TimesIn(Rides rides)
    {
        var times = Array.ConvertAll(Travellers.To, row => new Vector2[row.Length]);
        OnThreads(rides, batches => AddTimes(new(rides, Travellers), batches, times));
        return times;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector2[][] AddTimes(Journeys journeys, IEnumerable<int[]> batches, Vector2[][] times)
    {
        foreach (var destinations in batches)
        {
            journeys.To(destinations);
            for (var slot = 0; slot < Travellers.Slots.Length; slot++)
            {
                var (_, _, share, occasions) = Travellers.Slots[slot];
                var weights = (float)share * new Vector2(1, occasions);
                for (var lane = 0; share > 0 && lane < destinations.Length; lane++)
                {
                    var (passengers, row) = (Travellers.To[destinations[lane]], times[destinations[lane]]);
                    for (var origin = 0; origin < passengers.Length; origin++)
                    {
                        row[origin] += weights * (passengers[origin] * journeys.Mean[slot][origin][lane]);
                    }
                }
            }
        }

        return times;
    }
}
