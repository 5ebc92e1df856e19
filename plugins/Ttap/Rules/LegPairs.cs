using Railtakt.Events;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Rules;

internal static class LegPairs
{
    /// <summary>Every two legs over one section, or on real days those that could come within a margin of each other.</summary>
    public static IEnumerable<(Leg One, Leg Other, Section Section, string Place)> On(
        EventNetwork network, Way? only, Duration margin, Func<SectionId, bool>? matters = null)
    {
        var wanted = only?.Sections.ToHashSet();
        var sections = network.Legs.GroupBy(leg => leg.Section)
            .Where(legs => (wanted?.Contains(legs.Key) ?? true) && (matters?.Invoke(legs.Key) ?? true));
        foreach (var legs in sections)
        {
            var (section, place) = (network.Plan.Infrastructure[legs.Key], legs.Key.ToString());
            var pairs = network.Plan.Dates is null ? All([.. legs]) : Near([.. legs, .. network.BystandersOn(legs.Key)], margin);
            foreach (var (one, other) in pairs)
            {
                // Two routes of one freight train never both run.
                if (!(one.Departure.IsRerouted && one.Departure.Service == other.Departure.Service && one.Runs != other.Runs))
                {
                    yield return (one, other, section, place);
                }
            }
        }
    }

    /// <summary>That one of the orders holds if both legs run.</summary>
    public static Ordering Between(Leg one, Leg other, string rule, string place, ImmutableArray<Order> orders) =>
        IsBystander(one) ? new(rule, place, [other.Runs], orders) { Bystanders = [one.Train.Id] }
        : IsBystander(other) ? new(rule, place, [one.Runs], orders) { Bystanders = [other.Train.Id] }
        : new(rule, place, [one.Runs, other.Runs], orders);

    /// <summary>
    /// The ways in which two legs have so many tracks between them, for works must bind both to take those away. Null if they
    /// always have.
    /// </summary>
    public static ImmutableArray<Order>? WithTracks(int tracks, Leg one, Leg other, Section section, Availability open) =>
        section.Tracks < tracks ? []
        : (Clearances.WithTracks(tracks, one, open), Clearances.WithTracks(tracks, other, open)) is ({ } first, { } second)
            ? [.. first, .. second]
        : null;

    /// <summary>Whether a conflict between the two can be one of the planned timetable, which may stay.</summary>
    public static bool MayKeepConflict(Leg one, Leg other, EventNetwork network) =>
        network.ExistingConflicts == ExistingConflicts.Keep && IsAsPlanned(one) && IsAsPlanned(other);

    public static bool RunSameWay(Leg one, Leg other) => one.Departure.Call.Point == other.Departure.Call.Point;

    private static bool IsAsPlanned(Leg leg) => !leg.Departure.IsRerouted && !leg.Departure.Call.IsOffPlan;

    private static bool IsBystander(Leg leg) => leg.Departure.Id == EventId.Clock;

    private static IEnumerable<(Leg, Leg)> All(Leg[] legs)
    {
        for (var first = 0; first < legs.Length; first++)
        {
            for (var second = first + 1; second < legs.Length; second++)
            {
                yield return (legs[first], legs[second]);
            }
        }
    }

    // The one is planned to enter first.
    private static IEnumerable<(Leg, Leg)> Near(Leg[] unsorted, Duration margin)
    {
        Leg[] legs = [.. unsorted.OrderBy(leg => leg.Departure.Planned.Seconds)];
        var entries = Array.ConvertAll(legs, leg => leg.Departure.Planned);
        for (var first = 0; first < legs.Length; first++)
        {
            var clear = legs[first].Arrival.Planned + legs[first].Arrival.MaxDelay + margin;
            for (var second = first + 1; second < legs.Length && entries[second] < clear; second++)
            {
                if (!IsBystander(legs[first]) || !IsBystander(legs[second]))
                {
                    yield return (legs[first], legs[second]);
                }
            }
        }
    }
}
