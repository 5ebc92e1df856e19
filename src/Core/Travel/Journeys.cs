using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railtakt.Core.Travel;

/// <summary>
/// The quickest journeys to a few destinations at once, one in each lane of a vector, in seconds with their penalties. It goes through
/// the rides against the clock: once on real days, and round a period until nothing improves. It is for one thread.
/// </summary>
internal sealed class Journeys
{
    /// <summary>Stands for no way, and can be added to and subtracted from.</summary>
    public static readonly Vector<float> Far = new(1e7f);

    /// <summary>Journeys that differ by no more are equally quick.</summary>
    public static readonly Vector<float> Tie = new(0.25f);

    private const int MostRounds = 200;

    private static readonly Vector<float> Negligible = new(0.05f);

    private readonly Travellers _travellers;
    private readonly Vector<float>[] _arrived;

    public Journeys(Rides rides, Travellers travellers)
    {
        Rides = rides;
        _travellers = travellers;
        _arrived = new Vector<float>[travellers.Territory.Points.Length];
        OnBoard = new Vector<float>[rides.All.Length];
        AtPlatform = new Vector<float>[rides.All.Length];
        Mean = Array.ConvertAll(travellers.Slots, _ => new Vector<float>[_arrived.Length]);
        OnBus = Array.ConvertAll(travellers.Slots, _ => new Vector<float>[_arrived.Length]);
    }

    public static int Lanes => Vector<float>.Count;

    public Rides Rides { get; }

    /// <summary>By ride, from its departure for those who take it.</summary>
    public Vector<float>[] OnBoard { get; }

    /// <summary>By ride, from its departure for those who may also wait for a later one.</summary>
    public Vector<float>[] AtPlatform { get; }

    /// <summary>By slot and point, for those who come there at a random moment.</summary>
    public Vector<float>[][] Mean { get; }

    /// <summary>By slot and point, for those who are on a bus there.</summary>
    public Vector<float>[][] OnBus { get; }

    /// <summary>The buses that the passengers of a slot's rides go on by. On real days those of the next hour are known by then.</summary>
    public Vector<float>[] BusesAfter(int slot) => OnBus[Math.Min(slot + 1, OnBus.Length - 1)];

    /// <summary>For those who get on one of these at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> ByBus(int slot, int point) => new Vector<float>(_travellers.Bus.Boarding[point]) + BusesAfter(slot)[point];

    /// <summary>The lanes whose destination is elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> IsUnderWay(int point) => Vector.GreaterThan(_arrived[point], Vector<float>.Zero);

    public void To(ReadOnlySpan<int> destinations)
    {
        Array.Fill(_arrived, Far);
        for (var lane = 0; lane < destinations.Length; lane++)
        {
            _arrived[destinations[lane]] = _arrived[destinations[lane]].WithElement(lane, 0);
        }

        Array.Fill(OnBoard, Far);
        Array.Fill(AtPlatform, Far);
        if (Mean.Length == 0)
        {
            return;
        }

        _arrived.CopyTo(OnBus[^1], 0);
        Spread(OnBus[^1]);
        if (Rides.Period is null)
        {
            ThroughTheDays();
            return;
        }

        for (var (round, hasImproved) = (0, true); hasImproved && round < MostRounds; round++)
        {
            // A sweep adds one period to the journeys, and most are by train, so the buses need not follow each.
            var isUnsettled = Sweep(0, Rides.All.Length, OnBus[0]) && Sweep(0, Rides.All.Length, OnBus[0]);
            hasImproved = isUnsettled | Meet(0);
        }
    }

    /// <summary>For how many seconds before a departure it beats the bus, up to those since the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> ByTrain(Vector<float> train, Vector<float> bus, float width) =>
        Vector.MinNative(Vector.MaxNative(bus - train, Vector<float>.Zero), new(width));

    private void ThroughTheDays()
    {
        var end = Rides.All.Length;
        for (var slot = Mean.Length - 1; slot >= 0; slot--)
        {
            var start = end;
            for (; start > 0 && Rides.All[start - 1].Leaves >= _travellers.Slots[slot].From; start--)
            {
            }

            Sweep(start, end, BusesAfter(slot));
            Meet(slot);
            end = start;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Sweep(int start, int end, Vector<float>[] onBus)
    {
        var (onBoard, atPlatform) = (OnBoard, AtPlatform);
        var boarding = _travellers.Bus.Boarding;
        var improved = Vector<int>.Zero;
        for (var number = end - 1; number >= start; number--)
        {
            ref readonly var ride = ref Rides.All[number];
            var rest = Vector.MinNative(_arrived[ride.To], new Vector<float>(boarding[ride.To]) + onBus[ride.To]);
            if (ride.Next != Rides.None)
            {
                rest = Vector.MinNative(rest, new Vector<float>(ride.Dwell) + onBoard[ride.Next]);
            }

            if (ride.Change != Rides.None)
            {
                rest = Vector.MinNative(rest, new Vector<float>(ride.Wait + _travellers.TransferPenalty) + atPlatform[ride.Change]);
            }

            var own = new Vector<float>(ride.Seconds) + rest;
            var best = ride.Later == Rides.None ? own : Vector.MinNative(own, new Vector<float>(ride.Gap) + atPlatform[ride.Later]);
            improved |= Vector.LessThan(own + Negligible, onBoard[number]) | Vector.LessThan(best + Negligible, atPlatform[number]);
            onBoard[number] = own;
            atPlatform[number] = best;
        }

        return improved != Vector<int>.Zero;
    }

    // A bus meets the trains at a random moment.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Meet(int slot)
    {
        var (from, until, _, _) = _travellers.Slots[slot];
        var (mean, waits) = (Mean[slot], Rides.Waits);
        for (var point = 0; point < mean.Length; point++)
        {
            var bus = ByBus(slot, point);
            var sum = Vector<float>.Zero;
            foreach (var wait in waits.At(slot, point))
            {
                var train = wait.Ride == Rides.None ? Far : new Vector<float>(wait.Least) + AtPlatform[wait.Ride];
                var byTrain = ByTrain(train, bus, wait.Seconds);
                sum += (byTrain * (train + (byTrain * 0.5f))) + ((new Vector<float>(wait.Seconds) - byTrain) * bus);
            }

            mean[point] = Vector.MinNative(_arrived[point], sum / (until - from));
        }

        if (Rides.Period is null)
        {
            Array.Fill(OnBus[slot], Far);
        }

        var improved = Vector<int>.Zero;
        for (var point = 0; point < mean.Length; point++)
        {
            improved |= Vector.LessThan(mean[point] + Negligible, OnBus[slot][point]);
            OnBus[slot][point] = Vector.MinNative(OnBus[slot][point], mean[point]);
        }

        Spread(OnBus[slot]);
        return improved != Vector<int>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(Vector<float>[] onBus)
    {
        var roads = _travellers.Bus.Roads;
        for (var (improved, isOutward) = (Vector<int>.AllBitsSet, false); improved != Vector<int>.Zero; isOutward = !isOutward)
        {
            improved = Vector<int>.Zero;
            for (var step = 0; step < roads.Length; step++)
            {
                var (one, other, there, back) = roads[isOutward ? step : roads.Length - 1 - step];
                var (fromOne, fromOther) = (onBus[other] + new Vector<float>(there), onBus[one] + new Vector<float>(back));
                improved |= Vector.LessThan(fromOne, onBus[one]) | Vector.LessThan(fromOther, onBus[other]);
                onBus[one] = Vector.MinNative(onBus[one], fromOne);
                onBus[other] = Vector.MinNative(onBus[other], fromOther);
            }
        }
    }
}
