namespace Railtakt.Ttap.Learning;

/// <summary>
/// The least that the schedule will cost: each part its floor, or what its purses hold. A purse may have a ladder of literals which say
/// that it will hold so much. A clause learnt with one of them covers every way in which a detour could stop and wait for that price.
/// </summary>
internal sealed class Account(Assignment assignment, Timing timing, Spending spending, double[] floors, List<Purse> purses)
{
    // Keeps rounding from explaining a conflict by too little.
    private const double SafeShare = 1 - 1e-6;

    private readonly int[] _partOf = [.. purses.Select(purse => purse.Part)];
    private readonly double[] _steps = [.. purses.Select(purse => purse.Step)];
    private readonly int[][] _ladders = [.. purses.Select(_ => Array.Empty<int>())];
    private readonly int[] _heights = new int[purses.Count];
    private readonly bool[] _counts = new bool[purses.Count];
    private readonly List<int> _reason = [];
    private (int Purse, int Height)[] _rungOf = [];
    private Pile<(double Cost, int Height)> _earlier;
    private int _seen;

    public double Total
    {
        get
        {
            var (total, ofPart) = (0.0, 0.0);
            for (var purse = 0; purse < _partOf.Length; purse++)
            {
                ofPart += Held(purse);
                if (purse + 1 == _partOf.Length || _partOf[purse + 1] != _partOf[purse])
                {
                    total += Math.Max(floors[_partOf[purse]], ofPart);
                    ofPart = 0;
                }
            }

            return total;
        }
    }

    /// <summary>Without what the ladders assume.</summary>
    public double Spent =>
        floors.Select((floor, part) => Math.Max(floor, timing.Costs.Where((_, purse) => _partOf[purse] == part).Sum())).Sum();

    public void MakeRoom(int literals) => Array.Resize(ref _rungOf, literals);

    /// <param name="purse">Its place.</param>
    /// <param name="rungs">From the lowest up; each must imply the one below.</param>
    public void AddLadder(int purse, int[] rungs)
    {
        _ladders[purse] = rungs;
        foreach (var (below, rung) in rungs.Index())
        {
            _rungOf[rung] = (purse, below + 1);
        }
    }

    /// <summary>Before any decision, rules out the literals and delays that would take the total over a cutoff.</summary>
    public void RuleOut(double cutoff)
    {
        var spare = cutoff - Total;
        foreach (var charge in spending.Charges)
        {
            if (assignment.IsOpen(charge.Literal) && Rise(charge.Literal) > spare)
            {
                assignment.Set(charge.Literal ^ 1, Reason.None);
            }
        }

        foreach (var index in spending.Events)
        {
            ref readonly var priced = ref timing.At(index);
            var seconds = (spare + Cushion(priced.Purse)) / priced.PerSecond;
            timing.Limit(index, priced.Delay + (int)Math.Clamp(seconds + 1e-6, 0, priced.Most));
        }
    }

    /// <summary>The least that a literal would add to the total.</summary>
    public double Rise(int literal)
    {
        var rise = 0.0;
        foreach (var charge in spending.ChargesOf(literal))
        {
            rise += Math.Max(charge.Amount - Cushion(charge.Purse), 0);
        }

        return rise;
    }

    public void Update()
    {
        for (; _seen < assignment.Count; _seen++)
        {
            var (purse, height) = _rungOf[assignment[_seen]];
            _heights[purse] = Math.Max(_heights[purse], height);
            foreach (var charge in spending.ChargesOf(assignment[_seen]))
            {
                timing.Costs[charge.Purse] += charge.Amount;
            }
        }
    }

    /// <summary>A clause by which a purse has reached a higher rung: that rung first, and then false literals. Null if none has.</summary>
    public int[]? Climb()
    {
        for (var purse = 0; purse < _ladders.Length; purse++)
        {
            var rungs = _ladders[purse];
            var height = rungs.Length == 0 ? 0 : (int)Math.Min(timing.Costs[purse] / _steps[purse], rungs.Length);
            if (height > _heights[purse])
            {
                // The lowest rung that is out of reach needs the fewest literals.
                while (height > 1 && assignment.IsFalse(rungs[height - 2]))
                {
                    height--;
                }

                Array.Clear(_counts);
                _counts[purse] = true;
                _reason.Clear();
                spending.Explain(_counts, (timing.Costs[purse] - (height * _steps[purse])) * SafeShare, _reason);
                return [rungs[height - 1], .. _reason];
            }
        }

        return null;
    }

    public void Mark()
    {
        for (var purse = 0; purse < _heights.Length; purse++)
        {
            _earlier.Add((timing.Costs[purse], _heights[purse]));
        }
    }

    public void BackTo(int level, int position)
    {
        var first = level * _heights.Length;
        for (var purse = 0; purse < _heights.Length; purse++)
        {
            (timing.Costs[purse], _heights[purse]) = _earlier[first + purse];
        }

        _earlier.Count = first;
        _seen = Math.Min(_seen, position);
    }

    /// <summary>Adds the opposites of literals that take the total over a cutoff. A floor or a rung stands in where it can.</summary>
    public void Explain(double cutoff, List<int> falsified)
    {
        var spare = (Total - cutoff) * SafeShare;
        Span<bool> isOnFloor = stackalloc bool[floors.Length];
        for (var part = 0; part < floors.Length; part++)
        {
            isOnFloor[part] = floors[part] > 0 && Spares(HeldIn(part) - floors[part]);
        }

        for (var purse = 0; purse < _counts.Length; purse++)
        {
            _counts[purse] = !isOnFloor[_partOf[purse]] && !(_ladders[purse].Length > 0 && Spares(timing.Costs[purse] - Assumed(purse)));
        }

        for (var purse = 0; purse < _counts.Length; purse++)
        {
            if (!isOnFloor[_partOf[purse]] && !_counts[purse] && _heights[purse] > 0)
            {
                var lower = (int)Math.Min(_heights[purse], spare / _steps[purse]);
                spare -= lower * _steps[purse];
                falsified.AddRange(_heights[purse] > lower ? [_ladders[purse][_heights[purse] - lower - 1] ^ 1] : []);
            }
        }

        if (_counts.Contains(true))
        {
            spending.Explain(_counts, spare, falsified);
        }

        bool Spares(double excess)
        {
            var fits = excess <= 0 || excess < spare;
            spare -= fits ? Math.Max(excess, 0) : 0;
            return fits;
        }
    }

    private double Assumed(int purse) => _heights[purse] * _steps[purse];

    private double Held(int purse) => Math.Max(Assumed(purse), timing.Costs[purse]);

    private double HeldIn(int part)
    {
        var held = 0.0;
        for (var purse = 0; purse < _partOf.Length; purse++)
        {
            held += _partOf[purse] == part ? Held(purse) : 0;
        }

        return held;
    }

    // What a purse can still spend before the total rises.
    private double Cushion(int purse) => Held(purse) - timing.Costs[purse] + Math.Max(floors[_partOf[purse]] - HeldIn(_partOf[purse]), 0);
}
