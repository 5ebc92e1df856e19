namespace Railtakt.Ttap.Learning;

/// <summary>The parts of the solver, kept in step: it decides, concludes, and learns a clause from each conflict.</summary>
internal sealed class Engine
{
    private const double UsualFading = 0.95;
    private const double FadingInProofs = 0.8;

    private readonly Urgency _urgency;
    private readonly Analysis _analysis;
    private readonly List<int> _conflict = [];
    private int _room;

    public Engine(double[] floors, List<Purse> purses, bool seeksProof)
    {
        _urgency = new(seeksProof ? FadingInProofs : UsualFading);
        Timing = new(Assignment, _urgency, purses.Count);
        Spending = new(Assignment, Timing);
        Clauses = new(Assignment);
        Account = new(Assignment, Timing, Spending, floors, purses);
        Branching = new(Assignment, Timing, Account, _urgency) { KeepsOrders = !seeksProof };
        _analysis = new(Assignment, Timing, _urgency);
        MakeRoom();
    }

    public Assignment Assignment { get; } = new();

    public Timing Timing { get; }

    public Clauses Clauses { get; }

    public Spending Spending { get; }

    public Account Account { get; }

    public Branching Branching { get; }

    /// <summary>The most that a schedule may cost. It must never rise, as the learnt clauses rest on it.</summary>
    public double Cutoff { get; set; }

    /// <summary>Whether no schedule is left.</summary>
    public bool IsExhausted { get; private set; }

    public int Conflicts { get; private set; }

    public int NewLiteral(bool isOrder, bool hint)
    {
        var literal = Assignment.NewLiteral();
        MakeRoom();
        Branching.Add(literal, isOrder, hint);
        return literal;
    }

    /// <summary>Before any decision.</summary>
    public void RequireAtLeast(int least, IReadOnlyCollection<int> literals) => IsExhausted |= !Clauses.AddAtLeast(least, literals);

    /// <summary>Before any decision, concludes what follows without the times.</summary>
    public void ConcludeFromClauses() => IsExhausted |= Clauses.Propagate() is not null;

    /// <summary>Requires one of some literals, with orders among them, at any level.</summary>
    public void RequireOne(int[] literals)
    {
        // A single literal is not watched, so it must hold from the start.
        if (literals.Length == 1)
        {
            BackTo(0);
        }

        Branching.AddRow([.. literals]);
        if (!Clauses.Add(literals))
        {
            _conflict.AddRange(literals);
            Learn();
        }
    }

    /// <summary>Draws every conclusion, going back as far as conflicts demand.</summary>
    public void Settle()
    {
        while (!IsExhausted && !Propagate())
        {
            Learn();
        }
    }

    public void Decide(int literal)
    {
        Timing.Mark();
        Account.Mark();
        Branching.Mark();
        Assignment.Decide(literal);
    }

    /// <summary>Lets the next conflicts decide where it searches.</summary>
    public void ForgetUrgency() => _urgency.Forget();

    public void BackTo(int level)
    {
        if (level < Assignment.Level)
        {
            var position = Assignment.EndOf(level);
            Clauses.BackTo(position);
            Timing.BackTo(level, position);
            Account.BackTo(level, position);
            Branching.BackTo(level, position);
            Assignment.BackTo(level);
        }
    }

    private bool Propagate()
    {
        while (true)
        {
            if (Clauses.Propagate() is { } broken)
            {
                _conflict.AddRange(broken.Where(Assignment.IsFalse));
                return false;
            }

            Account.Update();
            if (Account.Climb() is [var rung, ..] clause)
            {
                if (Assignment.IsFalse(rung))
                {
                    _conflict.AddRange(clause);
                    return false;
                }

                Assignment.Set(rung, new(clause));
                continue;
            }

            if (Account.Total > Cutoff)
            {
                Account.Explain(Cutoff, _conflict);
                return false;
            }

            if (Timing.IsSettled)
            {
                return true;
            }

            if (!Timing.Step(_conflict))
            {
                return false;
            }
        }
    }

    private void Learn()
    {
        var last = 0;
        foreach (var literal in _conflict)
        {
            last = Math.Max(last, Assignment.OriginOf(literal).Level);
        }

        BackTo(last);
        IsExhausted |= last == 0;
        if (!IsExhausted)
        {
            var (clause, level, levels) = _analysis.Learn(_conflict);
            BackTo(level);
            Clauses.Add(clause, levels);
            _urgency.Fade();
        }

        Conflicts++;
        _conflict.Clear();
    }

    private void MakeRoom()
    {
        if (Assignment.Variables > _room)
        {
            _room = Math.Max(2 * _room, 256);
            _urgency.MakeRoom(_room);
            _analysis.MakeRoom(_room);
            Branching.MakeRoom(_room);
            Clauses.MakeRoom(2 * _room);
            Timing.MakeRoom(2 * _room);
            Spending.MakeRoom(2 * _room);
            Account.MakeRoom(2 * _room);
        }
    }
}
