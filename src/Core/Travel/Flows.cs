using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railtakt.Core.Travel;

/// <summary>
/// Sends passengers along their quickest journeys, a destination in each lane, and notes at each choice what the next best would cost.
/// It is for one thread.
/// </summary>
internal sealed class Flows
{
    private const int MostRounds = 50;

    private static readonly Vector<float> Fewest = new(1e-4f);

    private readonly Travellers _travellers;
    private readonly Journeys _journeys;
    private readonly Journeys? _without;
    private readonly Departures _departures;
    private readonly Ride[] _rides;
    private readonly int _longestWait;
    private readonly Stakes _stakes;

    // By ride: those who stay on for it, those on the platform for it or a later one, and what the latter have at stake.
    private readonly Vector<float>[] _seated;
    private readonly Vector<float>[] _waiting;
    private readonly Vector<float>[] _staked;

    // By point.
    private readonly Vector<float>[] _demand;
    private readonly Vector<float>[] _coming;
    private readonly Vector<float>[] _onBus;

    private Flows(Rides rides, Travellers travellers, (Rides Rides, bool[] IsLost)? without, int mostDelay)
    {
        _travellers = travellers;
        _journeys = new(rides, travellers);
        _without = without is { Rides: var other } ? new(other, travellers) : null;
        _departures = new(_journeys, without?.IsLost);
        _rides = rides.All;
        _longestWait = travellers.Transfers.Longest.Seconds + mostDelay;
        _stakes = new(_rides.Length, travellers.To.Length);
        _seated = new Vector<float>[_rides.Length];
        _waiting = new Vector<float>[_rides.Length];
        _staked = new Vector<float>[_rides.Length];
        _demand = new Vector<float>[travellers.To.Length];
        _coming = new Vector<float>[_demand.Length];
        _onBus = new Vector<float>[_demand.Length];
    }

