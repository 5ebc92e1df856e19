using System.Runtime.CompilerServices;

namespace Railtakt.Ttap.Harm;

/// <summary>
/// Sends passengers along their quickest journeys, and notes at each choice what the next best would cost. It is for one thread.
/// </summary>
internal sealed class Flows
{
    private const float Fewest = 1e-4f;
    private const float Tie = 0.25f;
    private const int MostRounds = 50;

    private readonly Travellers _travellers;
    private readonly Journeys _journeys;
    private readonly Ride[] _rides;
    private readonly (Journeys Journeys, bool[] IsLost)? _without;
    private readonly int _longestWait;
    private readonly float[] _riding;
    private readonly float[] _coming;
    private readonly float[] _onBus;
    private readonly (int Point, float Seconds)[][] _roads;
    private readonly Stakes _stakes;
    private int _lane;
    private int _destination;

    private Flows(Rides rides, Travellers travellers, (Rides Rides, bool[] IsLost)? without, int mostDelay)
    {
        _travellers = travellers;
        _journeys = new(rides, travellers);
        _rides = rides.All;
        _without = without is var (other, isLost) ? (new Journeys(other, travellers), isLost) : null;
        _longestWait = travellers.MinTransfer + mostDelay;
        _riding = new float[_rides.Length];
        _coming = new float[travellers.To.Length];
        _onBus = new float[_coming.Length];
        _stakes = new(_rides.Length);
        var roads = travellers.Territory.Roads.SelectMany(road => new[] { road, (One: road.Other, Other: road.One, road.Seconds) })
            .ToLookup(road => road.One, road => (road.Other, road.Seconds));
        _roads = [.. Enumerable.Range(0, _coming.Length).Select(point => roads[point].ToArray())];
    }

    /// <param name="meter">With the passengers.</param>
    /// <param name="rides">The timetable.</param>
    /// <param name="mostDelay">Changes with more seconds to spare are safe.</param>
    /// <param name="without">A timetable that lacks some of the rides. The next best way for those is the best one in that.</param>
    public static Stakes In(HarmMeter meter, Rides rides, int mostDelay, (Rides Rides, bool[] IsLost)? without = null) => meter
        .OnThreads(rides, batches => new Flows(rides, meter.Travellers, without, mostDelay).Send(batches))
        .Aggregate((sum, part) => sum.With(part));

