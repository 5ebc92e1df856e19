namespace Railtakt.Core.Periodic.Search;

/// <summary>
/// One timetable on its way through a <see cref="SearchSpace"/>, for one thread. It may break bounds on the way, at penalties that
/// rise while they stay broken, so it needs no valid start.
/// </summary>
internal sealed class Walker
{
    // In a unit of work, which is to take about a second.
    private const double BlocksPerWork = 8e7;
    private const int SweepsPerClustering = 32;

    // Penalties rise by steps and fade by a factor. Rising by a factor too, they chase each other up without end on a full line.
    private const float Fading = 0.97f;
    private const float LeastPenalty = 0.1f;

    private readonly SearchSpace _space;
    private readonly int[] _times;
    private readonly Landscape _landscape;
    private readonly SideRules _sides;
    private readonly Tree _tree;
    private readonly Moves _moves;
    private readonly Random _random;
    private List<int[][]> _levels = [];
    private int _sweeps;
    private float _roughness = 1;

    /// <summary>Starts at random, without prices.</summary>
    public Walker(SearchSpace space, int seed)
    {
        (_space, _random, _landscape) = (space, new(seed), new(space));
        _times = [.. Enumerable.Range(0, space.Contraction.Nodes).Select(_ => _random.Next(space.Problem.Period))];
        (_sides, _tree) = (new(space, _times), new(space, _landscape));
        _moves = new(space, _times, _landscape, _sides, _random);
    }

    /// <summary>The work done so far, in the units of <see cref="StepContext.WorkLimit"/>.</summary>
    public double Work { get; private set; }

    /// <summary>The events' times.</summary>
    public int[] Times() => _space.Contraction.EventTimes(_times);

    /// <summary>Times for the events, drawn at random.</summary>
    public int[] RandomTimes() => _space.Contraction.EventTimes(Array.ConvertAll(_times, _ => _random.Next(_space.Problem.Period)));

    /// <summary>Goes to the given times of the events.</summary>
    public void MoveTo(ReadOnlySpan<int> times)
    {
        _tree.Clear();
        _tree.Include([.. Enumerable.Range(0, _times.Length)]);
        _sides.Lift(_tree.Nodes, _tree.Marks, _tree.Mark);
        _space.Contraction.NodeTimes(times).CopyTo(_times, 0);
        _sides.PutBack();
    }

    /// <summary>Takes the times of one large cluster of trains from another timetable, shifted to where they fit best.</summary>
    public void Adopt(ReadOnlySpan<int> times)
    {
        var clusters = _levels.Count == 0 ? _space.Groups.Parts : _levels[_random.Next(_levels.Count / 2, _levels.Count)];
        var (node, mixed, others) = (_random.Next(_times.Length), (int[])_times.Clone(), _space.Contraction.NodeTimes(times));
        var cluster = clusters.First(nodes => nodes.Contains(node));
        foreach (var adopted in cluster)
        {
            mixed[adopted] = others[adopted];
        }

        MoveTo(_space.Contraction.EventTimes(mixed));
        Shift(cluster, 0);
    }

    /// <summary>Replaces the prices.</summary>
    public void Price(IEnumerable<CostTerm> terms) => _landscape.SetPrices(terms);

    /// <summary>Takes the unit of temperatures and penalties from the present prices, and sets every penalty to one unit.</summary>
    public void Calibrate()
    {
        _roughness = (float)_landscape.Roughness();
        for (var node = 0; node < _times.Length; node++)
        {
            foreach (ref var pull in _landscape.Penalties[node])
            {
                pull.Scale = _roughness;
            }
        }

        Array.Fill(_sides.Penalties, _roughness);
    }

    /// <summary>Moves every train about once. At temperature 1 they lie almost at random; at 0 no move makes things worse.</summary>
    public void Sweep(double temperature)
    {
        var (heat, trains, groups) = ((float)temperature * _roughness, _space.Trains.Parts, _space.Groups);
        foreach (var train in trains)
        {
            var group = groups.Parts[groups.PartOf[train[0]]];
            for (var moved = 0; moved < train.Length; moved += _tree.Nodes.Length)
            {
                _tree.Grow(train[_random.Next(train.Length)], acrossTrains: group.Length > train.Length && _random.Next(4) == 0, _random);
                _moves.Retime(_tree, heat);
            }

            // What no tree covers can move far only as a whole.
            if (_tree.Nodes.Length < train.Length)
            {
                Shift(train, heat);
            }

            if (group.Length > train.Length && _random.Next(group.Length) < train.Length)
            {
                Shift(group, heat);
            }
        }

        _levels = _sweeps++ % SweepsPerClustering == 0 ? Clusters.Levels(_space.Trains, _landscape.Terms, _random) : _levels;
        foreach (var cluster in _levels.Count > 0 ? _levels[_random.Next(_levels.Count)] : [])
        {
            Shift(cluster, heat);
        }

        Work += (_landscape.Size + (8.0 * _times.Length)) * ((_space.Problem.Period / 64) + 1) / BlocksPerWork;
    }

    /// <summary>Raises the penalty of whatever is broken by so many units; at a strictness of 1, the others fade. Returns whether the timetable is valid.</summary>
    public bool Enforce(double strictness)
    {
        var (isValid, period) = (_sides.BrokenCircuits() == 0, _space.Problem.Period);
        var (decay, least, rise) = (strictness <= 1 ? Fading : 1, LeastPenalty * _roughness, _roughness * (float)strictness);
        for (var node = 0; node < _times.Length; node++)
        {
            foreach (ref var pull in _landscape.Penalties[node])
            {
                pull.Scale = Adapted(pull.Scale, pull.Table[Rows.Near(_times[node] - _times[pull.Other] + pull.Offset, period)] > 0);
            }
        }

        for (var resource = 0; resource < _sides.Penalties.Length; resource++)
        {
            _sides.Penalties[resource] = Adapted(_sides.Penalties[resource], _sides.IsCrowded(resource));
        }

        return isValid;

        float Adapted(float penalty, bool isBroken)
        {
            isValid &= !isBroken;
            return isBroken ? penalty + rise : float.MaxNative(penalty * decay, float.MinNative(least, penalty));
        }
    }

    private void Shift(int[] nodes, float heat)
    {
        _tree.Clear();
        _tree.Include(nodes);
        _moves.Shift(_tree, heat);
    }
}
