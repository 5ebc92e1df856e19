using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>A stay with its times, in seconds.</summary>
internal readonly record struct Span(Stay Stay, int Start, int End);

/// <summary>Tests requirements against a timetable of a <see cref="RunningNetwork"/>, in which all trains run.</summary>
/// <param name="network">The events.</param>
/// <param name="delays">By event number, in seconds. Without them it is the timetable as planned.</param>
internal sealed class Trial(EventNetwork network, int[]? delays = null)
{
    private readonly int _period = network.Plan.Period.Seconds;

    public static bool Holds(ImmutableArray<Decision> when) => when.All(decision => decision.Value);

    public static int CountOf(Quota quota) => quota.Decisions.Count(decision => decision.Value);

    public static bool Holds(Quota quota) => quota.Allows(CountOf(quota));

    /// <summary>Whether its stays last whole periods. It then counts trains, as in "two an hour", and none waits for it.</summary>
    public static bool IsCount(Capacity capacity, Plan plan) => capacity.Stays.All(stay => stay.Start.Event == stay.End.Event
        && stay.End.Planned > stay.Start.Planned && (stay.End.Planned - stay.Start.Planned).Modulo(plan.Takt) == Duration.Zero);

    /// <summary>Those that count, as no decision is against them.</summary>
    public static IEnumerable<Order> OrdersOf(Ordering ordering) => ordering.Orders.Where(order => Holds(order.When));

    public int DelayOf(EventId id) => delays?[id.Number] ?? 0;

    /// <summary>In seconds; negative where it is broken.</summary>
    public int Spare(Precedence link) => link.Slack.Seconds + DelayOf(link.After) - DelayOf(link.Before);

    public int Spare(Order order) => order.Precedences.Select(Spare).DefaultIfEmpty(int.MaxValue).Min();

    public bool Holds(Requirement requirement) => requirement switch
    {
        Ordering ordering => !Holds(ordering.When) || OrdersOf(ordering).Any(order => Spare(order) >= 0),
        Capacity capacity => !Crowds(capacity).Any(),
        TimeBudget budget => Busiest(budget).Used <= budget.AtMost,
        Quota quota => Holds(quota),
        _ => true,
    };

    /// <summary>The stays that take place. In a period, each begins within it.</summary>
    public List<Span> SpansOf(IEnumerable<Stay> stays) =>
    [
        .. from stay in stays
           where Holds(stay.When)
           let start = stay.Start.Planned.Seconds + DelayOf(stay.Start.Event)
           let length = stay.End.Planned.Seconds + DelayOf(stay.End.Event) - start
           where length > 0
           let wrapped = network.Plan.Dates is null ? new Duration(start).Modulo(network.Plan.Period).Seconds : start
           orderby wrapped
           select new Span(stay, wrapped, wrapped + length),
    ];

    /// <summary>The stays that are too many at once, the one that comes last at the end.</summary>
    public IEnumerable<List<Span>> Crowds(Capacity capacity)
    {
        var present = new List<Span>();
        foreach (var span in Unrolled(SpansOf(capacity.Stays), until: 0))
        {
            present.RemoveAll(other => other.End <= span.Start);
            present.Add(span);
            if (present.Count > capacity.Limit && (span.Start >= 0 || network.Plan.Dates is not null))
            {
                yield return [.. present];
            }
        }
    }

    /// <summary>The most time in use within the budget's length, and when that begins.</summary>
    public (Duration Used, Instant From) Busiest(TimeBudget budget)
    {
        var runs = Overlapping(Unrolled(SpansOf(budget.Stays), until: budget.Within.Seconds))
            .ConvertAll(spans => (spans[0].Start, End: spans.Max(span => span.End)));
        var (most, from) = (0, 0);
        foreach (var (place, (start, _)) in runs.Index())
        {
            var end = start + budget.Within.Seconds;
            var used = runs.Skip(place).TakeWhile(run => run.Start < end).Sum(run => Math.Min(run.End, end) - run.Start);
            (most, from) = used > most ? (used, start) : (most, from);
        }

        return (new(most), new(from));
    }

    /// <summary>The spans that leave no gap between them, group by group. They must come in order.</summary>
    public static List<List<Span>> Overlapping(IEnumerable<Span> spans)
    {
        var groups = new List<List<Span>>();
        var end = int.MinValue;
        foreach (var span in spans)
        {
            if (span.Start > end)
            {
                groups.Add([]);
            }

            groups[^1].Add(span);
            end = Math.Max(end, span.End);
        }

        return groups;
    }

    /// <summary>In a period, with their repetitions that reach into it or begin within so many seconds after it.</summary>
    public IEnumerable<Span> Unrolled(List<Span> spans, int until)
    {
        if (network.Plan.Dates is not null || spans.Count == 0)
        {
            return spans;
        }

        var before = spans.Max(span => span.End) / _period;
        var after = (until + _period - 1) / _period;
        return
            from lap in Enumerable.Range(-before, before + 1 + after)
            from span in spans
            select span with { Start = span.Start + (lap * _period), End = span.End + (lap * _period) };
    }
}
