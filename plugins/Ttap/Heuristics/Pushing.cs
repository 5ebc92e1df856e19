using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Removes faults one by one, each by its cheapest delay. Trains only ever get later, so it comes to an end.</summary>
internal sealed class Pushing(Problem problem, Board board)
{
    private readonly RequirementSet _waiting = new(problem.Requirements.Length);
    private readonly List<Remedy> _remedies = [];

    /// <summary>Told of each broken requirement, before anything is done about it.</summary>
    public Action<int>? OnBroken { get; init; }

    /// <summary>
    /// The earliest times for some services that keep everything <paramref name="guide"/> gets right. Solvers leave delays that
    /// cost nothing at arbitrary values, which would be needless changes and would cause needless conflicts.
    /// </summary>
    public static Schedule Settle(Problem problem, Schedule guide, IEnumerable<int> services)
    {
        // The guide may have portions apart, and no event must get later than it is there.
        var board = new Board(problem, guide.Clone()) { MovesPortions = false };
        foreach (var index in services.SelectMany(service => problem.EventsOf[service]))
        {
            board.SetDelay(index, 0);
        }

        // What stays unresolved is wrong in the guide too.
        new Pushing(problem, board).Finish(remedy => remedy.HoldsIn(guide));
        return board.Schedule;
    }

    /// <summary>The earliest times at which the guide's decisions meet some rows as they do there, whatever else that breaks.</summary>
    public static Schedule SettleAmong(Problem problem, Schedule guide, IReadOnlyList<Requirement> rows)
    {
        var board = new Board(problem, new(new int[guide.Delays.Length], [.. guide.Answers])) { MovesPortions = false };
        var pushing = new Pushing(problem, board);
        for (var isChanged = true; isChanged;)
        {
            isChanged = false;
            foreach (var row in rows)
            {
                isChanged |= !board.Schedule.Meets(row, problem.Period) && pushing.Resolve(row, remedy => remedy.HoldsIn(guide));
            }
        }

        return board.Schedule;
    }

    public void Suspect(IEnumerable<int> requirements) => _waiting.AddRange([.. requirements]);

    /// <summary>Resolves all that allowed delays can, and leaves the rest.</summary>
    public void Finish(Func<Remedy, bool> isAllowed)
    {
        while (NextStuck(isAllowed) is not null)
        {
        }
    }

    /// <summary>Works through the suspects and whatever the board's changes touch, up to a requirement that no allowed delay can meet.</summary>
    public int? NextStuck(Func<Remedy, bool> isAllowed)
    {
        while (true)
        {
            board.CollectTouched(default, _waiting);
            board.Commit();
            if (!_waiting.TryTake(out var requirement))
            {
                return null;
            }

            if (problem.IsMet(requirement, board.Schedule))
            {
                continue;
            }

            OnBroken?.Invoke(requirement);
            if (!Resolve(problem.Requirements[requirement], isAllowed))
            {
                return requirement;
            }
        }
    }

    private bool Resolve(Requirement requirement, Func<Remedy, bool> isAllowed)
    {
        if (requirement is Ordering ordering)
        {
            Remedies.Add(ordering, _remedies);
            return ApplyCheapest(isAllowed);
        }

        return requirement is Capacity capacity && Crowding.Crowds(capacity, board.Schedule, problem.Period).Any(crowd =>
        {
            Remedies.Add(capacity, crowd, _remedies);
            return ApplyCheapest(isAllowed);
        });
    }

    private bool ApplyCheapest(Func<Remedy, bool> isAllowed)
    {
        var (best, leastPrice) = (default(Remedy), double.PositiveInfinity);
        foreach (var remedy in _remedies)
        {
            if (remedy.Decision is null && isAllowed(remedy) && remedy.PriceOn(board, leastPrice) is var price && price < leastPrice)
            {
                (best, leastPrice) = (remedy, price);
            }
        }

        _remedies.Clear();
        var mark = board.Now;
        var isApplied = double.IsFinite(leastPrice) && best.ApplyTo(board);
        board.Undo(isApplied ? board.Now : mark);
        return isApplied;
    }
}
