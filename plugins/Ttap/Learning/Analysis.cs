namespace Railtakt.Ttap.Learning;

/// <summary>Turns a conflict into a clause with one literal of the last level (Marques-Silva and Sakallah 1999).</summary>
internal sealed class Analysis(Assignment assignment, Timing timing, Urgency urgency)
{
    private const int DeepestLook = 8;

    private readonly List<int> _clause = [];
    private readonly List<int> _causes = [];
    private readonly List<int> _marked = [];
    private readonly HashSet<int> _levels = [];
    private Finding[] _findings = [];

    private enum Finding : byte
    {
        None,
        Implied,
        Independent,
    }

    public void MakeRoom(int variables) => Array.Resize(ref _findings, variables);

    /// <summary>Returns the clause, the level at which it forces its first literal, and on how many levels its literals are.</summary>
    /// <param name="conflict">False literals, at least one of the last level.</param>
    public (int[] Clause, int Level, int Levels) Learn(List<int> conflict)
    {
        _clause.Clear();
        _levels.Clear();
        var open = Meet(conflict);
        var position = assignment.Count;
        while (true)
        {
            while (_findings[assignment[--position] >> 1] == Finding.None)
            {
            }

            if (--open == 0)
            {
                break;
            }

            _findings[assignment[position] >> 1] = Finding.None;
            _causes.Clear();
            AddCauses(assignment[position]);
            open += Meet(_causes);
        }

        _clause.RemoveAll(literal => Follows(literal, DeepestLook));
        _marked.ForEach(variable => _findings[variable] = Finding.None);
        _marked.Clear();
        _levels.Clear();
        var level = 0;
        foreach (var literal in _clause)
        {
            _levels.Add(assignment.OriginOf(literal).Level);
            level = Math.Max(level, assignment.OriginOf(literal).Level);
        }

        return ([assignment[position] ^ 1, .. _clause], level, _levels.Count + 1);
    }

    // Returns how many of them are new and of the last level.
    private int Meet(List<int> falsified)
    {
        var open = 0;
        assignment.Ticks += falsified.Count;
        foreach (var literal in falsified)
        {
            var level = assignment.OriginOf(literal).Level;
            if (level > 0 && _findings[literal >> 1] == Finding.None)
            {
                Note(literal, Finding.Implied);
                urgency.Bump(literal >> 1);
                if (level == assignment.Level)
                {
                    open++;
                }
                else
                {
                    _clause.Add(literal);
                    _levels.Add(level);
                }
            }
        }

        return open;
    }

    private void Note(int literal, Finding finding)
    {
        _findings[literal >> 1] = finding;
        _marked.Add(literal >> 1);
    }

    private void AddCauses(int literal)
    {
        var (_, position, reason) = assignment.OriginOf(literal);
        timing.Explain(reason.Push, _causes);
        foreach (var cause in reason.Literals ?? [])
        {
            if (assignment.IsFalse(cause) && assignment.OriginOf(cause).Position < position)
            {
                _causes.Add(cause);
            }
        }
    }

    // Whether the clause's other literals make this one false (Sörensson and Biere 2009).
    private bool Follows(int literal, int depth)
    {
        var (level, _, reason) = assignment.OriginOf(literal);
        if (reason.IsNone || depth == 0 || !_levels.Contains(level))
        {
            return false;
        }

        var first = _causes.Count;
        AddCauses(literal);
        assignment.Ticks += _causes.Count - first;
        var follows = true;
        for (var place = first; place < _causes.Count && follows; place++)
        {
            var cause = _causes[place];
            if (assignment.OriginOf(cause).Level > 0 && _findings[cause >> 1] != Finding.Implied)
            {
                follows = _findings[cause >> 1] == Finding.None && Follows(cause, depth - 1);
                Note(cause, follows ? Finding.Implied : Finding.Independent);
            }
        }

        _causes.RemoveRange(first, _causes.Count - first);
        return follows;
    }
}
