using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>What a requirement mentions, with repeats.</summary>
internal static class RequirementParts
{
    public static IEnumerable<Precedence> Precedences(this Requirement requirement) =>
        requirement is Ordering ordering ? ordering.Orders.SelectMany(order => order.Precedences) : [];

    public static List<EventId> Events(this Requirement requirement)
    {
        var events = new List<EventId>();
        foreach (var order in (requirement as Ordering)?.Orders ?? [])
        {
            foreach (var precedence in order.Precedences)
            {
                events.AddRange(precedence.Before, precedence.After);
            }
        }

        foreach (var stay in (requirement as Capacity)?.Stays ?? (requirement as TimeBudget)?.Stays ?? [])
        {
            events.AddRange(stay.Start.Event, stay.End.Event);
        }

        events.RemoveAll(id => id == EventId.Clock);
        return events;
    }

    /// <summary>Its events but the clock, and then its decisions. A day's model has too many requirements for a list each.</summary>
    public static void Visit<TVisitor>(this Requirement requirement, TVisitor visitor)
        where TVisitor : struct, IPartVisitor
    {
        var stays = (requirement as Capacity)?.Stays ?? [];
        foreach (var order in (requirement as Ordering)?.Orders ?? [])
        {
            foreach (var precedence in order.Precedences)
            {
                Both(precedence.Before, precedence.After);
            }
        }

        foreach (var stay in stays)
        {
            Both(stay.Start.Event, stay.End.Event);
        }

        All((requirement as Ordering)?.When ?? (requirement as Quota)?.Decisions ?? []);
        foreach (var stay in stays)
        {
            All(stay.When);
        }

        void Both(params ReadOnlySpan<EventId> events)
        {
            foreach (var id in events)
            {
                if (id != EventId.Clock)
                {
                    visitor.Visit(id);
                }
            }
        }

        void All(ImmutableArray<Decision> decisions)
        {
            foreach (var decision in decisions)
            {
                visitor.Visit(decision);
            }
        }
    }

    public static bool HasBystanders(this Requirement requirement) =>
        requirement is Capacity capacity ? capacity.Stays.Any(stay => stay.Bystander is not null) : !requirement.Bystanders.IsEmpty;

    public static Capacity Only(this Capacity capacity, IEnumerable<int> stays) => capacity with { Stays = [.. stays.Select(stay => capacity.Stays[stay])] };

    public static IEnumerable<Decision> Decisions(this Requirement requirement) => requirement switch
    {
        Ordering ordering when ordering.Orders.Any(order => !order.When.IsEmpty) =>
            ordering.When.Concat(ordering.Orders.SelectMany(order => order.When)),
        Ordering ordering => ordering.When,
        TimeBudget budget => budget.Stays.SelectMany(stay => stay.When),
        Capacity capacity => capacity.Stays.SelectMany(stay => stay.When),
        Quota quota => quota.Decisions,
        _ => [],
    };
}

internal interface IPartVisitor
{
    void Visit(EventId id);

    void Visit(Decision decision);
}
