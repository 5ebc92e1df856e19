namespace Railtakt.Ttap.Learning;

/// <summary>Sets of literals of which so many must hold, and what follows from them. A clause, which needs one, watches two.</summary>
internal sealed class Clauses(Assignment assignment)
{
    // Clauses over so few levels are kept for good (Audemard and Simon 2009).
    private const int LastingLevels = 3;

    private readonly List<Clause> _learnt = [];
    private Pile<Watch>[] _watches = [];
    private Pile<Tally>[] _tallies = [];
    private int _seen;

    public int Learnt => _learnt.Count;

    public void MakeRoom(int literals)
    {
        Array.Resize(ref _watches, literals);
        Array.Resize(ref _tallies, literals);
    }

    /// <summary>Adds a clause at any level. False if all its literals are false.</summary>
    /// <param name="literals">Without repeats. They are reordered.</param>
    /// <param name="levels">For a learnt one, on how many levels its literals were.</param>
    public bool Add(int[] literals, int? levels = null)
    {
        for (var first = 0; first < Math.Min(2, literals.Length); first++)
        {
            for (var other = first + 1; other < literals.Length; other++)
            {
                if (Lateness(literals[other]) > Lateness(literals[first]))
                {
                    (literals[first], literals[other]) = (literals[other], literals[first]);
                }
            }
        }

        if (literals.Length > 1)
        {
            var clause = new Clause(literals, levels ?? 0);
            _watches[literals[0]].Add(new(clause, literals[1]));
            _watches[literals[1]].Add(new(clause, literals[0]));
            _learnt.AddRange(levels > LastingLevels ? [clause] : []);
        }

        if (literals.Length == 0 || assignment.IsFalse(literals[0]))
        {
            return false;
        }

        if (assignment.IsOpen(literals[0]) && (literals.Length == 1 || assignment.IsFalse(literals[1])))
        {
            assignment.Set(literals[0], new(literals));
        }

        return true;
    }

    /// <summary>Before any decision, requires so many of some literals, which may repeat. False if that cannot be.</summary>
    public bool AddAtLeast(int least, IReadOnlyCollection<int> literals)
    {
        int[] open = [.. literals.Where(assignment.IsOpen)];
        var lacking = least - literals.Count(assignment.IsTrue);
        if (lacking <= 1)
        {
            return lacking <= 0 || Add([.. open.Distinct()]);
        }

        var tally = new Tally(open) { Spare = open.Length - lacking };
        foreach (var literal in open)
        {
            _tallies[literal].Add(tally);
        }

        return Enforce(tally);
    }

    /// <summary>Draws every conclusion. Returns the literals of a set that has too many false, if it meets one.</summary>
    public int[]? Propagate()
    {
        while (_seen < assignment.Count)
        {
            var lost = assignment[_seen++] ^ 1;
            foreach (var tally in _tallies[lost].Items)
            {
                tally.Spare--;
            }

            foreach (var tally in _tallies[lost].Items)
            {
                if (!Enforce(tally))
                {
                    return tally.Literals;
                }
            }

            if (_watches[lost].Count > 0 && Rewatch(lost) is { } broken)
            {
                return broken;
            }
        }

        return null;
    }

    /// <summary>Told before the assignment goes back to a position.</summary>
    public void BackTo(int position)
    {
        for (; _seen > position; _seen--)
        {
            foreach (var tally in _tallies[assignment[_seen - 1] ^ 1].Items)
            {
                tally.Spare++;
            }
        }
    }

    /// <summary>Forgets the less promising half of the learnt clauses. A reason keeps its literals.</summary>
    public void Thin()
    {
        var ranked = _learnt.OrderBy(clause => (!clause.HasServed, clause.Levels, clause.Literals.Length)).ToList();
        foreach (var (place, clause) in ranked.Index())
        {
            clause.IsForgotten = place >= ranked.Count / 2;
            clause.HasServed = false;
        }

        _learnt.RemoveAll(clause => clause.IsForgotten);
    }

    private int Lateness(int literal) => assignment.IsFalse(literal) ? assignment.OriginOf(literal).Position : int.MaxValue;

    private bool Enforce(Tally tally)
    {
        foreach (var literal in tally.Spare == 0 ? tally.Literals : [])
        {
            if (assignment.IsOpen(literal))
            {
                assignment.Set(literal, new(tally.Literals));
            }
        }

        return tally.Spare >= 0;
    }

    private int[]? Rewatch(int lost)
    {
        var watches = _watches[lost].Items;
        var kept = 0;
        int[]? broken = null;
        assignment.Ticks += watches.Length;
        foreach (var watch in watches)
        {
            if (broken is not null || assignment.IsTrue(watch.Other))
            {
                watches[kept++] = watch;
                continue;
            }

            if (watch.Clause.IsForgotten)
            {
                continue;
            }

            var literals = watch.Clause.Literals;
            var other = literals[0] ^ literals[1] ^ lost;
            if (!assignment.IsTrue(other) && Replacement(literals) is > 0 and var place)
            {
                (literals[0], literals[1], literals[place]) = (other, literals[place], lost);
                _watches[literals[1]].Add(new(watch.Clause, other));
                continue;
            }

            watches[kept++] = new(watch.Clause, other);
            watch.Clause.HasServed |= !assignment.IsTrue(other);
            if (assignment.IsOpen(other))
            {
                assignment.Set(other, new(literals));
            }
            else if (assignment.IsFalse(other))
            {
                broken = literals;
            }
        }

        _watches[lost].Count = kept;
        return broken;
    }

    private int Replacement(int[] literals)
    {
        for (var place = 2; place < literals.Length; place++)
        {
            if (!assignment.IsFalse(literals[place]))
            {
                return place;
            }
        }

        return 0;
    }

    /// <summary>While the other literal holds, the clause needs no look.</summary>
    private readonly record struct Watch(Clause Clause, int Other);

    private sealed class Clause(int[] literals, int levels)
    {
        public int[] Literals => literals;

        public int Levels => levels;

        public bool HasServed { get; set; } = true;

        public bool IsForgotten { get; set; }
    }

    private sealed class Tally(int[] literals)
    {
        public int[] Literals => literals;

        /// <summary>How many more may be false.</summary>
        public int Spare { get; set; }
    }
}
