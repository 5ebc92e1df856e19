using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>The earliest time of every event under a set of held connections: constraints (2) to (4).</summary>
internal sealed class Timeline
{
    private readonly ProcessTimes _process;
    private readonly DayNetwork _network;
    private readonly Undoable<int> _times;
    private readonly Func<int, int> _timeOf;

    // By event, the other ends of its holds.
    private readonly List<int>?[] _partners;
    private readonly List<Hold> _holds = [];
    private readonly List<Hold> _toggled = [];
    private readonly List<int> _moved = [];
    private readonly PriorityQueue<int, int> _due = new();

    public Timeline(ProcessTimes process, IEnumerable<Hold> holds)
    {
        (_process, _network) = (process, process.Network);
        (_times, _partners) = (new(_network.Earliest), new List<int>?[_network.Count]);
        _timeOf = at => _times[at];
        foreach (var hold in holds.Distinct())
        {
            Flip(hold);
        }

        foreach (var at in _network.Order)
        {
            _times[at] = Soonest(at);
        }

        Keep();
    }

    public IReadOnlyList<Hold> Holds => _holds;

    /// <summary>The events that have moved since the last <see cref="Keep"/>.</summary>
    public IReadOnlyList<int> Moved => _moved;

    public int this[int at] => _times[at];

    public int[] Times() => _times.Copy();

    /// <summary>By how much the departure is too early for the arrival.</summary>
    public int Shortfall(Hold hold) => _times[hold.Arrival] + _process.Transfer(hold.Arrival, hold.Departure) - _times[hold.Departure];

    /// <summary>The holds that make a train wait.</summary>
    public Hold[] Binding() => [.. _holds.Where(hold => Shortfall(hold) == 0 && _times[hold.Departure] > _process.Unheld(hold.Departure, _timeOf))];

    public IReadOnlyList<int> PartnersOf(int at) => _partners[at] ?? (IReadOnlyList<int>)[];

    /// <summary>Holds a connection, or lets go of it.</summary>
    public void Toggle(Hold hold)
    {
        Flip(hold);
        _toggled.Add(hold);
        for (MarkDue(hold.Departure); _due.TryDequeue(out var at, out _);)
        {
            if (Soonest(at) is var time && time != _times[at])
            {
                _times[at] = time;
                _moved.Add(at);
                MarkFollowers(at);
            }
        }
    }

    public void Keep()
    {
        _times.Keep();
        _toggled.Clear();
        _moved.Clear();
    }

    public void Undo()
    {
        _times.Undo();
        _toggled.ForEach(Flip);
        Keep();
    }

    private void Flip(Hold hold)
    {
        var (feeders, waiting) = (_partners[hold.Departure] ??= [], _partners[hold.Arrival] ??= []);
        if (feeders.Remove(hold.Arrival))
        {
            waiting.Remove(hold.Departure);
            _holds.RemoveAt(_holds.LastIndexOf(hold));
            return;
        }

        feeders.Add(hold.Arrival);
        waiting.Add(hold.Departure);
        _holds.Add(hold);
    }

    private int Soonest(int at)
    {
        var (time, feeders) = (_process.Unheld(at, _timeOf), DayNetwork.IsArrival(at) ? null : _partners[at]);
        for (var index = 0; index < feeders?.Count; index++)
        {
            time = Math.Max(time, _times[feeders[index]] + _process.Transfer(feeders[index], at));
        }

        return time;
    }

    private void MarkFollowers(int at)
    {
        MarkDue(at + 1 < _network.Count && !_network.IsFirst(at + 1) ? at + 1 : -1);
        MarkDue(_network.TurnsInto[at]);
        foreach (var departure in _network.HandsOverTo[at])
        {
            MarkDue(departure);
        }

        for (var index = 0; DayNetwork.IsArrival(at) && index < PartnersOf(at).Count; index++)
        {
            MarkDue(PartnersOf(at)[index]);
        }
    }

    private void MarkDue(int at)
    {
        if (at >= 0)
        {
            _due.Enqueue(at, _network.Rank[at]);
        }
    }
}
