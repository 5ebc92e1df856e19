using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>A short depth-first search from a faulty board to a valid one, branching on the fault whose cheapest remedy is dearest.</summary>
internal sealed class Repair(Problem problem, Board board, Random random)
{
    // Remedies are tried cheapest first, each price stretched by a random factor of up to e to this power.
    private const double Noise = 1.5;
    private const double WorkPerNode = 2.5e-5;

    private readonly RequirementSet _touched = new(problem.Requirements.Length);
    private readonly List<Remedy> _remedies = [];
    private readonly Predicate<Remedy> _isGroundless =
        remedy => problem.Charges.IsGroundless(remedy.Decision.GetValueOrDefault(), board.Schedule);

    // Each level of the search keeps its own part of these two.
    private readonly List<int> _faults = [];
    private readonly List<(double Rank, Remedy Remedy)> _branches = [];
    private bool _isEager;
    private int _nodesLeft;
    private double _ceiling;

    /// <summary>The work of all runs so far, in the solvers' units.</summary>
    public double Work { get; private set; }

    /// <summary>Repairs what the changes since a mark broke, at a board cost below <paramref name="ceiling"/>. On failure the board is as it was found.</summary>
    public bool Run(Board.Mark since, double ceiling, int nodes) => Run(since, [], ceiling, nodes);

    /// <summary>Likewise for one broken requirement, and what its remedies touch.</summary>
    public bool RunOn(int broken, double ceiling, int nodes) => Run(board.Now, [broken], ceiling, nodes);

    private bool Run(Board.Mark since, ReadOnlySpan<int> broken, double ceiling, int nodes)
    {
        (_ceiling, _nodesLeft) = (ceiling, nodes);
        _isEager = random.Next(2) == 0;
        _faults.Clear();
        _faults.AddRange(broken);
        _branches.Clear();
        return Descend(since, 0);
    }

    private bool Descend(Board.Mark since, int inheritedFrom)
    {
        Work += WorkPerNode;
        var (firstFault, firstBranch) = (_faults.Count, _branches.Count);
        CollectFaults(since, inheritedFrom);
        if (_faults.Count == firstFault)
        {
            return board.Cost < _ceiling;
        }

        if (_nodesLeft > 0 && (TightestQuota(firstFault) ?? Hardest(firstFault)) is { } fault)
        {
            AddBranches(fault);

            // A forced decision is no branching. It cannot recur, as it is locked.
            _nodesLeft -= _branches.Count - firstBranch <= 1 && problem.Requirements[fault] is Quota ? 0 : 1;
            for (var (branch, mark) = (firstBranch, board.Now); branch < _branches.Count && _nodesLeft >= 0; branch++)
            {
                if (_branches[branch].Remedy.ApplyTo(board) && Descend(mark, firstFault))
                {
                    return true;
                }

                board.Undo(mark);
            }
        }

        _faults.RemoveRange(firstFault, _faults.Count - firstFault);
        _branches.RemoveRange(firstBranch, _branches.Count - firstBranch);
        return false;
    }

    private void CollectFaults(Board.Mark since, int inheritedFrom)
    {
        for (var i = inheritedFrom; i < _faults.Count; i++)
        {
            _touched.Add(_faults[i]);
        }

        board.CollectTouched(since, _touched);
        while (_touched.TryTake(out var requirement))
        {
            if (!problem.IsMet(requirement, board.Schedule))
            {
                _faults.Add(requirement);
            }
        }
    }

    // Decisions are made consistent before times are, the one with the fewest ways first.
    private int? TightestQuota(int firstFault)
    {
        var (tightest, fewest) = ((int?)null, int.MaxValue);
        for (var i = firstFault; i < _faults.Count && fewest > 1; i++)
        {
            if (problem.Requirements[_faults[i]] is Quota && RemediesFor(_faults[i]).Count(remedy => !board.IsLocked(remedy.Decision.GetValueOrDefault().Index)) is var ways && ways < fewest)
            {
                (tightest, fewest) = (_faults[i], ways);
            }
        }

        return tightest;
    }

    // Null if some fault has no remedy that stays below the ceiling.
    private int? Hardest(int firstFault)
    {
        var (hardest, highest) = (_faults[firstFault], -1.0);
        for (var i = firstFault; i < _faults.Count; i++)
        {
            var cheapest = double.PositiveInfinity;
            foreach (var remedy in RemediesFor(_faults[i]))
            {
                if ((cheapest = Math.Min(cheapest, Price(remedy, Math.Min(cheapest, _ceiling - board.Cost)))) <= highest)
                {
                    break;
                }
            }

            if (board.Cost + cheapest >= _ceiling)
            {
                return null;
            }

            (hardest, highest) = cheapest > highest ? (_faults[i], cheapest) : (hardest, highest);
        }

        return hardest;
    }

    private void AddBranches(int fault)
    {
        var first = _branches.Count;
        foreach (var remedy in RemediesFor(fault))
        {
            if (Price(remedy, _ceiling - board.Cost, mayGain: problem.Requirements[fault] is Quota) is var price && board.Cost + price < _ceiling)
            {
                var (rank, place) = (Rank(remedy, price), _branches.Count);
                for (; place > first && _branches[place - 1].Rank > rank; place--)
                {
                }

                _branches.Insert(place, (rank, remedy));
            }
        }
    }

    // Where a train must go anyway, trying every delay first would use up the nodes.
    private double Rank(Remedy remedy, double price) =>
        remedy.Decision is not null && _isEager && random.Next(3) == 0 ? -random.NextDouble() : price * Math.Exp(Noise * random.NextDouble());

    // Unless a quota asks for it, bringing back what was given up is left to the next move, so that costs grow on the way down.
    private double Price(Remedy remedy, double most, bool mayGain = false) =>
        remedy.Decision is { } decision && (board.IsLocked(decision.Index) || (!mayGain && problem.Prices.Of(decision) < problem.Prices.Of(!decision)))
            ? double.PositiveInfinity
            : Math.Max(remedy.PriceOn(board, most), 0);

    private List<Remedy> RemediesFor(int fault)
    {
        _remedies.Clear();
        switch (problem.Requirements[fault])
        {
            case Ordering ordering:
                Remedies.Add(ordering, _remedies);
                break;
            case Capacity capacity:
                Remedies.Add(capacity, Crowding.FullestCrowd(capacity, board.Schedule, problem.Period), _remedies);
                break;
            case Quota quota:
                Remedies.Add(quota, board.Schedule, _remedies);
                _remedies.RemoveAll(_isGroundless);
                break;
        }

        return _remedies;
    }
}