    /// <param name="meter">With the passengers.</param>
    /// <param name="rides">The timetable.</param>
    /// <param name="mostDelay">Changes with more seconds to spare are safe.</param>
    /// <param name="without">A timetable that lacks some of the rides. The next best way for those is the best one in that.</param>
    /// <param name="stop">Leaves out the remaining destinations, which are the farthest from the works.</param>
    public static Stakes In(HarmMeter meter, Rides rides, int mostDelay, (Rides Rides, bool[] IsLost)? without, CancellationToken stop) =>
        meter.OnThreads(rides, batches => new Flows(rides, meter.Travellers, without, mostDelay).Send(batches, stop))
            .Aggregate((sum, part) => sum.With(part));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Any(Vector<float> passengers) => Vector.GreaterThanAny(passengers, Fewest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Where(Vector<int> lanes, Vector<float> values) => Vector.AsVectorSingle(lanes) & values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Positive(Vector<float> values) => Vector.MaxNative(values, Vector<float>.Zero);

    private Stakes Send(IEnumerable<int[]> batches, CancellationToken stop)
    {
        foreach (var destinations in batches.TakeWhile((_, done) => done == 0 || !stop.IsCancellationRequested))
        {
            _journeys.To(destinations);
            _without?.To(destinations);
            _departures.Choose();
            foreach (var passengers in new[] { _seated, _waiting, _staked, _coming, _onBus })
            {
                Array.Clear(passengers);
            }

            _travellers.Gather(destinations, _demand);
            Send();
        }

        return _stakes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send()
    {
        var start = 0;
        for (var slot = 0; slot < _travellers.Slots.Length; slot++)
        {
            var end = start;
            for (; end < _rides.Length && _rides[end].Leaves < _travellers.Slots[slot].Until; end++)
            {
            }

            for (var point = 0; point < _coming.Length; point++)
            {
                _coming[point] += (float)_travellers.Slots[slot].Share * _demand[point];
            }

            // Round a period, journeys go on until all have arrived.
            var rounds = _travellers.Period is null ? 1 : MostRounds;
            for (var isMoving = true; isMoving && rounds > 0; rounds--)
            {
                TakeBuses(slot);
                isMoving = SetOut(slot) | Ride(start, end, slot);
            }

            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBuses(int slot)
    {
        var (roads, onBus, mean) = (_travellers.Bus.Roads, _journeys.OnBus[slot], _journeys.Mean[slot]);
        for (var point = 0; point < _onBus.Length; point++)
        {
            _stakes.ByRoad[point] += Vector.Sum(_onBus[point]);
        }

        for (var (isMoving, isOutward) = (true, false); isMoving; isOutward = !isOutward)
        {
            isMoving = false;
            for (var step = 0; step < roads.Length; step++)
            {
                var (one, other, there, back) = roads[isOutward ? step : roads.Length - 1 - step];
                isMoving |= Drive(one, other, there) | Drive(other, one, back);
            }
        }

        for (var point = 0; point < _onBus.Length; point++)
        {
            _coming[point] += _onBus[point];
            _onBus[point] = default;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool Drive(int from, int to, float seconds)
        {
            if (_onBus[from] == default)
            {
                return false;
            }

            var here = onBus[from] + Journeys.Tie;
            var onward = Vector.LessThan(here, mean[from]) & Vector.LessThanOrEqual(onBus[to] + new Vector<float>(seconds), here);
            var moving = Where(onward, _onBus[from]);
            _onBus[from] -= moving;
            _onBus[to] += moving;
            return Any(moving);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SetOut(int slot)
    {
        var (from, until, _, _) = _travellers.Slots[slot];
        var isMoving = false;
        for (var point = 0; point < _coming.Length; point++)
        {
            var coming = Where(_journeys.IsUnderWay(point), _coming[point]);
            if (!Any(coming))
            {
                continue;
            }

            var perSecond = coming / (until - from);
            var bus = _journeys.ByBus(slot, point);
            var (ride, wait) = _journeys.Rides.FirstFrom(point, from);
            _coming[point] = default;
            isMoving = true;
            for (var (time, leaves) = (from, from + wait); time < until;)
            {
                var end = ride == Rides.None ? until : Math.Min(leaves, until);
                var busAtDeparture = bus - new Vector<float>(leaves - end);
                var byTrain = ride == Rides.None ? default : Journeys.ByTrain(_journeys.AtPlatform[ride], busAtDeparture, end - time);
                _onBus[point] += perSecond * (new Vector<float>(end - time) - byTrain);
                if (ride != Rides.None)
                {
                    Wait(ride, perSecond * byTrain, busAtDeparture - (byTrain * 0.5f), slot);
                    leaves += _rides[ride].Gap;
                    ride = _rides[ride].Later;
                }

                time = end;
            }
        }

        return isMoving;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Ride(int start, int end, int slot)
    {
        var isMoving = false;
        for (var number = start; number < end; number++)
        {
            var (seated, waiting, staked) = (_seated[number], _waiting[number], _staked[number]);
            if (!Any(seated + waiting))
            {
                continue;
            }

            isMoving = true;
            _seated[number] = _waiting[number] = _staked[number] = default;
            var takes = _departures.Takes(number);
            if (_rides[number].Later is var later and not Rides.None)
            {
                _waiting[later] += Where(~takes, waiting);
                _staked[later] += Where(~takes, staked);
            }

            var passengers = seated + Where(takes, waiting);
            _stakes.Load[number] += Vector.Sum(passengers);
            _stakes.Boarding[number] += Vector.Sum(Where(takes, staked));
            GoOn(number, Where(_journeys.IsUnderWay(_rides[number].To), passengers), slot);
        }

        return isMoving;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GoOn(int number, Vector<float> passengers, int slot)
    {
        ref readonly var ride = ref _rides[number];
        var bus = _journeys.ByBus(slot, ride.To);
        var staying = ride.Next == Rides.None ? Journeys.Far : new Vector<float>(ride.Dwell) + _journeys.OnBoard[ride.Next];
        var beforeChange = new Vector<float>(ride.Wait + _travellers.TransferPenalty);
        var changing = ride.Change == Rides.None ? Journeys.Far : beforeChange + _journeys.AtPlatform[ride.Change];
        var stays = ride.Next == Rides.None ? default : Vector.LessThanOrEqual(staying, Vector.MinNative(changing, bus) + Journeys.Tie);
        var changes = ride.Change == Rides.None ? default : ~stays & Vector.LessThanOrEqual(changing, bus);
        _onBus[ride.To] += Where(~(stays | changes), passengers);
        if (ride.Next != Rides.None)
        {
            var instead = _departures.IsLost(ride.Next) ? Stranded(ride, slot)
                : ride.Change == Rides.None ? bus
                : Vector.MinNative(bus, beforeChange + _departures.BestBut(ride.Next, ride.Change));
            _stakes.Seated[ride.Next] += Vector.Sum(Where(stays, passengers) * Positive(instead - staying));
            _seated[ride.Next] += Where(stays, passengers);
        }

        if (Any(Where(changes, passengers)))
        {
            var stakes = Wait(ride.Change, Where(changes, passengers), Vector.MinNative(bus, staying) - beforeChange, slot);
            NoteTightChanges(number, stakes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteTightChanges(int number, Vector<float> stakes)
    {
        ref readonly var ride = ref _rides[number];
        for (var lane = 0; lane < Journeys.Lanes && ride.Wait < _longestWait; lane++)
        {
            if (stakes[lane] > 0)
            {
                var taken = _departures.Taken(ride.Change, lane);
                var nextPeriod = taken < ride.Change ? _travellers.Period.GetValueOrDefault() : 0;
                var wait = ride.Wait + _rides[taken].Leaves + nextPeriod - _rides[ride.Change].Leaves;
                if (wait < _longestWait)
                {
                    _stakes.AddChange(number, new(taken, wait, stakes[lane]));
                }
            }
        }
    }

    // Gives what they have at stake. Times count from the departure of the first ride that they could take.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<float> Wait(int first, Vector<float> passengers, Vector<float> otherwise, int slot)
    {
        var instead = Vector.MinNative(otherwise, _departures.Second(first));
        if (_departures.TakesLost(first) is var lost && lost != Vector<int>.Zero)
        {
            instead = Vector.ConditionalSelect(lost, Without(_rides[first].From, _rides[first].Leaves, slot), instead);
        }

        var stakes = passengers * Positive(instead - _journeys.AtPlatform[first]);
        _waiting[first] += passengers;
        _staked[first] += stakes;
        return stakes;
    }

    private Vector<float> Stranded(in Ride ride, int slot) =>
        new Vector<float>(_travellers.MinTransfers[ride.To] + _travellers.TransferPenalty)
        + Without(ride.To, ride.Leaves + ride.Seconds + _travellers.MinTransfers[ride.To], slot);

    private Vector<float> Without(int point, int time, int slot)
    {
        var other = _without ?? _journeys;
        var (ride, wait) = other.Rides.FirstFrom(point, time);
        var bus = other.ByBus(slot, point);
        return ride == Rides.None ? bus : Vector.MinNative(bus, new Vector<float>(wait) + other.AtPlatform[ride]);
    }
}
