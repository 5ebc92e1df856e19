namespace Railtakt.DelayManagement.Dispatch;

/// <summary>Routes and orders for some of the trains, with the earliest times that they allow. Only what a change reaches is computed again.</summary>
internal sealed class Schedule
{
    private readonly OperationGraph _graph;
    private readonly Undoable<long> _moments;
    private readonly Undoable<int> _next;
    private readonly Undoable<int> _previous;
    private readonly Undoable<int> _atMilestone;
    private readonly Undoable<double> _trainCosts;
    private readonly PriorityQueue<int, long> _due = new();
    private readonly bool[] _isDue;

    // Operations that waited for a train that has been taken out.
    private readonly List<int> _loose = [];
    private double _keptCost;

    public Schedule(OperationGraph graph, Prices prices)
    {
        (_graph, Prices, _isDue) = (graph, prices, new bool[graph.Count]);
        (_moments, _atMilestone) = (new(Enumerable.Repeat(Moment.None, graph.Count)), new(Enumerable.Repeat(-1, graph.Milestones)));
        (_next, _previous) = (new(Enumerable.Repeat(-1, graph.Count)), new(Enumerable.Repeat(-1, graph.Count)));
        (Queues, _trainCosts) = (new(graph, _moments), new(new double[graph.Trains]));
    }

    /// <summary>The schedule with the routes and order of these moments, at its earliest times.</summary>
    public Schedule(OperationGraph graph, Prices prices, long[] moments)
        : this(graph, prices)
    {
        var last = Enumerable.Repeat(-1, graph.Trains).ToArray();
        foreach (var operation in Enumerable.Range(0, graph.Count).Where(operation => moments[operation] != Moment.None).OrderBy(operation => moments[operation]))
        {
            Attach(operation, last[graph.TrainOf[operation]], moments[operation]);
            last[graph.TrainOf[operation]] = operation;
            Move(operation, moments[operation]);
            _loose.Add(operation);
        }

        CloseUp();
        Keep();
    }

    public Prices Prices { get; }

    public Queues Queues { get; }

    public double Cost { get; private set; }

    /// <summary>How many times have been computed.</summary>
    public long Steps { get; private set; }

    public long[] Moments() => _moments.Copy();

    public long MomentOf(int operation) => _moments[operation];

    public int Next(int operation) => _next[operation];

    /// <summary>The operation by which a train passes the milestone; -1 if the train is out.</summary>
    public int At(int milestone) => _atMilestone[milestone];

    public double CostOf(int train) => _trainCosts[train];

    public bool Has(int train) => _moments[_graph.First[train]] != Moment.None;

    /// <summary>When the use ends. A train's last operation never does.</summary>
    public long EndOf(int use) => _next[_graph.User[use]] is var next and >= 0 ? _moments[next] : Moment.Last;

    /// <summary>When another train can follow the use.</summary>
    public long FreeAfter(int use)
    {
        var free = Moment.After(EndOf(use), _graph.Release[use]);
        for (var earlier = use; _graph.ReleaseVaries[use] && IsBySameTrain(earlier = Queues.Before(earlier), use);)
        {
            free = Math.Max(free, Moment.After(EndOf(earlier), _graph.Release[earlier]));
        }

        return free;
    }

    /// <summary>Takes a train out. The others keep their times until <see cref="CloseUp"/>.</summary>
    public void Remove(int train)
    {
        for (var operation = _graph.First[train]; operation >= 0; operation = _next[operation])
        {
            for (var use = _graph.FirstUse[operation]; use < _graph.FirstUse[operation + 1]; use++)
            {
                if (Queues.After(use) is var follower && Queues.IsUse(follower))
                {
                    _loose.Add(_graph.User[follower]);
                }

                Queues.Remove(use);
            }

            foreach (var link in _graph.LinksOutOf[operation])
            {
                _loose.Add(_atMilestone[link.To]);
            }

            if (_graph.Milestone[operation] >= 0)
            {
                _atMilestone[_graph.Milestone[operation]] = -1;
            }

            _moments[operation] = Moment.None;
        }

        (Cost, _trainCosts[train]) = (Cost - _trainCosts[train], 0);
    }

    /// <summary>Moves everything to its earliest time.</summary>
    public void CloseUp()
    {
        foreach (var operation in _loose)
        {
            MarkDue(operation);
        }

        _loose.Clear();
        Propagate(Moment.Last, mayGain: true);
    }

