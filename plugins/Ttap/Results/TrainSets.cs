using Railtakt.Ttap.Duties;
using Railtakt.Ttap.Turnarounds;
using Pool = (Railtakt.PointId Point, string Type);

namespace Railtakt.Ttap.Results;

/// <summary>Counts the train sets of passenger trains, if any arrival may work any later departure of its type from that point.</summary>
internal sealed class TrainSets(Plan planned, Plan adjusted, List<Change> changes)
{
    private const int MostNotes = 12;

    private readonly ILookup<Pool, SetMove> _before = SetMove.In(planned);
    private readonly ILookup<Pool, SetMove> _after = SetMove.In(adjusted);

    /// <summary>Negative if the result needs fewer than the plan.</summary>
    public int Extra => Needed(adjusted, _after) - Needed(planned, _before);

    /// <summary>Says where vehicles do not come back in a period, or where days need more of them, and why.</summary>
    public IEnumerable<string> Notes(DutyReport? duties)
    {
        var pools = _before.Concat(_after).Select(pool => pool.Key).Distinct();
        var shortages =
            from pool in pools
            let note = Short(pool)
            select note is not null && duties?.NeedsMore(pool) == false ? $"Without empty runs, {note}" : note;
        var notes = (planned.Dates is null ? pools.Select(Unbalanced) : Extra > 0 ? shortages : []).OfType<string>().ToList();
        return notes.Count <= MostNotes ? notes : [.. notes.Take(MostNotes), $"Likewise at {notes.Count - MostNotes} more places."];
    }

    // Those that stand at the beginning, and in a period those that are under way then.
    private static int Needed(Plan plan, ILookup<Pool, SetMove> moves)
    {
        var underWay = plan.Trains.Where(train => !train.IsFreight)
            .Sum(train => Periods(SetMove.Ready(train, plan)) - Periods(train.Calls[0].Departure));
        return moves.Sum(SetMove.Standing) + underWay;

        int Periods(Instant time) => plan.Dates is null ? (time - default(Instant)).WholePeriods(plan.Period) : 0;
    }

    private static string Sets(int count, Pool pool) => $"{count} {$"{pool.Type} train".TrimStart()} set{(count == 1 ? "" : "s")}";

    private string? Unbalanced(Pool pool)
    {
        var lacking = _after[pool].Sum(move => move.Taken) - _before[pool].Sum(move => move.Taken);
        if (lacking == 0)
        {
            return null;
        }

        var what = lacking > 0 ? $"lacks {Sets(lacking, pool)}" : $"has {Sets(-lacking, pool)} left over";
        return $"{pool.Point} {what} in every period{Because(Losses(pool, isLack: lacking > 0).FirstOrDefault())}.";
    }

    private string? Short(Pool pool)
    {
        var usual = SetMove.Standing(_before[pool]);
        var more = SetMove.Standing(_after[pool]) - usual;
        if (more <= 0)
        {
            return null;
        }

        var since = SetMove.Totals(_after[pool]).First(total => total.Taken > usual).Move.Time;
        var late = changes.Where(change => change.Kind == ChangeKind.Retiming && Concerns(change, change.Last, pool));
        var earlier = Losses(pool, isLack: true).Concat(late).Where(change => change.Planned.Calls[change.Last].Arrival <= since);
        var latest = earlier.MaxBy(change => change.Planned.Calls[change.Last].Arrival);
        return $"{pool.Point} needs {Sets(more, pool)} more than planned, from {planned.Text(since)}{Because(latest)}.";
    }

    private static bool Concerns(Change change, int position, Pool pool) =>
        (change.Planned.Calls[position].Point, change.Planned.Type) == pool;

    // Those that were decided come first, as closures mostly take both directions alike.
    private IEnumerable<Change> Losses(Pool pool, bool isLack) => changes
        .Where(change => change.Kind is ChangeKind.Cancellation or ChangeKind.ShortTurn)
        .Where(change => Concerns(change, isLack ? change.Last : change.First, pool))
        .OrderBy(change => planned.Possessions.Any(work => change.Cause.StartsWith($"{work}", StringComparison.Ordinal)));

    private static string Because(Change? change)
    {
        if (change is null)
        {
            return "";
        }

        var way = $"from {change.Planned.Calls[change.First].Point} to {change.Planned.Calls[change.Last].Point}";
        return $": {change.Planned.Id} {(change.Kind == ChangeKind.Retiming ? "is late" : "does not run")} {way} ({change.Cause})";
    }
}
