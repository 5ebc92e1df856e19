namespace Railtakt.Events;

/// <summary>A timetable whose delays and decisions are still open: what operating rules constrain and objective terms price.</summary>
/// <param name="Plan">The planned timetable, with its possessions.</param>
/// <param name="Services">What can run.</param>
/// <param name="Events">The arrivals and departures of all services.</param>
/// <param name="Choices">The yes-or-no choices.</param>
public sealed record EventNetwork(Plan Plan, ImmutableArray<Service> Services, ImmutableArray<TrainEvent> Events, ImmutableArray<Choice> Choices)
{
    /// <summary>Whether conflicts in the planned timetable may stay.</summary>
    public ExistingConflicts ExistingConflicts { get; init; }

    /// <summary>When trains stand at each point's platforms, clearance not included.</summary>
    public ILookup<PointId, Stay> Stays { get; init; } = Array.Empty<Stay>().ToLookup(_ => default(PointId));

    /// <summary>What must hold. An operating rule sees only the running, dwell and turnaround times here.</summary>
    public ImmutableArray<Requirement> Requirements { get; init; } = [];

    /// <summary>What is minimised.</summary>
    public ImmutableArray<Cost> Costs { get; init; } = [];

    /// <summary>The legs over a section of the trains that are left out. Their events are the clock's.</summary>
    internal Func<SectionId, IEnumerable<Leg>> BystandersOn { get; init; } = _ => [];

    /// <summary>The legs of all services.</summary>
    public IEnumerable<Leg> Legs => Services.SelectMany(service => service.Legs);

    /// <summary>The event with this id.</summary>
    public TrainEvent this[EventId id] => Events[id.Number - 1];

    /// <summary>
    /// The arrivals with which a train may end at a point, as planned or because it is cut there. Each is a stay of no length, which
    /// takes place if the train goes no further.
    /// </summary>
    public IEnumerable<Stay> EndsAt(PointId point) =>
        from service in Services
        from leg in service.Legs
        where leg.Arrival.Call.Point == point
        let next = service.Legs.FirstOrDefault(other => other.Train == leg.Train && other.Departure.Position == leg.Arrival.Position)
        where next?.Runs != leg.Runs
        select new Stay(next is null ? [leg.Runs] : [leg.Runs, !next.Runs], leg.Arrival.Time, leg.Arrival.Time);

    /// <summary>How late an event may be; zero for the clock.</summary>
    public Duration MaxDelay(EventId id) => id == EventId.Clock ? Duration.Zero : this[id].MaxDelay;

    /// <summary>Zero for the clock.</summary>
    internal Instant PlannedAt(EventId id) => id == EventId.Clock ? default : this[id].Planned;

    /// <summary>The time that must pass from a precedence's first event to its second, whatever is planned.</summary>
    internal Duration LeastOf(Precedence link) => PlannedAt(link.After) - PlannedAt(link.Before) - link.Slack;

    /// <summary>
    /// The reachable orders in which all the gaps hold, with their <see cref="Gap.To"/> moments shifted by one and the same
    /// number of periods. Sharing the shift is what forbids overtaking between the gaps.
    /// </summary>
    public ImmutableArray<Order> Orders(params ReadOnlySpan<Gap> gaps)
    {
        var (period, first, last) = (Plan.Period, int.MinValue, int.MaxValue);
        ArgumentOutOfRangeException.ThrowIfZero(gaps.Length);
        foreach (var gap in gaps)
        {
            var planned = gap.To.Planned - gap.From.Planned;
            first = Math.Max(first, -(planned + MaxDelay(gap.To.Event) - gap.Least).WholePeriods(period));
            last = gap.Least > gap.Most ? int.MinValue : Math.Min(last, (gap.Most - planned + MaxDelay(gap.From.Event)).WholePeriods(period));
        }

        var orders = ImmutableArray.CreateBuilder<Order>();
        for (var offset = first; offset <= last; offset++)
        {
            var precedences = ImmutableArray.CreateBuilder<Precedence>(2 * gaps.Length);
            foreach (var gap in gaps)
            {
                var to = gap.To + (period * offset);
                precedences.Add(Precedence.Of(gap.From + gap.Least, to));
                precedences.Add(Precedence.Of(to, gap.From + gap.Most));
            }

            orders.Add(new(precedences.MoveToImmutable(), offset));
        }

        return orders.DrainToImmutable();
    }
}

/// <summary>Bounds on the time from one moment to another, give or take whole periods.</summary>
/// <param name="From">The first moment.</param>
/// <param name="To">The second moment.</param>
/// <param name="Least">The lower bound.</param>
/// <param name="Most">The upper bound.</param>
public readonly record struct Gap(Moment From, Moment To, Duration Least, Duration Most);
