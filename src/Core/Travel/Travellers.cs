using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Railtakt.Core.Passengers;

namespace Railtakt.Core.Travel;

/// <summary>A stretch of time over which passengers set out evenly.</summary>
/// <param name="From">In seconds.</param>
/// <param name="Until">Likewise.</param>
/// <param name="Share">Of the demand; zero for an hour that only completes earlier journeys.</param>
/// <param name="Occasions">How many nights it stands for.</param>
internal readonly record struct Slot(int From, int Until, double Share, int Occasions);

/// <summary>Who travels where and when, and what they may do.</summary>
internal sealed class Travellers
{
    private const int Hour = 3600;

    // Journeys that begin so many hours before or after works can still be hit by them, and last so many more.
    private const int HoursBefore = 3;
    private const int HoursAfter = 1;
    private const int HoursToArrive = 3;

    public Travellers(Plan plan, Habits habits)
    {
        Transfers = new(plan, habits.Perception.MinTransfer);
        TransferPenalty = habits.Perception.TransferPenalty.Seconds;
        Territory = new(plan, habits.RoadSpeed);
        Bus = new(Territory, habits);
        MinTransfers = [.. Territory.Points.Select(point => Transfers.At(point).Seconds)];
        Period = plan.Dates is null ? plan.Period.Seconds : null;
        var trains = plan.Trains.Where(train => !train.IsFreight && Territory.Numbers.ContainsKey(train.Calls[0].Point)).ToList();
        var activity = Period is null ? Activity(trains) : [];
        var usual = activity.Count == 0 ? 1 : activity.Values.Order().ElementAt(activity.Count / 2);
        IsEstimated = plan.Demand.IsEmpty;
        var most = IsEstimated ? double.MaxValue : 1;
        var periodsPerSlot = IsEstimated || Period is not null ? 1 : (double)Hour / plan.Takt.Seconds;
        Slots = Period is { } period
            ? [new(0, period, 1, 1)]
            : [.. Hours(plan, habits, activity, hour => periodsPerSlot * Math.Min(activity.GetValueOrDefault(hour) / usual, most))];

        var slotsOfTrains = activity.Count == 0 ? 1 : activity.Values.Sum() / usual;
        To = IsEstimated ? DemandEstimate.Of(trains, Territory, habits.PerTrain / slotsOfTrains) : Given(plan.Demand);
        Destinations = [.. Enumerable.Range(0, To.Length).Where(point => To[point].Length > 0)];
    }

    public Territory Territory { get; }

    /// <summary>In seconds; null on real days.</summary>
    public int? Period { get; }

    public TransferTimes Transfers { get; }

    /// <summary>By point, in seconds.</summary>
    public int[] MinTransfers { get; }

    public float TransferPenalty { get; }

    public BusRides Bus { get; }

    public bool IsEstimated { get; }

    /// <summary>In order.</summary>
    public Slot[] Slots { get; }

    /// <summary>By destination and origin, the passengers of a whole slot. A destination without any has no row.</summary>
    public float[][] To { get; private set; }

    public int[] Destinations { get; private set; }

    /// <summary>Only those to some destinations, each standing for so many times as many.</summary>
    public Travellers Only(IReadOnlyDictionary<int, double> factors)
    {
        var some = (Travellers)MemberwiseClone();
        some.Destinations = [.. Destinations.Where(factors.ContainsKey)];
        some.To = [.. To.Select((row, destination) => factors.TryGetValue(destination, out var factor) ? Times(row, factor) : [])];
        return some;

        static float[] Times(float[] row, double factor) => Array.ConvertAll(row, passengers => (float)factor * passengers);
    }

    /// <summary>Sets each origin's passengers, with one of some destinations in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int[] destinations, Vector<float>[] byOrigin)
    {
        var cells = MemoryMarshal.Cast<Vector<float>, float>(byOrigin.AsSpan());
        cells.Clear();
        for (var lane = 0; lane < destinations.Length; lane++)
        {
            var row = To[destinations[lane]];
            for (var origin = 0; origin < row.Length; origin++)
            {
                cells[(origin * Journeys.Lanes) + lane] = row[origin];
            }
        }
    }

    /// <summary>Whether a train is under way at a time that counts.</summary>
    public bool MayRide(ImmutableArray<Call> calls)
    {
        var (start, end) = (calls[0].Departure.Seconds, calls[^1].Arrival.Seconds);
        foreach (var slot in Slots)
        {
            if (Period is not null || (start < slot.Until && end >= slot.From))
            {
                return true;
            }
        }

        return false;
    }

    private static int HourOf(int seconds) => (int)Math.Floor((double)seconds / Hour);

    // The seconds that trains spend running, by the hour in which each run begins.
    private static Dictionary<int, double> Activity(List<Train> trains)
    {
        var activity = new Dictionary<int, double>();
        foreach (var train in trains)
        {
            for (var leg = 0; leg < train.Calls.Length - 1; leg++)
            {
                var hour = HourOf(train.Calls[leg].Departure.Seconds);
                activity[hour] = activity.GetValueOrDefault(hour) + Math.Max(train.RunAfter(leg).Seconds, 1);
            }
        }

        return activity;
    }

    private static IEnumerable<Slot> Hours(Plan plan, Habits habits, Dictionary<int, double> activity, Func<int, double> share)
    {
        var windows = plan.Possessions.SelectMany(work => work.During ?? [TimeWindow.Always]).DefaultIfEmpty(TimeWindow.Always).ToList();
        windows.AddRange(habits.Disturbed);
        var counted = activity.Keys.Where(IsCounted).ToHashSet();
        foreach (var hour in counted.SelectMany(hour => Enumerable.Range(hour, HoursToArrive + 1)).Distinct().Order())
        {
            var occasions = 1 + plan.Repeats.Count(repeat => repeat.Model.Contains(new(hour * Hour)));
            yield return new(hour * Hour, (hour + 1) * Hour, counted.Contains(hour) ? share(hour) : 0, occasions);
        }

        bool IsCounted(int hour) => !plan.IsRepeat(new Instant(hour * Hour))
            && windows.Exists(window => window.Overlaps(new((hour - HoursAfter) * Hour), new((hour + HoursBefore) * Hour)));
    }

    private float[][] Given(ImmutableArray<Demand> demand)
    {
        var numbers = Territory.Numbers;
        var rows = Enumerable.Repeat(Array.Empty<float>(), numbers.Count).ToArray();
        foreach (var pair in demand.Where(pair => numbers.ContainsKey(pair.Origin) && numbers.ContainsKey(pair.Destination)))
        {
            var destination = numbers[pair.Destination];
            rows[destination] = rows[destination].Length > 0 ? rows[destination] : new float[numbers.Count];
            rows[destination][numbers[pair.Origin]] += (float)pair.Passengers;
        }

        return rows;
    }
}
