namespace Railtakt.Formats.Daily;

/// <summary>
/// The periodic pattern in a day's trips. One trip repeats another if, some periods apart, they make at least half the shorter one's
/// runs between the same stops at the same minutes. The pattern has one trip of each such series that is under way in the chosen period.
/// </summary>
internal sealed class Pattern
{
    private const double TwoHourlyShare = 0.02;

    private readonly List<Trip> _day;
    private readonly int _tolerance;

    // By pair of stops, each departure packed above its trip's number.
    private readonly Dictionary<(int From, int To), List<long>> _departures = [];
    private readonly Dictionary<(int Trip, int Shift), int> _shared = [];

    public Pattern(List<Trip> day, DailyOptions options)
    {
        (_day, _tolerance) = (day, options.Tolerance.Seconds);
        foreach (var (number, trip) in day.Index())
        {
            foreach (var (leg, departure) in Legs(trip))
            {
                _departures.TryAdd(leg, []);
                _departures[leg].Add(((long)departure << 32) + number);
            }
        }

        foreach (var departures in _departures.Values)
        {
            departures.Sort();
        }

        // A train at half the interval shows a series too, even in a file that covers little more than one period.
        Period = options.Period ?? ChoosePeriod();
        var repeats = day.Select((_, trip) => Repeats(trip, Period.Seconds) || Repeats(trip, Period.Seconds / 2)).ToArray();
        Repeating = repeats.Count(does => does);
        var isRegular = Array.ConvertAll(repeats, does => does || options.KeepIrregular || Repeating == 0);
        Hour = options.Hour ?? Enumerable.Range(0, 48).Select(hour => new Instant(3600 * hour)).MaxBy(hour => Enumerable.Range(0, day.Count).Sum(trip => isRegular[trip] ? Presence(day[trip], hour) : 0));
        Choose(isRegular);
    }

    public Duration Period { get; }

    public Instant Hour { get; }

    /// <summary>How many of the day's trips repeat.</summary>
    public int Repeating { get; }

    public List<Trip> Trips { get; } = [];

    /// <summary>Those under way in the chosen period that the pattern has nothing for.</summary>
    public List<Trip> Irregular { get; } = [];

    private static IEnumerable<((int From, int To) Leg, int Departure)> Legs(Trip trip) =>
        Enumerable.Range(1, trip.Visits.Length - 1).Select(at => ((trip.Visits[at - 1].Station, trip.Visits[at].Station), trip.Visits[at - 1].Departure));

    // The seconds of the period from that hour in which the trip is under way.
    private long Presence(Trip trip, Instant hour) => Math.Max(Math.Min(trip.End + 1, (hour + Period).Seconds) - Math.Max(trip.Start, hour.Seconds), 0);

    // One that is only just ending belongs to the period before.
    private bool Belongs(Trip trip) => Presence(trip, Hour) is > 0 and var seconds && (trip.Start >= Hour.Seconds || 2 * seconds >= Math.Min(Period.Seconds, trip.End - trip.Start));

    // Runs are counted, not trains, so that a line which takes two branches in turn is seen to be two-hourly.
    private Duration ChoosePeriod()
    {
        const int Hour = 3600;
        var twoHourly = _departures.Values.Sum(leg => leg.Select(entry => (int)(entry >> 32))
            .Count(time => !Near(leg, time - Hour).Any() && !Near(leg, time + Hour).Any() && Near(leg, time - (2 * Hour)).Any() && Near(leg, time + (2 * Hour)).Any()));
        return Duration.Hours(twoHourly > TwoHourlyShare * _departures.Values.Sum(leg => leg.Count) ? 2 : 1);
    }

    // The trips that leave about then.
    private IEnumerable<int> Near(List<long> departures, int time)
    {
        var place = departures.BinarySearch((long)(time - _tolerance) << 32);
        for (place = place < 0 ? ~place : place; place < departures.Count && departures[place] >> 32 <= time + _tolerance; place++)
        {
            yield return (int)departures[place];
        }
    }

    private bool Repeats(int trip, int interval) => Repetitions(trip, [interval]).Any() || Repetitions(trip, [-interval]).Any();

    private IEnumerable<(int Trip, int Shift)> Repetitions(int trip, int[] shifts)
    {
        _shared.Clear();
        foreach (var (leg, departure) in Legs(_day[trip]))
        {
            foreach (var shift in shifts)
            {
                foreach (var other in Near(_departures[leg], departure + shift))
                {
                    var count = _shared[(other, shift)] = _shared.GetValueOrDefault((other, shift)) + 1;
                    if (other != trip && count == Math.Min(_day[trip].Visits.Length, _day[other].Visits.Length) / 2)
                    {
                        yield return (other, shift);
                    }
                }
            }
        }
    }

    // One for each period. A train that runs coupled to it, or beside it, is of another series.
    private IEnumerable<int> Series(int trip, int[] shifts) => Repetitions(trip, shifts).ToList().GroupBy(other => other.Shift)
        .Select(same => same.MaxBy(other => (_shared[other], -Math.Abs(_day[other.Trip].Start - other.Shift - _day[trip].Start) - Math.Abs(_day[other.Trip].End - other.Shift - _day[trip].End), _day[other.Trip].Line == _day[trip].Line)).Trip);

    // The trip with the most stops stands for its series, so that one which ends early that day does not shorten it.
    private void Choose(bool[] isRegular)
    {
        var (isCovered, courses) = (new bool[_day.Count], new HashSet<string>());
        var underWay = Enumerable.Range(0, _day.Count).Where(trip => Belongs(_day[trip])).ToList();
        var periods = (underWay.Select(trip => _day[trip].End - _day[trip].Start).DefaultIfEmpty().Max() / Period.Seconds) + 1;
        int[] shifts = [.. Enumerable.Range(-periods, (2 * periods) + 1).Where(count => count != 0).Select(count => count * Period.Seconds)];
        foreach (var trip in underWay.OrderBy(trip => (!isRegular[trip], -_day[trip].Visits.Length, -_day[trip].Start, trip)).Where(trip => !isCovered[trip]))
        {
            if (courses.Add(string.Join(' ', _day[trip].Visits.Select(visit => (visit.Station, visit.Departure)))))
            {
                (isRegular[trip] ? Trips : Irregular).Add(_day[trip]);
                foreach (var other in isRegular[trip] ? Series(trip, shifts) : [])
                {
                    isCovered[other] = true;
                }
            }
        }

        Trips.Sort((one, other) => (new Instant(one.Start).Within(Period), one.Name, one.Start).CompareTo((new Instant(other.Start).Within(Period), other.Name, other.Start)));
    }
}
