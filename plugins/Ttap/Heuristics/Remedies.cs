using Railtakt.Events;

namespace Railtakt.Ttap.Heuristics;

/// <summary>Lists the ways out of a fault. Every schedule that meets the requirement takes at least one of them.</summary>
internal static class Remedies
{
    public static void Add(Ordering ordering, List<Remedy> remedies)
    {
        foreach (var order in ordering.Orders)
        {
            remedies.Add(new(Order: order));
        }

        AddEscapes(ordering.When, remedies);
    }

    /// <summary>Stays that all overlap cease to as soon as any two of them do not.</summary>
    public static void Add(Capacity capacity, List<(int Stay, Duration Shift)> crowd, List<Remedy> remedies)
    {
        foreach (var first in crowd)
        {
            foreach (var second in crowd)
            {
                remedies.Add(new(Precedence: Precedence.Of(capacity.Stays[first.Stay].End + first.Shift, capacity.Stays[second.Stay].Start + second.Shift)));
            }
        }

        foreach (var (stay, _) in crowd)
        {
            AddEscapes(capacity.Stays[stay].When, remedies);
        }
    }

    public static void Add(Quota quota, Search.Schedule schedule, List<Remedy> remedies)
    {
        var hasTooMany = schedule.Count(quota.Decisions) > quota.AtMost;
        foreach (var decision in quota.Decisions)
        {
            if (schedule.Holds(decision) == hasTooMany)
            {
                remedies.Add(new(Decision: hasTooMany ? !decision : decision));
            }
        }
    }

    private static void AddEscapes(ImmutableArray<Decision> when, List<Remedy> remedies)
    {
        foreach (var decision in when)
        {
            remedies.Add(new(Decision: !decision));
        }
    }
}
