namespace Railtakt.Core.Travel;

/// <summary>A train as it runs, or a part of one.</summary>
/// <param name="Train">The train that it is planned as.</param>
/// <param name="First">The position there of its first call.</param>
/// <param name="Calls">With their actual times.</param>
internal readonly record struct Working(TrainId Train, int First, ImmutableArray<Call> Calls)
{
    public static Working Of(Train train) => new(train.Id, 0, train.Calls);

    public static IEnumerable<Working> In(Plan plan) => plan.Trains.Where(train => !train.IsFreight).Select(Of);
}

/// <summary>A train's way from one stop to the next. Other rides go by their numbers, or <see cref="Rides.None"/>.</summary>
internal struct Ride
{
    public int From;
    public int To;

    /// <summary>Within the period, unless the plan is dated.</summary>
    public int Leaves;
    public int Seconds;

    /// <summary>The same train's next, and how long it stands before that.</summary>
    public int Next;
    public int Dwell;

    /// <summary>The next departure from where this one leaves, and how much later that is.</summary>
    public int Later;
    public int Gap;

    /// <summary>The first departure that its passengers can change to, and how long after their arrival that is.</summary>
    public int Change;
    public int Wait;

    /// <summary>Which working it is of, and the positions of its two calls in the planned train.</summary>
    public int Working;
    public int First;
    public int Last;
}

/// <summary>A timetable as passengers see it, in order of departure.</summary>
internal sealed class Rides
{
    public const int None = -1;

    // Only to spare the list its growing.
    private const int RidesPerWorking = 4;

    private readonly int[][] _leaving;
    private readonly Lazy<Waits> _waits;

    public Rides(IReadOnlyList<Working> workings, Travellers travellers)
    {
        Workings = workings;
        Period = travellers.Period;
        var unsorted = Listed(workings, travellers);
        var order = new long[unsorted.Count];
        for (var number = 0; number < order.Length; number++)
        {
            order[number] = ((long)unsorted[number].Leaves << 32) + number;
        }

        Array.Sort(order);
        var places = new int[order.Length];
        All = new Ride[order.Length];
        var counts = new int[travellers.Territory.Points.Length];
        for (var place = 0; place < order.Length; place++)
        {
            places[(int)order[place]] = place;
            All[place] = unsorted[(int)order[place]];
            counts[All[place].From]++;
        }

        _leaving = Array.ConvertAll(counts, count => new int[count]);
        for (var place = All.Length - 1; place >= 0; place--)
        {
            _leaving[All[place].From][--counts[All[place].From]] = place;
        }

        Link(places, travellers);
        _waits = new(() => new(this, travellers));
    }

    public IReadOnlyList<Working> Workings { get; }

    /// <summary>In seconds; null on real days.</summary>
    public int? Period { get; }

    public Ride[] All { get; }

    public Waits Waits => _waits.Value;

    public int[] Leaving(int point) => _leaving[point];

    /// <summary>The first departure from a point at or after a time, and the wait for it.</summary>
    public (int Ride, int Wait) FirstFrom(int point, int time)
    {
        var (leaving, now) = (_leaving[point], Wrapped(time));
        var place = PlaceOf(leaving, now);
        return place < leaving.Length ? (leaving[place], All[leaving[place]].Leaves - now)
            : Period is { } period && leaving.Length > 0 ? (leaving[0], All[leaving[0]].Leaves + period - now)
            : (None, 0);
    }

    /// <summary>How many of a point's departures are before a time.</summary>
    public int PlaceOf(int[] leaving, int time)
    {
        var (low, high) = (0, leaving.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = All[leaving[middle]].Leaves < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private int Wrapped(int time) => Period is { } period ? ((time % period) + period) % period : time;

    // A train may come empty from a depot, or go on to one.
    private static (int First, int Last) PublicEnds(ImmutableArray<Call> calls)
    {
        var (first, last) = (0, calls.Length - 1);
        while (first < last && (first == 0 ? calls[first].IsOperational : !calls[first].IsPublic))
        {
            first++;
        }

        while (last > first && (last == calls.Length - 1 ? calls[last].IsOperational : !calls[last].IsPublic))
        {
            last--;
        }

        return (first, last);
    }

    private List<Ride> Listed(IReadOnlyList<Working> workings, Travellers travellers)
    {
        var rides = new List<Ride>(RidesPerWorking * workings.Count);
        for (var number = 0; number < workings.Count; number++)
        {
            var (_, offset, calls) = workings[number];
            if (!travellers.Territory.Numbers.TryGetValue(calls[0].Point, out var from) || !travellers.MayRide(calls))
            {
                continue;
            }

            var (start, end) = PublicEnds(calls);
            from = start == 0 ? from : travellers.Territory.Numbers[calls[start].Point];
            for (int first = start, last = start + 1; last <= end; last++)
            {
                var isEnd = last == end;
                if (calls[last].IsPublic || isEnd)
                {
                    var to = travellers.Territory.Numbers[calls[last].Point];
                    rides.Add(new()
                    {
                        From = from,
                        To = to,
                        Leaves = Wrapped(calls[first].Departure.Seconds),
                        Seconds = Math.Max((calls[last].Arrival - calls[first].Departure).Seconds, 1),
                        Next = isEnd ? None : rides.Count + 1,
                        Dwell = calls[last].Dwell.Seconds,
                        Working = number,
                        First = offset + first,
                        Last = offset + last,
                    });
                    from = to;
                    first = last;
                }
            }
        }

        return rides;
    }

    /// <summary>How long the change from one ride to another takes, in seconds.</summary>
    public int TransferBetween(in Ride arriving, in Ride departing, Travellers travellers) => travellers.Transfers
        .Between(Workings[arriving.Working].Train, Workings[departing.Working].Train, travellers.Territory.Points[arriving.To]).Seconds;

    // Passengers who have reached one departure can take any later one. So where a connection has a time of its own, they reach the
    // first departure after the last that they would miss.
    private (int Ride, int Wait) FirstReached(in Ride ride, Travellers travellers)
    {
        var arrives = ride.Leaves + ride.Seconds;
        var (least, most) = travellers.Transfers.From(Workings[ride.Working].Train, travellers.Territory.Points[ride.To]);
        var ready = least.Seconds;
        for (var since = ready; since < most.Seconds && FirstFrom(ride.To, arrives + since) is ( >= 0 and var next, var wait); since++)
        {
            since += wait;
            ready = since < TransferBetween(ride, All[next], travellers) ? since + 1 : ready;
        }

        var (first, rest) = FirstFrom(ride.To, arrives + ready);
        return (first, rest + ready);
    }

    private void Link(int[] places, Travellers travellers)
    {
        foreach (ref var ride in All.AsSpan())
        {
            ride.Next = ride.Next == None ? None : places[ride.Next];
            (ride.Change, ride.Wait) = FirstReached(ride, travellers);
        }

        foreach (var leaving in _leaving)
        {
            for (var place = 0; place < leaving.Length; place++)
            {
                ref var ride = ref All[leaving[place]];
                var isLast = place == leaving.Length - 1;
                ride.Later = !isLast ? leaving[place + 1] : Period is null ? None : leaving[0];
                ride.Gap = ride.Later == None ? 0 : All[ride.Later].Leaves - ride.Leaves + (isLast ? Period ?? 0 : 0);
            }
        }
    }
}