    private Stakes Send(IEnumerable<int[]> batches)
    {
        foreach (var destinations in batches)
        {
            _journeys.To(destinations);
            _without?.Journeys.To(destinations);
            for (_lane = 0; _lane < destinations.Length; _lane++)
            {
                _destination = destinations[_lane];
                Array.Clear(_riding);
                Array.Clear(_coming);
                Array.Clear(_onBus);
                Send();
            }
        }

        return _stakes;
    }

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
                _coming[point] += (float)_travellers.Slots[slot].Share * _travellers.To[_destination][point];
            }

            // Round a period, journeys go on until all have arrived.
            var rounds = _travellers.Period is null ? 1 : MostRounds;
            for (var isMoving = true; isMoving && rounds > 0; rounds--)
            {
                isMoving = SetOut(slot) | Ride(start, end, slot);
            }

            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SetOut(int slot)
    {
        var (from, until, _, _) = _travellers.Slots[slot];
        var isMoving = false;
        for (var point = 0; point < _onBus.Length; point++)
        {
            if (_onBus[point] > Fewest)
            {
                _coming[EndOfBus(point, slot)] += _onBus[point];
                _onBus[point] = 0;
            }
        }

        for (var point = 0; point < _coming.Length; point++)
        {
            if (_coming[point] <= Fewest || point == _destination)
            {
                continue;
            }

            var perSecond = _coming[point] / (until - from);
            var bus = _travellers.Boarding + _journeys.BusesAfter(slot)[point][_lane];
            var (ride, wait) = _journeys.Rides.FirstFrom(point, from);
            _coming[point] = 0;
            isMoving = true;
            for (var (time, leaves) = (from, from + wait); time < until;)
            {
                var end = ride == Rides.None ? until : Math.Min(leaves, until);
                var byTrain = ride == Rides.None ? 0 : Math.Clamp(bus - (leaves - end) - _journeys.AtPlatform[ride][_lane], 0, end - time);
                _onBus[point] += perSecond * (end - time - byTrain);
                if (byTrain > 0)
                {
                    Board(ride, perSecond * byTrain, bus - (leaves - end) - (byTrain / 2), slot);
                }

                time = end;
                (ride, leaves) = ride == Rides.None ? (ride, leaves) : (_rides[ride].Later, leaves + _rides[ride].Gap);
            }
        }

        return isMoving;
    }

    private int EndOfBus(int point, int slot)
    {
        var onBus = _journeys.OnBus[slot];
        for (var isRiding = true; isRiding && onBus[point][_lane] + Tie < _journeys.Mean[slot][point][_lane];)
        {
            isRiding = false;
            foreach (var (next, seconds) in _roads[point])
            {
                if (!isRiding && onBus[next][_lane] + seconds <= onBus[point][_lane] + Tie)
                {
                    isRiding = true;
                    point = next;
                }
            }
        }

        return point;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Ride(int start, int end, int slot)
    {
        var isMoving = false;
        for (var number = start; number < end; number++)
        {
            var passengers = _riding[number];
            if (passengers <= Fewest)
            {
                continue;
            }

            isMoving = true;
            _riding[number] = 0;
            _stakes.Load[number] += passengers;
            if (_rides[number].To != _destination)
            {
                GoOn(number, passengers, slot);
            }
        }

        return isMoving;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GoOn(int number, float passengers, int slot)
    {
        ref readonly var ride = ref _rides[number];
        var bus = _travellers.Boarding + _journeys.BusesAfter(slot)[ride.To][_lane];
        var staying = ride.Next == Rides.None ? Journeys.Never : ride.Dwell + _journeys.OnBoard[ride.Next][_lane];
        var beforeChange = ride.Wait + _travellers.TransferPenalty;
        var changing = ride.Change == Rides.None ? Journeys.Never : beforeChange + _journeys.AtPlatform[ride.Change][_lane];
        if (staying <= Math.Min(changing, bus) + Tie)
        {
            var instead = IsLost(ride.Next)
                ? _travellers.MinTransfer + _travellers.TransferPenalty
                    + Without(ride.To, ride.Leaves + ride.Seconds + _travellers.MinTransfer, slot)
                : beforeChange + BestBut(ride.Next, ride.Change, bus - beforeChange);
            _stakes.Seated[ride.Next] += passengers * Math.Max(Math.Min(instead, IsLost(ride.Next) ? Journeys.Never : bus) - staying, 0);
            _riding[ride.Next] += passengers;
        }
        else if (changing <= bus)
        {
            var (taken, wait, stake) = Board(ride.Change, passengers, Math.Min(bus, staying) - beforeChange, slot);
            if (ride.Wait + wait < _longestWait && stake > 0)
            {
                _stakes.AddChange(number, new(taken, ride.Wait + wait, stake));
            }
        }
        else
        {
            _onBus[ride.To] += passengers;
        }
    }

    // Times count from the departure of the first ride that they could take.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Taken, int Wait, float Stake) Board(int first, float passengers, float otherwise, int slot)
    {
        var (taken, wait) = (first, 0);
        while (_journeys.OnBoard[taken][_lane] > _journeys.AtPlatform[taken][_lane] + Tie && _rides[taken].Later != first)
        {
            wait += _rides[taken].Gap;
            taken = _rides[taken].Later;
        }

        var instead = IsLost(taken) ? Without(_rides[first].From, _rides[first].Leaves, slot) : BestBut(taken, first, otherwise);
        var stake = passengers * Math.Max(instead - _journeys.AtPlatform[first][_lane], 0);
        _stakes.Boarding[taken] += stake;
        _riding[taken] += passengers;
        return (taken, wait, stake);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float BestBut(int excluded, int first, float best)
    {
        for (var (ride, wait) = (first, 0); ride != Rides.None && wait + _journeys.AtPlatform[ride][_lane] < best;)
        {
            best = ride == excluded ? best : Math.Min(best, wait + _journeys.OnBoard[ride][_lane]);
            wait += _rides[ride].Gap;
            ride = _rides[ride].Later == first ? Rides.None : _rides[ride].Later;
        }

        return best;
    }

    private bool IsLost(int ride) => _without?.IsLost[ride] == true;

    private float Without(int point, int time, int slot)
    {
        var other = _without?.Journeys ?? _journeys;
        var (ride, wait) = other.Rides.FirstFrom(point, time);
        var bus = _travellers.Boarding + other.BusesAfter(slot)[point][_lane];
        return ride == Rides.None ? bus : Math.Min(bus, wait + other.AtPlatform[ride][_lane]);
    }
}
