namespace Railtakt.Ttap.Learning;

/// <summary>
/// Picks decisions. Every choice gets one, but an order only when the earliest times meet none of those that its row allows:
/// most trains never come near each other.
/// </summary>
internal sealed class Branching(Assignment assignment, Timing timing, Account account, Urgency urgency)
{
    private Variable[] _variables = [];
    private Pile<int[]>[] _rowsWith = [];
    private Pile<int> _passedOver;
    private Pile<int> _marks;
    private int _seen;

    /// <summary>Whether it tries first the orders of the hint or the best schedule; else those that move trains least.</summary>
    public bool KeepsOrders { get; init; }

    public void MakeRoom(int variables)
    {
        Array.Resize(ref _variables, variables);
        Array.Resize(ref _rowsWith, 2 * variables);
    }

    /// <param name="literal">A new variable's.</param>
    /// <param name="isOrder">Whether it stands for precedences alone.</param>
    /// <param name="hint">Whether to try first that it holds.</param>
    public void Add(int literal, bool isOrder, bool hint)
    {
        _variables[literal >> 1] = new() { IsOrder = isOrder, Best = hint };
        if (!isOrder)
        {
            urgency.Add(literal >> 1);
        }
    }

    public bool IsFavoured(int literal) => _variables[literal >> 1].Best == (literal % 2 == 0);

    /// <summary>Takes note of a clause with orders among its literals.</summary>
    public void AddRow(int[] literals)
    {
        foreach (var literal in literals)
        {
            _rowsWith[literal].Add(literals);
        }

        Look(literals);
    }

    /// <summary>The literal to try next; null if all choices are made and the earliest times meet every row.</summary>
    /// <param name="spare">How much more the schedule may cost.</param>
    public int? Next(double spare)
    {
        while (_seen < assignment.Count)
        {
            foreach (var row in _rowsWith[assignment[_seen++] ^ 1].Items)
            {
                Look(row);
            }
        }

        while (urgency.TryTake(out var variable))
        {
            assignment.Ticks += 4;
            if (!assignment.IsOpen(2 * variable))
            {
                continue;
            }

            if (!_variables[variable].IsOrder)
            {
                return Answer(variable, spare);
            }

            // It may be needed again when the times go back.
            _passedOver.Add(variable);
            foreach (var row in _rowsWith[2 * variable].Items)
            {
                if (IsBroken(row))
                {
                    urgency.Add(variable);
                    return OrderFor(row);
                }
            }
        }

        return null;
    }

    public void Mark() => _marks.Add(_passedOver.Count);

    /// <summary>Told before the assignment goes back.</summary>
    public void BackTo(int level, int position)
    {
        for (var place = position; place < assignment.Count; place++)
        {
            urgency.Add(assignment[place] >> 1);
        }

        foreach (var variable in _passedOver.Items[_marks[level]..])
        {
            urgency.Add(variable);
        }

        (_passedOver.Count, _marks.Count) = (_marks[level], level);
        _seen = Math.Min(_seen, position);
    }

    /// <summary>Told of a solution, near which the next is sought.</summary>
    public void KeepAsBest()
    {
        for (var variable = 0; variable < assignment.Variables; variable++)
        {
            ref var kept = ref _variables[variable];
            kept.Best = kept.IsOrder ? timing.Shortfall(2 * variable) == 0 : assignment.IsTrue(2 * variable);
        }
    }

    private int Answer(int variable, double spare)
    {
        var literal = (2 * variable) + (_variables[variable].Best ? 0 : 1);
        return account.Rise(literal) > spare ? literal ^ 1 : literal;
    }

    private int OrderFor(int[] row)
    {
        var (best, least) = (0, long.MaxValue);
        foreach (var literal in row)
        {
            var isFavoured = !KeepsOrders || _variables[literal >> 1].Best;
            if (assignment.IsOpen(literal) && timing.Shortfall(literal) + (isFavoured ? 0L : int.MaxValue) is var rank && rank < least)
            {
                (best, least) = (literal, rank);
            }
        }

        return best;
    }

    private void Look(int[] row)
    {
        foreach (var literal in IsBroken(row) ? row : [])
        {
            if (assignment.IsOpen(literal))
            {
                urgency.Add(literal >> 1);
            }
        }
    }

    private bool IsBroken(int[] row)
    {
        assignment.Ticks += row.Length;
        foreach (var literal in row)
        {
            if (!assignment.IsFalse(literal)
                && (assignment.IsTrue(literal) || !_variables[literal >> 1].IsOrder || timing.Shortfall(literal) == 0))
            {
                return false;
            }
        }

        return true;
    }

    private record struct Variable(bool IsOrder, bool Best);
}
