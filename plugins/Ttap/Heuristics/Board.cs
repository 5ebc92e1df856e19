using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>A schedule under change: it knows its cost, passes delays on, and can take back any run of changes.</summary>
internal sealed class Board(Problem problem, Schedule schedule)
{
    /// <summary>A price on every second, so that among schedules that cost the same, the one with the least lateness wins.</summary>
    public const double TieBreak = 1e-6;

    private readonly List<Entry> _trail = [];
    private readonly List<(Precedence Precedence, int Next)> _imposed = [];
    private readonly int[] _firstImposed = [.. Enumerable.Repeat(-1, schedule.Delays.Length)];
    private readonly bool[] _isLocked = new bool[schedule.Answers.Length];
    private readonly Stack<Precedence> _open = new();

    private enum Kind
    {
        Delay,
        Answer,
        Lock,
        Imposed,
    }

    public Schedule Schedule => schedule;

    /// <summary>Whether a delay passes on to coupled trains at once, and not only when their coupling is mended.</summary>
    public bool MovesPortions { get; init; } = true;

    /// <summary>Relative to the schedule it began with.</summary>
    public double Cost { get; private set; }

    public Mark Now => new(_trail.Count, Cost);

    public bool IsLocked(int choice) => _isLocked[choice];

    public void Lock(int choice)
    {
        if (!_isLocked[choice])
        {
            _isLocked[choice] = true;
            _trail.Add(new(Kind.Lock, choice, 0));
        }
    }

    /// <summary>Makes a decision hold. Events that it stops from taking place lose their delay.</summary>
    public void Decide(Decision decision)
    {
        if (schedule.Holds(decision))
        {
            return;
        }

        schedule.Answers[decision.Index] = decision.Value;
        _trail.Add(new(Kind.Answer, decision.Index, 0));
        Cost += problem.Prices.Of(decision) - problem.Prices.Of(!decision);
        foreach (var index in problem.EventsBehind[decision.Index])
        {
            if (!schedule.Holds(problem.TakesPlace[index]))
            {
                SetDelay(index, 0);
            }
        }
    }

    public void SetDelay(int index, int delay)
    {
        if (delay != schedule.Delays[index])
        {
            _trail.Add(new(Kind.Delay, index, schedule.Delays[index]));
            Cost += (problem.Prices.PerSecond[index] + TieBreak) * (delay - schedule.Delays[index]);
            schedule.Delays[index] = delay;
        }
    }

    /// <summary>Makes a precedence hold, now and through later delays. False if some event would be too late.</summary>
    public bool Impose(Precedence precedence)
    {
        var before = precedence.Before.Number;
        _trail.Add(new(Kind.Imposed, before, 0));
        _imposed.Add((precedence, _firstImposed[before]));
        _firstImposed[before] = _imposed.Count - 1;
        return Push(precedence, double.PositiveInfinity);
    }

    public void Undo(Mark mark)
    {
        for (var i = _trail.Count - 1; i >= mark.Length; i--)
        {
            var (kind, index, old) = _trail[i];
            switch (kind)
            {
                case Kind.Delay:
                    schedule.Delays[index] = old;
                    break;
                case Kind.Answer:
                    schedule.Answers[index] = !schedule.Answers[index];
                    break;
                default:
                    Release(kind, index);
                    break;
            }
        }

        _trail.RemoveRange(mark.Length, _trail.Count - mark.Length);
        Cost = mark.Cost;
    }

    /// <summary>Keeps the delays and answers as they are, and forgets the locks and precedences that led there.</summary>
    public void Commit()
    {
        for (var i = _trail.Count - 1; i >= 0; i--)
        {
            Release(_trail[i].Kind, _trail[i].Index);
        }

        _trail.Clear();
    }

    /// <summary>Adds the requirements that the changes since a mark may have broken.</summary>
    public void CollectTouched(Mark since, RequirementSet touched)
    {
        for (var i = since.Length; i < _trail.Count; i++)
        {
            if (_trail[i] is { Kind: Kind.Delay or Kind.Answer } entry)
            {
                touched.AddRange((entry.Kind == Kind.Delay ? problem.AtEvent : problem.AtChoice)[entry.Index]);
            }
        }
    }

    private void Release(Kind kind, int index)
    {
        if (kind == Kind.Lock)
        {
            _isLocked[index] = false;
        }
        else if (kind == Kind.Imposed)
        {
            _firstImposed[index] = _imposed[^1].Next;
            _imposed.RemoveAt(_imposed.Count - 1);
        }
    }

    /// <summary>Makes a precedence hold for now. False if some event would be too late, or the cost passes a ceiling.</summary>
    public bool Push(Precedence first, double ceiling)
    {
        _open.Clear();
        _open.Push(first);
        while (_open.TryPop(out var precedence))
        {
            var needed = schedule.DelayOf(precedence.Before) - precedence.Slack.Seconds;
            if (needed <= schedule.DelayOf(precedence.After))
            {
                continue;
            }

            var index = precedence.After.Number;

            // Coming back to where the push began means a circle that no delay can satisfy.
            if (needed > problem.MaxDelays[index] || index == first.Before.Number || Cost > ceiling)
            {
                return false;
            }

            SetDelay(index, needed);
            foreach (var (when, onward) in problem.Onward[index])
            {
                if (!schedule.Holds(onward) && schedule.Holds(when))
                {
                    _open.Push(onward);
                }
            }

            foreach (var (when, along) in MovesPortions ? problem.Alongside[index] : [])
            {
                if (!schedule.Holds(along) && schedule.Holds(when))
                {
                    _open.Push(along);
                }
            }

            for (var link = _firstImposed[index]; link >= 0; link = _imposed[link].Next)
            {
                if (_imposed[link].Precedence is var imposed && !schedule.Holds(imposed)
                    && (imposed.After == EventId.Clock || schedule.Holds(problem.TakesPlace[imposed.After.Number])))
                {
                    _open.Push(imposed);
                }
            }
        }

        return true;
    }

    public readonly record struct Mark(int Length, double Cost);

    private readonly record struct Entry(Kind Kind, int Index, int Old);
}
