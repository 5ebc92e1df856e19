namespace Railtakt.Core.Checking;

/// <summary>
/// A passenger train on another way: it begins and ends on its route, keeps off barred sections, is never early or too late where it
/// was planned, is no quicker than trains can be, and stands where it must change direction.
/// </summary>
internal sealed class DiversionCheck(Plan plan, Adjustment adjustment, MeasureRules rules)
{
    private const double TopKmPerHour = 160;

    private readonly Availability _open = new(plan);
    private readonly Reversals _reversals = new(adjustment.Planned);
    private readonly Lazy<Dictionary<SectionId, Duration>> _quickest = new(() => SectionRun.All(adjustment.Planned)
        .AggregateBy(run => run.Section, Duration.Longest, (least, run) => Duration.Min(least, run.Leaves - run.Enters))
        .ToDictionary());

    /// <summary>For each of its legs, the planned train's leg that it is, if any.</summary>
    public static int?[] Matches(Train train, Train planned)
    {
        var matches = new int?[train.Calls.Length - 1];
        for (int leg = 0, next = 0; leg < matches.Length; leg++)
        {
            matches[leg] = Enumerable.Range(next, planned.Calls.Length - 1 - next)
                .Where(own => planned.Calls[own].Point == train.Calls[leg].Point)
                .Where(own => planned.Calls[own + 1].Point == train.Calls[leg + 1].Point)
                .Cast<int?>()
                .FirstOrDefault();
            next = matches[leg] + 1 ?? next;
        }

        return matches;
    }

    public IEnumerable<string> Faults(Train train, Train planned)
    {
        if (!rules.MayDivert(planned))
        {
            yield return "may not be diverted";
        }

        foreach (var (end, own) in new[] { (train.Calls[0], planned.Calls[0]), (train.Calls[^1], planned.Calls[^1]) })
        {
            var mayTurn = end.IsPublic && plan.Infrastructure[end.Point].CanTurn && planned.Calls.Any(call => call.Point == end.Point);
            if (end.Point != own.Point && !mayTurn)
            {
                yield return $"cannot turn at {end.Point}";
            }
        }

        foreach (var (leg, match) in Matches(train, planned).Index())
        {
            if ((match is { } own ? OnRoute(train, leg, planned, own) : OffRoute(train, leg)) is { } fault)
            {
                yield return fault;
            }
        }
    }

    private Duration Moving(Train train, int leg) =>
        train.RunAfter(leg) - _open.ExtraTime(train.SectionAfter(leg), train.Calls[leg].Departure, train.Calls[leg + 1].Arrival);

    private string? OnRoute(Train train, int leg, Train planned, int own)
    {
        var (from, to) = (train.Calls[leg], train.Calls[leg + 1]);
        Duration[] late = [from.Departure - planned.Calls[own].Departure, to.Arrival - planned.Calls[own + 1].Arrival];
        var limit = adjustment.MaxDelay + rules.MaxDetour;
        return late.Any(delay => delay < Duration.Zero || delay > limit)
            ? $"is early, or more than {limit} late, between {from.Point} and {to.Point}"
            : Moving(train, leg) < plan.Norms.MinRunAfter(planned, own) ? $"runs to {to.Point} quicker than the planned train can"
            : null;
    }

    private string? OffRoute(Train train, int leg)
    {
        var (from, to, section) = (train.Calls[leg], train.Calls[leg + 1], plan.Infrastructure[train.SectionAfter(leg)]);
        double? ofPlanned = _quickest.Value.TryGetValue(section.Id, out var quickest) ? quickest.Seconds : null;
        double?[] limits = [ofPlanned, 3600 * section.LengthKm / TopKmPerHour];
        var reverses = leg > 0 && _reversals.IsNeeded(train.Calls[leg - 1].Point, from.Point, to.Point);
        var mayReverse = plan.Infrastructure[from.Point].CanTurn && from.Stops && from.Dwell >= plan.Norms.MinTurnaround;
        return Barring.Bars(section, train.Type) ? $"runs over {section.Id}, which is barred to {train.Type}"
            : Moving(train, leg).Seconds < limits.Min() ? $"runs to {to.Point} quicker than a train can"
            : reverses && !mayReverse
                ? $"changes direction at {from.Point}, which takes a point where trains may turn and {plan.Norms.MinTurnaround}"
            : null;
    }
}
