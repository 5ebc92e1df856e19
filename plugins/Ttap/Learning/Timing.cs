namespace Railtakt.Ttap.Learning;

/// <summary>
/// The earliest delays under the precedences whose literals hold. Each delay knows the push that set it, and each push the one that it
/// passed on, so that a few literals explain any lateness.
/// </summary>
internal sealed class Timing(Assignment assignment, Urgency urgency, int purses)
{
    public const int Unpushed = -1;

    private readonly Queue<int> _raised = new();
    private Pile<Event> _events;
    private Pile<Link>[] _linksOf = [];
    private Pile<Change> _changes;
    private Pile<Push> _pushes;
    private Pile<(int Changes, int Pushes)> _marks;
    private int _seen;

    /// <summary>What the delays and literals cost so far, by <see cref="Purse"/>.</summary>
    public double[] Costs { get; } = new double[purses];

    public int PushCount => _pushes.Count;

    public bool IsSettled => _seen == assignment.Count;

    public void MakeRoom(int literals) => Array.Resize(ref _linksOf, literals);

    public int NewEvent(int least, int most)
    {
        _events.Add(new() { Delay = least, Base = least, Most = most, Push = Unpushed });
        return _events.Count - 1;
    }

    public ref readonly Event At(int index) => ref _events[index];

    public Push PushAt(int index) => _pushes[index];

    public void Price(int index, double perSecond, int purse)
    {
        (_events[index].PerSecond, _events[index].Purse) = (perSecond, purse);
        Costs[purse] += perSecond * _events[index].Delay;
    }

    public void Limit(int index, int most) => _events[index].Most = Math.Min(_events[index].Most, most);

    /// <summary>Its literal must not have been propagated yet.</summary>
    public void Add(Link link)
    {
        _events[link.Before].Onward.Add(link);
        _linksOf[link.Literal].Add(link);
    }

    public bool CanHold(Link link) => link.Before == link.After
        ? link.Slack >= 0
        : _events[link.Before].Base - link.Slack <= _events[link.After].Most;

    public bool CanFail(Link link) => link.Before == link.After
        ? link.Slack < 0
        : _events[link.Before].Most - link.Slack > _events[link.After].Base;

    /// <summary>By how many seconds a literal's precedences would move an event; 0 if they hold.</summary>
    public int Shortfall(int literal)
    {
        var most = 0;
        foreach (var link in _linksOf[literal].Items)
        {
            most = Math.Max(most, _events[link.Before].Delay - link.Slack - _events[link.After].Delay);
        }

        return most;
    }

    /// <summary>Before any decision, passes each event's limit back along the precedences that are certain.</summary>
    public void TightenLimits()
    {
        for (var isChanged = true; isChanged;)
        {
            isChanged = false;
            for (var index = _events.Count - 1; index >= 0; index--)
            {
                ref var before = ref _events[index];
                foreach (var link in before.Onward.Items)
                {
                    var most = Math.Max(_events[link.After].Most + link.Slack, before.Delay);
                    if (most < before.Most && assignment.IsTrue(link.Literal))
                    {
                        (before.Most, isChanged) = (most, true);
                    }
                }
            }
        }
    }

    /// <summary>Imposes the next literal's precedences. If they cannot hold, adds the false literals of a clause that says why.</summary>
    public bool Step(List<int> conflict)
    {
        foreach (var link in _linksOf[assignment[_seen++]].Items)
        {
            if (_events[link.Before].Delay - link.Slack > _events[link.After].Delay && !Impose(link, conflict))
            {
                while (_raised.TryDequeue(out var index))
                {
                    _events[index].IsQueued = false;
                }

                return false;
            }
        }

        return true;
    }

    /// <summary>Adds the opposite of each literal behind a push, as far back as another push.</summary>
    public void Explain(int push, List<int> falsified, int first = 0)
    {
        for (; push >= first; push = _pushes[push].Behind)
        {
            falsified.Add(_pushes[push].Literal ^ 1);
        }
    }

    public void Mark() => _marks.Add((_changes.Count, _pushes.Count));

    /// <summary>The account restores the costs.</summary>
    public void BackTo(int level, int position)
    {
        var (changes, pushes) = _marks[level];
        for (var index = _changes.Count - 1; index >= changes; index--)
        {
            var change = _changes[index];
            ref var changed = ref _events[change.Event];
            (changed.Delay, changed.Push) = (change.Delay, change.Push);
        }

        (_changes.Count, _pushes.Count, _marks.Count) = (changes, pushes, level);
        _seen = Math.Min(_seen, position);
    }

    private bool Impose(Link first, List<int> conflict)
    {
        var firstPush = _pushes.Count;
        if (!Raise(first, firstPush, conflict))
        {
            return false;
        }

        while (_raised.TryDequeue(out var index))
        {
            ref var before = ref _events[index];
            before.IsQueued = false;
            assignment.Ticks += before.Onward.Count;
            foreach (var link in before.Onward.Items)
            {
                var needed = before.Delay - link.Slack;
                if (needed <= _events[link.After].Delay || assignment.IsFalse(link.Literal))
                {
                    continue;
                }

                if (assignment.IsOpen(link.Literal))
                {
                    Threaten(link, needed, before.Push);
                }
                else if (assignment.OriginOf(link.Literal).Position >= _seen)
                {
                    // Its own turn is to come.
                    continue;
                }
                else if (link.After == first.Before)
                {
                    // Back where the push began: a circle that no delay can satisfy.
                    conflict.Add(link.Literal ^ 1);
                    Explain(before.Push, conflict, firstPush);
                    return false;
                }
                else if (!Raise(link, firstPush, conflict))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private void Threaten(Link link, int needed, int push)
    {
        if (needed > _events[link.After].Most)
        {
            assignment.Set(link.Literal ^ 1, new(push == Unpushed ? [] : null, push));
        }
        else
        {
            urgency.Add(link.Literal >> 1);
        }
    }

    private bool Raise(Link link, int firstPush, List<int> conflict)
    {
        var (needed, push) = (_events[link.Before].Delay - link.Slack, _events[link.Before].Push);
        ref var after = ref _events[link.After];
        if (needed > after.Most)
        {
            conflict.Add(link.Literal ^ 1);
            Explain(push, conflict);
            return false;
        }

        if (assignment.OriginOf(link.Literal).Level > 0 && (push < firstPush || _pushes[push].Literal != link.Literal))
        {
            _pushes.Add(new(link.Literal, push));
            push = _pushes.Count - 1;
        }

        _changes.Add(new(link.After, after.Delay, after.Push));
        Costs[after.Purse] += after.PerSecond * (needed - after.Delay);
        (after.Delay, after.Push) = (needed, push);
        after.Base = assignment.Level == 0 ? needed : after.Base;
        if (!after.IsQueued)
        {
            after.IsQueued = true;
            _raised.Enqueue(link.After);
        }

        return true;
    }

    /// <summary>If the literal holds, the later event is as late as the earlier one, less the slack.</summary>
    public readonly record struct Link(int Before, int After, int Slack, int Literal);

    /// <summary>A literal that passed on the delay of the push behind it.</summary>
    public readonly record struct Push(int Literal, int Behind);

    private readonly record struct Change(int Event, int Delay, int Push);

    internal struct Event
    {
        public Pile<Link> Onward;
        public double PerSecond;
        public int Purse;
        public int Delay;

        /// <summary>Its delay before any decision.</summary>
        public int Base;
        public int Most;
        public int Push;
        public bool IsQueued;
    }
}
