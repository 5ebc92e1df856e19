using Railtakt.Core.Solving;
using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>Anneals the set of held connections on the true objective. A move holds or lets go of one, and often of some that this affects.</summary>
internal sealed class HoldSearch
{
    private const int MovesPerLateArrival = 400;
    private const int LeastMoves = 5000;

    // The first temperature, as a share of the mean delay that a late arrival causes.
    private const double Heat = 0.1;
    private const double Tolerance = 1e-6;
    private const double WorkPerStep = 3e-9;

    private readonly Travellers _travellers;
    private readonly Stops _stops;
    private readonly ProcessTimes _process;
    private readonly Timeline _timeline;
    private readonly Prospects _prospects;
    private readonly Undoable<double> _delays;
    private readonly Random _random;
    private double _total;

    public HoldSearch(Travellers travellers, ProcessTimes process, IEnumerable<Hold> start, Random random)
    {
        (_travellers, _stops, _process, _random, _timeline) = (travellers, travellers.Stops, process, random, new(process, start));
        _prospects = new(_stops, process, at => _timeline[at]);
        _delays = new(Enumerable.Range(0, process.Network.Count).Select(at => travellers.DelayFrom(at, _prospects)));
        _total = _delays.Copy().Sum();
        Best = (_total, _timeline.Binding());
    }

    public (double Delay, Hold[] Holds) Best { get; private set; }

    public void Run(Budget budget)
    {
        var arrivals = _stops.InOrder.Where(at => _stops.FirstReached[at] >= 0).ToArray();
        var late = arrivals.Count(at => _timeline[at] + _process.LongestTransfer(at) > _process.Network.Planned[_stops.FirstReached[at]]);
        var (moves, heat) = ((double)LeastMoves + (MovesPerLateArrival * late), Heat * _total / Math.Max(late, 1));
        for (var move = 0; late > 0 && Math.Max(move / moves, budget.Used(WorkPerStep * (_prospects.Steps + (100L * move)))) is var progress and < 1; move++)
        {
            if (_random.Next(3) == 0 && _timeline.Holds.Count > 0)
            {
                _timeline.Toggle(_timeline.Holds[_random.Next(_timeline.Holds.Count)]);
            }
            else
            {
                HoldFor(arrivals[_random.Next(arrivals.Length)], evenIfUseless: false);
            }

            for (var more = _random.Next(-3, 5); more > 0 && _timeline.Moved.Count > 0; more--)
            {
                Follow(_timeline.Moved[_random.Next(_timeline.Moved.Count)]);
            }

            Judge(-heat * Math.Pow(1 - progress, 3) * Math.Log(1 - _random.NextDouble()));
        }
    }

    private void Judge(double allowance)
    {
        _prospects.Update(_timeline.Moved);
        var total = _total;
        foreach (var at in _prospects.Changed)
        {
            total -= _delays[at];
            total += _delays[at] = _travellers.DelayFrom(at, _prospects);
        }

        if (total > _total + allowance + Tolerance)
        {
            _timeline.Undo();
            _prospects.Undo();
            _delays.Undo();
            return;
        }

        _timeline.Keep();
        _prospects.Keep();
        _delays.Keep();
        if ((_total = total) < Best.Delay - Tolerance)
        {
            Best = (total, _timeline.Binding());
        }
    }

    // An event has moved: perhaps its own connections should now be held, or let go.
    private void Follow(int at)
    {
        if (_timeline.PartnersOf(at) is { Count: > 0 } partners && _random.Next(2) == 0)
        {
            var other = partners[_random.Next(partners.Count)];
            _timeline.Toggle(DayNetwork.IsArrival(at) ? new(at, other) : new(other, at));
        }
        else if (_stops.Place[at] >= 0)
        {
            HoldFor(DayNetwork.IsArrival(at) ? at : _stops.Onward[at], evenIfUseless: _random.Next(4) == 0);
        }
    }

    private void HoldFor(int arrival, bool evenIfUseless)
    {
        var (chosen, seen) = (-1, 0);
        var ready = arrival < 0 ? int.MinValue : _timeline[arrival] + _process.LongestTransfer(arrival);
        for (var departure = arrival < 0 ? -1 : _stops.FirstReached[arrival]; departure >= 0 && _process.Network.Planned[departure] < ready; departure = _stops.NextHere[departure])
        {
            if (_timeline.Shortfall(new(arrival, departure)) > 0 && (evenIfUseless || _prospects.WouldHelp(new(arrival, departure))) && _random.Next(++seen) == 0)
            {
                chosen = departure;
            }
        }

        if (chosen >= 0)
        {
            _timeline.Toggle(new(arrival, chosen));
        }
    }
}
