namespace Railtakt.Core.Periodic.Search;

/// <summary>The platforms and circuits of a walker's timetable, which are no prices between two nodes.</summary>
internal sealed class SideRules
{
    private readonly PeriodicProblem _problem;
    private readonly Contraction _contraction;
    private readonly int[] _times;
    private readonly Occupancy[] _occupancies;
    private readonly Use[][] _uses;
    private readonly ILookup<int, Circuit> _circuits;
    private readonly List<Use> _lifted = [];
    private int[]? _freeSteps;

    public SideRules(SearchSpace space, int[] times)
    {
        (_problem, _contraction, _times) = (space.Problem, space.Contraction, times);
        _occupancies = [.. _problem.Resources.Select(resource => new Occupancy(_problem.Period, resource.Limit, resource.Budget))];
        Penalties = new float[_occupancies.Length];
        var uses = _problem.Resources.SelectMany((resource, index) => resource.Holds.Select(hold => UseOf(index, hold))).ToList();
        var byNode = uses.SelectMany(use => new[] { use.Start, use.End }.Distinct().Select(node => (node, use))).ToLookup(end => end.node, end => end.use);
        _uses = [.. Enumerable.Range(0, times.Length).Select(node => byNode[node].ToArray())];
        _circuits = (
            from circuit in _problem.Circuits
            from node in circuit.Forward.Concat(circuit.Backward).SelectMany(place => new[] { _problem.Activities[place].From, _problem.Activities[place].To }).Select(_contraction.NodeOf).Distinct()
            select (node, circuit)).ToLookup(entry => entry.node, entry => entry.circuit);
        _lifted.AddRange(uses);
        PutBack();
    }

    public bool IsEmpty => _occupancies.Length == 0 && _circuits.Count == 0;

    /// <summary>By resource, the price of each crowd that a hold joins.</summary>
    public float[] Penalties { get; }

    public bool IsCrowded(int resource) => _occupancies[resource].Excess > 0;

    public int BrokenCircuits() => _problem.Circuits.Count(IsBroken);

    public int BrokenCircuits(ReadOnlySpan<int> nodes)
    {
        var broken = 0;
        for (var i = 0; _circuits.Count > 0 && i < nodes.Length; i++)
        {
            broken += _circuits[nodes[i]].Count(IsBroken);
        }

        return broken;
    }

    /// <summary>Takes the holds of the nodes, which have the mark, off their resources. Returns the excess that goes with them.</summary>
    public int Lift(ReadOnlySpan<int> nodes, int[] marks, int mark)
    {
        _lifted.Clear();
        foreach (var node in nodes)
        {
            foreach (var use in _uses[node])
            {
                if (use.Start == node || marks[use.Start] != mark)
                {
                    _lifted.Add(use);
                }
            }
        }

        return -Apply(-1);
    }

    /// <summary>Returns the excess that the lifted holds add at their nodes' present times.</summary>
    public int PutBack() => Apply(1);

    /// <summary>
    /// Adds what each shift of a lifted node costs. Where both ends of a hold move, each end answers for the hold's least length,
    /// or in a rigid shift for its present one; a crowd in the middle of a long stop is then not seen.
    /// </summary>
    public void AddCosts(Span<float> row, int node, int[] marks, int mark, bool isRigid)
    {
        foreach (var use in _uses[node])
        {
            var (occupancy, penalty, start, slack) = (_occupancies[use.Resource], Penalties[use.Resource], StartOf(use), SlackOf(use));
            if (occupancy.Left is { } left)
            {
                AddBudgetCosts(row, use, left, (marks[use.Start] == mark, marks[use.End] == mark), node);
                continue;
            }

            if (marks[use.Start] != marks[use.End])
            {
                var isStart = marks[use.Start] == mark;
                var fitting = Math.Max(occupancy.Room(isStart ? _problem.Wrap(start + use.Length + slack) : start, backwards: isStart) - use.Length + 1, 0);
                Rows.AddRange(row, _problem.Wrap(isStart ? slack + 1 : fitting - slack), Math.Max(_problem.Period - fitting, 0), penalty, _problem.Period);
                continue;
            }

            var (first, length) = (use.Start == node ? start : start + slack, isRigid || use.Start == use.End ? use.Length + slack : use.Length);
            for (var full = occupancy.NextFull(0); full.Length > 0 && length > 0 && (use.Start == node || !isRigid); full = occupancy.NextFull(full.Start + full.Length))
            {
                Rows.AddRange(row, _problem.Wrap(full.Start - length + 1 - first), full.Length + length - 1, penalty, _problem.Period);
            }
        }
    }

    // Each lifted hold may have an equal part of what is left. What it covers beyond that costs, a penalty for its whole length.
    private void AddBudgetCosts(Span<float> row, Use use, int left, (bool Start, bool End) moves, int node)
    {
        if (moves.Start && use.Start != node)
        {
            return;
        }

        var period = _problem.Period;
        var part = (float)left / _lifted.Count(other => other.Resource == use.Resource);
        var free = _freeSteps ??= new int[(2 * period) + 1];
        for (var step = 0; step < 2 * period; step++)
        {
            free[step + 1] = free[step] + (_occupancies[use.Resource][step % period] == 0 ? 1 : 0);
        }

        for (var shift = 0; shift < period; shift++)
        {
            var (early, late) = (moves.Start ? shift : 0, moves.End ? shift : 0);
            var start = _problem.Wrap(StartOf(use) + early);
            var length = Math.Min(use.Length + _problem.Wrap(SlackOf(use) + late - early), period);
            var beyond = Math.Max(free[start + length] - free[start] - part, 0);
            Rows.AddRange(row, shift, 1, Penalties[use.Resource] * beyond / Math.Max(use.Length, 1), period);
        }
    }

    private Use UseOf(int resource, Hold hold)
    {
        var (node, offset) = (_contraction.NodeOf(hold.Event), _contraction.OffsetOf(hold.Event) + hold.Offset);
        return hold.Activity is { } place && _problem.Activities[place] is var activity
            ? new(resource, node, offset, hold.Length, _contraction.NodeOf(activity.To), _contraction.NodeDifference(activity.From, activity.To, activity.Lower))
            : new(resource, node, offset, hold.Length, node, 0);
    }

    private int Apply(int sign)
    {
        var change = 0;
        foreach (var use in _lifted)
        {
            var occupancy = _occupancies[use.Resource];
            change -= occupancy.Excess;
            occupancy.Add(StartOf(use), use.Length + SlackOf(use), sign);
            change += occupancy.Excess;
        }

        return change;
    }

    private int StartOf(Use use) => _problem.Wrap(_times[use.Start] + use.Offset);

    private int SlackOf(Use use) => _problem.Wrap(_times[use.End] - _times[use.Start] - use.Difference);

    private bool IsBroken(Circuit circuit) => circuit.Forward.Sum(Duration) - circuit.Backward.Sum(Duration) != circuit.Sum;

    private int Duration(int place)
    {
        var (from, to, lower, _) = _problem.Activities[place];
        return lower + _problem.Wrap(_times[_contraction.NodeOf(to)] - _times[_contraction.NodeOf(from)] - _contraction.NodeDifference(from, to, lower));
    }

    /// <summary>A hold between nodes. It is longer than its length by as much as they are further apart than the difference.</summary>
    private sealed record Use(int Resource, int Start, int Offset, int Length, int End, int Difference);
}
