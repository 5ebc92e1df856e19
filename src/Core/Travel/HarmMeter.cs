using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railtakt.Core.Travel;

/// <summary>Measures timetables against the planned one.</summary>
internal sealed class HarmMeter
{
    // Of one ride to one set of destinations, in the solvers' units.
    private const double WorkPerRide = 5e-8;

    private readonly int _threads;
    private readonly Lazy<Vector2[][]> _planned;

    public HarmMeter(Plan plan, Travellers travellers, int threads)
    {
        _threads = threads;
        Travellers = travellers;
        Batches = [.. Travellers.Destinations.Chunk(Journeys.Lanes)];
        _planned = new(() => TimesIn(RidesOf(Working.In(plan))));
    }

    public Travellers Travellers { get; }

    /// <summary>The destinations, as many at a time as are worked out together.</summary>
    public List<int[]> Batches { get; }

    /// <summary>What it has done so far, for a repeatable run.</summary>
    public double Work { get; private set; }

    public Rides RidesOf(IEnumerable<Working> workings) => new([.. workings], Travellers);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Loss Of(Rides rides)
    {
        var (before, after) = (_planned.Value, TimesIn(rides));
        var byPair = Array.ConvertAll(after, row => new float[row.Length]);
        var planned = 0.0;
        var all = 0.0;

        // Passengers learn a timetable that repeats. Nobody plans a journey by a gain that lasts some hours.
        var least = Travellers.Period is null ? Vector2.Zero : Vector2.NegativeInfinity;
        foreach (var destination in Travellers.Destinations)
        {
            for (var origin = 0; origin < after[destination].Length; origin++)
            {
                var lost = Vector2.Max(after[destination][origin] - before[destination][origin], least);
                planned += lost.X;
                all += lost.Y;
                byPair[destination][origin] = lost.Y;
            }
        }

        return new(planned, all, byPair);
    }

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
        var planned = new Vector<float>[times.Length];
        var all = new Vector<float>[times.Length];
        foreach (var destinations in batches)
        {
            journeys.To(destinations);
            Array.Clear(planned);
            Array.Clear(all);
            for (var slot = 0; slot < Travellers.Slots.Length; slot++)
            {
                var (_, _, share, occasions) = Travellers.Slots[slot];
                for (var origin = 0; share > 0 && origin < all.Length; origin++)
                {
                    var seconds = (float)share * journeys.Mean[slot][origin];
                    planned[origin] += seconds;
                    all[origin] += occasions * seconds;
                }
            }

            for (var lane = 0; lane < destinations.Length; lane++)
            {
                var (passengers, row) = (Travellers.To[destinations[lane]], times[destinations[lane]]);
                for (var origin = 0; origin < passengers.Length; origin++)
                {
                    row[origin] = passengers[origin] * new Vector2(planned[origin][lane], all[origin][lane]);
                }
            }
        }

        return times;
    }
}
