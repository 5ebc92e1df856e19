namespace Railtakt.Fpesp.Stability;

/// <summary>An arc with the time that must pass, and the number of period boundaries that it crosses.</summary>
internal readonly record struct TimedArc(int From, int To, int Seconds, int Periods);

/// <summary>The max-plus eigenvalue: the greatest time per period on any circuit, by Howard's policy iteration (Cochet-Terrasson et al. 1998).</summary>
internal sealed class CycleTime
{
    private const double Tolerance = 1e-6;

    private readonly IReadOnlyList<TimedArc> _arcs;
    private readonly int[] _policy;
    private readonly double[] _ratios;
    private readonly double[] _values;

    public CycleTime(int events, IReadOnlyList<TimedArc> arcs)
    {
        (_arcs, _policy, _ratios, _values) = (arcs, [.. Enumerable.Repeat(-1, events)], new double[events], new double[events]);
        var live = LeadingToCircuits(events);
        live.ForEach(arc => _policy[arcs[arc].From] = arc);
        do
        {
            Evaluate();
        }
        while (Improve(live));
    }

    /// <summary>In seconds; null without any circuit.</summary>
    public double? Seconds { get; private set; }

    /// <summary>The places of the critical circuit's arcs, in order.</summary>
    public List<int> Circuit { get; private set; } = [];

    private List<int> LeadingToCircuits(int events)
    {
        var (entering, exits) = (_arcs.ToLookup(arc => arc.To, arc => arc.From), new int[events]);
        foreach (var arc in _arcs)
        {
            exits[arc.From]++;
        }

        for (var ends = new Stack<int>(Enumerable.Range(0, events).Where(at => exits[at] == 0)); ends.TryPop(out var end);)
        {
            foreach (var before in entering[end].Where(before => --exits[before] == 0))
            {
                ends.Push(before);
            }
        }

        return [.. Enumerable.Range(0, _arcs.Count).Where(arc => exits[_arcs[arc].To] > 0)];
    }

    // Under the policy each event leads to one circuit, and takes its ratio. One event of each circuit keeps its value.
    private void Evaluate()
    {
        var (visits, path) = (new int[_policy.Length], new List<int>());
        (Seconds, Circuit) = (null, []);
        foreach (var first in Enumerable.Range(0, _policy.Length).Where(at => _policy[at] >= 0 && visits[at] == 0))
        {
            var at = first;
            for (path.Clear(); visits[at] == 0; at = _arcs[_policy[at]].To)
            {
                visits[at] = first + 1;
                path.Add(at);
            }

            if (visits[at] == first + 1)
            {
                var circuit = path[path.IndexOf(at)..].ConvertAll(member => _policy[member]);
                _ratios[at] = circuit.Sum(arc => _arcs[arc].Periods) is var periods and > 0 ? circuit.Sum(arc => (double)_arcs[arc].Seconds) / periods : 0;
                (Seconds, Circuit) = Seconds >= _ratios[at] ? (Seconds, Circuit) : (_ratios[at], circuit);
            }

            foreach (var member in Enumerable.Reverse(path).Where(member => member != at))
            {
                (_ratios[member], _values[member]) = (_ratios[at], Through(_policy[member], _ratios[at]));
            }
        }
    }

    private bool Improve(List<int> live)
    {
        var hasChanged = false;
        foreach (var arc in live.Where(arc => _ratios[_arcs[arc].To] > _ratios[_arcs[_policy[_arcs[arc].From]].To] + Tolerance))
        {
            (_policy[_arcs[arc].From], hasChanged) = (arc, true);
        }

        foreach (var arc in hasChanged ? [] : live)
        {
            var (from, ratio) = (_arcs[arc].From, _ratios[_arcs[arc].From]);
            if (_ratios[_arcs[arc].To] >= ratio - Tolerance && Through(arc, ratio) > Math.Max(Through(_policy[from], ratio), _values[from]) + Tolerance)
            {
                (_policy[from], hasChanged) = (arc, true);
            }
        }

        return hasChanged;
    }

    private double Through(int arc, double ratio) => _arcs[arc].Seconds - (ratio * _arcs[arc].Periods) + _values[_arcs[arc].To];
}
