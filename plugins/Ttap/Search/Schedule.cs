using System.Runtime.CompilerServices;
using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>A delay in seconds for every event, by its number, and an answer to every choice. Once shared between threads, it is not changed.</summary>
internal sealed class Schedule(int[] delays, bool[] answers)
{
    public int[] Delays { get; } = delays;

    public bool[] Answers { get; } = answers;

    public static Schedule Preferred(EventNetwork network) => new(new int[network.Events.Length + 1], [.. network.Choices.Select(choice => choice.Preferred)]);

    public bool LosesDiversion(Leg leg) => leg.Departure.Call.IsOffPlan && !leg.Train.IsFreight && !Holds(leg.Runs);

    public Schedule Clone() => new([.. Delays], [.. Answers]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DelayOf(EventId id) => Delays[id.Number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TimeOf(Moment moment) => moment.Planned.Seconds + DelayOf(moment.Event);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Decision decision) => Answers[decision.Index] == decision.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(ImmutableArray<Decision> all)
    {
        foreach (var decision in all)
        {
            if (!Holds(decision))
            {
                return false;
            }
        }

        return true;
    }

    public int Count(ImmutableArray<Decision> decisions)
    {
        var count = 0;
        foreach (var decision in decisions)
        {
            count += Holds(decision) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Precedence precedence) => DelayOf(precedence.After) >= DelayOf(precedence.Before) - precedence.Slack.Seconds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(ImmutableArray<Precedence> all)
    {
        foreach (var precedence in all)
        {
            if (!Holds(precedence))
            {
                return false;
            }
        }

        return true;
    }

    public bool Meets(Requirement requirement, Duration period) => requirement switch
    {
        Ordering ordering => !Holds(ordering.When) || HoldsAny(ordering.Orders),
        Capacity capacity => capacity.Stays.IsEmpty || Crowding.Peak(capacity.Stays, this, period).Load <= capacity.Limit,
        Quota quota => Count(quota.Decisions) is var count && count >= quota.AtLeast && count <= quota.AtMost,
        _ => throw new NotSupportedException(requirement.GetType().Name),
    };

    private bool HoldsAny(ImmutableArray<Order> orders)
    {
        foreach (var order in orders)
        {
            if (Holds(order.Precedences))
            {
                return true;
            }
        }

        return false;
    }
}
