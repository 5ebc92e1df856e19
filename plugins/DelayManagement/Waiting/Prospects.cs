using System.Numerics;
using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>
/// The passengers' best routes, constraints (5) to (9). Each stop event has a row with the earliest arrival at every station: for someone
/// who comes with that arrival, or stands on the platform for that departure or a later one. Rows are vectors, and only those that a
/// change reaches are computed again.
/// </summary>
internal sealed class Prospects
{
    public const int Unreachable = int.MaxValue / 2;

    private const int ChangeBits = 6;

    private readonly Stops _stops;
    private readonly ProcessTimes _process;
    private readonly Func<int, int> _time;
    private readonly int _width;
    private readonly int[] _rows;
    private readonly int[] _fresh;
    private readonly bool[] _isDue;
    private readonly PriorityQueue<int, int> _due = new();
    private readonly List<int> _changed = [];
    private readonly List<int> _earlier = [];

    // No arrival is ready for a transfer later than this after its planned time.
    private int _reach;

    public Prospects(Stops stops, ProcessTimes process, Func<int, int> time)
    {
        (_stops, _process, _time) = (stops, process, time);
        _width = ((stops.Numbers.Count / Vector<int>.Count) + 1) * Vector<int>.Count;
        (_rows, _fresh, _isDue) = (new int[stops.InOrder.Length * _width], new int[_width], new bool[stops.Network.Count]);
        foreach (var at in Enumerable.Reverse(stops.InOrder))
        {
            Compute(at);
            _fresh.CopyTo(Row(at));
        }
    }

    public Stops Stops => _stops;

    /// <summary>The events whose rows have changed since the last <see cref="Keep"/>.</summary>
    public IReadOnlyList<int> Changed => _changed;

    /// <summary>How many stations have been compared.</summary>
    public long Steps { get; private set; }

    /// <summary>The arrival, with the number of changes in the bits below its seconds, so that the fewest win among equals.</summary>
    public int Value(int at, int station) => at < 0 ? Unreachable : _rows[(_stops.Place[at] * _width) + station];

    public bool Catches(int arrival, int departure) =>
        _time(departure) - _time(arrival) >= _process.Transfer(arrival, departure) && _process.Changes.IsPlanned(arrival, departure);

    /// <summary>Far beyond any time where there is no route.</summary>
    public int Arrival(int at, int station) => Value(at, station) >> ChangeBits;

    public bool Reaches(int at, int station) => Value(at, station) < Unreachable;

    /// <summary>Whether the departure would bring someone from the arrival anywhere sooner.</summary>
    public bool WouldHelp(Hold hold)
    {
        var ride = _stops.Onward[hold.Departure];
        for (var station = 0; ride >= 0 && station < _stops.Numbers.Count; station++)
        {
            if (Arrival(ride, station) < Arrival(hold.Arrival, station))
            {
                return true;
            }
        }

        return false;
    }

    public void Update(IReadOnlyList<int> moved)
    {
        for (var index = 0; index < moved.Count; index++)
        {
            if (moved[index] is var at && _stops.Place[at] >= 0 && !DayNetwork.IsArrival(at))
            {
                MarkFeeders(at);
            }
            else if (_stops.Place[at] >= 0)
            {
                MarkDue(at);
            }
        }

        while (_due.TryDequeue(out var at, out _))
        {
            _isDue[at] = false;
            Compute(at);
            if (!Row(at).SequenceEqual(_fresh))
            {
                _changed.Add(at);
                _earlier.AddRange(Row(at));
                _fresh.CopyTo(Row(at));
                MarkUsers(at);
            }
        }
    }

    public void Keep()
    {
        _changed.Clear();
        _earlier.Clear();
    }

    public void Undo()
    {
        for (var change = _changed.Count - 1; change >= 0; change--)
        {
            _earlier.CopyTo(change * _width, _rows, _stops.Place[_changed[change]] * _width, _width);
        }

        Keep();
    }

    private Span<int> Row(int at) => _rows.AsSpan(_stops.Place[at] * _width, _width);

    private void Compute(int at)
    {
        _fresh.AsSpan().Fill(Unreachable);
        if (!DayNetwork.IsArrival(at))
        {
            Include(_stops.Onward[at], changes: 0);
            Include(_stops.NextHere[at], changes: 0);
            return;
        }

        var (planned, ready, departure) = (_stops.Network.Planned, _time(at) + _process.LongestTransfer(at), _stops.FirstReached[at]);
        for (; departure >= 0 && planned[departure] < ready; departure = _stops.NextHere[departure])
        {
            Include(Catches(at, departure) ? _stops.Onward[departure] : -1, changes: 1);
        }

        Include(departure, changes: 1);
        Include(_stops.NextStop(at), changes: 0);
        (_fresh[_stops.Station[at]], _reach) = (_time(at) << ChangeBits, Math.Max(_reach, ready - planned[at]));
    }

    private void Include(int at, int changes)
    {
        var row = at < 0 ? [] : Row(at);
        for (var station = 0; station < row.Length; station += Vector<int>.Count)
        {
            Vector.Min(new Vector<int>(_fresh, station), new Vector<int>(row[station..]) + new Vector<int>(changes)).CopyTo(_fresh, station);
        }

        Steps += row.Length;
    }

    private void MarkUsers(int at)
    {
        var departure = DayNetwork.IsArrival(at) ? _stops.Back[at] : at;
        if (departure >= 0)
        {
            MarkFeeders(departure);
            MarkDue(departure == at ? _stops.PreviousHere[at] : departure);
            MarkDue(departure == at ? -1 : _stops.Back[departure]);
        }
    }

    // Those that look at this departure itself, and not only at an earlier one's row.
    private void MarkFeeders(int departure)
    {
        var (planned, before) = (_stops.Network.Planned, _stops.PreviousHere[departure]);
        var passed = before < 0 ? int.MinValue : planned[before];
        for (var arrival = _stops.LastFeeder[departure]; arrival >= 0 && planned[arrival] + _reach > passed; arrival = _stops.PreviousHere[arrival])
        {
            MarkDue(_time(arrival) + _process.LongestTransfer(arrival) > passed ? arrival : -1);
        }
    }

    private void MarkDue(int at)
    {
        if (at >= 0 && !_isDue[at])
        {
            _isDue[at] = true;
            _due.Enqueue(at, -_stops.Place[at]);
        }
    }
}