    /// <summary>Puts a train in, each operation just after the moment given, and delays what comes behind it. False if that breaks a latest start.</summary>
    public bool Insert(ReadOnlySpan<(int Operation, long Behind)> route)
    {
        for (var step = 0; step < route.Length; step++)
        {
            Attach(route[step].Operation, step == 0 ? -1 : route[step - 1].Operation, route[step].Behind);
            (_moments[route[step].Operation], _isDue[route[step].Operation]) = (route[step].Behind, true);
        }

        var isInTime = true;
        foreach (var (operation, behind) in route)
        {
            isInTime &= Propagate(behind, mayGain: false);
            (_moments[operation], _isDue[operation]) = (Moment.None, false);
            isInTime &= Move(operation, Soonest(operation));
            MarkFollowers(operation);
        }

        return Propagate(Moment.Last, mayGain: false) && isInTime;
    }

    public void Keep()
    {
        _moments.Keep();
        _next.Keep();
        _previous.Keep();
        _atMilestone.Keep();
        _trainCosts.Keep();
        Queues.Keep();
        _keptCost = Cost;
    }

    public void Undo()
    {
        _moments.Undo();
        _next.Undo();
        _previous.Undo();
        _atMilestone.Undo();
        _trainCosts.Undo();
        Queues.Undo();
        _loose.Clear();
        Cost = _keptCost;
    }

    private bool IsBySameTrain(int place, int use) => Queues.IsUse(place) && _graph.TrainOf[_graph.User[place]] == _graph.TrainOf[_graph.User[use]];

    private void Attach(int operation, int previous, long behind)
    {
        (_previous[operation], _next[operation]) = (previous, -1);
        if (previous >= 0)
        {
            _next[previous] = operation;
        }

        if (_graph.Milestone[operation] >= 0)
        {
            _atMilestone[_graph.Milestone[operation]] = operation;
        }

        for (var use = _graph.FirstUse[operation]; use < _graph.FirstUse[operation + 1]; use++)
        {
            Queues.Insert(use, Queues.LastBy(_graph.Resource[use], behind));
        }
    }

    private bool Move(int operation, long moment)
    {
        if (Prices.Of(operation, Moment.Time(moment)) - (_moments[operation] == Moment.None ? 0 : Prices.Of(operation, Moment.Time(_moments[operation]))) is var change and not 0)
        {
            Cost += change;
            _trainCosts[_graph.TrainOf[operation]] += change;
        }

        _moments[operation] = moment;
        return Moment.Time(moment) <= _graph.Latest[operation];
    }

    // The old moments are an order in which every arc points forward, so each operation is computed once.
    private bool Propagate(long until, bool mayGain)
    {
        var isInTime = true;
        while (_due.TryPeek(out var operation, out var old) && old <= until)
        {
            _isDue[_due.Dequeue()] = false;
            if (Soonest(operation) is var moment && (moment > old || (mayGain && moment < old)))
            {
                isInTime &= Move(operation, moment);
                MarkFollowers(operation);
            }
        }

        return isInTime;
    }

    private long Soonest(int operation)
    {
        Steps++;
        var moment = Moment.At(_graph.Earliest[operation]);
        if (_previous[operation] is var previous and >= 0)
        {
            moment = Math.Max(moment, Moment.After(_moments[previous], _graph.Duration[previous]));
        }

        for (var use = _graph.FirstUse[operation]; use < _graph.FirstUse[operation + 1]; use++)
        {
            if (Queues.Before(use) is var ahead && Queues.IsUse(ahead) && !IsBySameTrain(ahead, use))
            {
                moment = Math.Max(moment, FreeAfter(ahead));
            }
        }

        foreach (var link in _graph.LinksInto[operation])
        {
            moment = _atMilestone[link.From] is var feeder and >= 0 ? Math.Max(moment, Moment.After(_moments[feeder], link.Least)) : moment;
        }

        return moment;
    }

    private void MarkFollowers(int operation)
    {
        MarkDue(_next[operation]);
        foreach (var link in _graph.LinksOutOf[operation])
        {
            MarkDue(_atMilestone[link.To]);
        }

        var ended = _previous[operation];
        for (var use = ended < 0 ? 0 : _graph.FirstUse[ended]; ended >= 0 && use < _graph.FirstUse[ended + 1]; use++)
        {
            var follower = Queues.After(use);
            while (_graph.ReleaseVaries[use] && IsBySameTrain(follower, use))
            {
                follower = Queues.After(follower);
            }

            if (Queues.IsUse(follower) && !IsBySameTrain(follower, use))
            {
                MarkDue(_graph.User[follower]);
            }
        }
    }

    private void MarkDue(int operation)
    {
        if (operation >= 0 && !_isDue[operation] && _moments[operation] != Moment.None)
        {
            _isDue[operation] = true;
            _due.Enqueue(operation, _moments[operation]);
        }
    }
}
