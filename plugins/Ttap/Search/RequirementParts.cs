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

        foreach (var stay in (requirement as Capacity)?.Stays ?? [])
        {
            events.AddRange(stay.Start.Event, stay.End.Event);
        }

        events.RemoveAll(id => id == EventId.Clock);
        return events;
    }

    public static bool HasBystanders(this Requirement requirement) =>
        requirement is Capacity capacity ? capacity.Stays.Any(stay => stay.Bystander is not null) : !requirement.Bystanders.IsEmpty;

    public static Capacity Only(this Capacity capacity, IEnumerable<int> stays) => capacity with { Stays = [.. stays.Select(stay => capacity.Stays[stay])] };

    public static IEnumerable<Decision> Decisions(this Requirement requirement) => requirement switch
    {
        Ordering ordering => ordering.When,
        Capacity capacity => capacity.Stays.SelectMany(stay => stay.When),
        Quota quota => quota.Decisions,
        _ => [],
    };
}
