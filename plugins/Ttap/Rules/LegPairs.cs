using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

internal static class LegPairs
{
    /// <summary>Every two legs over one section, with the section's open tracks and its name.</summary>
    public static IEnumerable<(Leg One, Leg Other, int OpenTracks, string Place)> On(EventNetwork network, Way? only)
    {
        var (open, wanted) = (new Availability(network.Plan), only?.Sections.ToHashSet());
        foreach (var section in network.Legs.GroupBy(leg => leg.Section).Where(section => wanted?.Contains(section.Key) ?? true))
        {
            var (legs, tracks, place) = (section.ToList(), open.Tracks(section.Key), section.Key.ToString());
            for (var first = 0; first < legs.Count; first++)
            {
                for (var second = first + 1; second < legs.Count; second++)
                {
                    // Two routes of one freight train never both run.
                    if (!(legs[first].Departure.IsRerouted && legs[first].Departure.Service == legs[second].Departure.Service && legs[first].Runs != legs[second].Runs))
                    {
                        yield return (legs[first], legs[second], tracks, place);
                    }
                }
            }
        }
    }

    /// <summary>Whether a conflict between the two can be one of the planned timetable, which may stay.</summary>
    public static bool MayKeepConflict(Leg one, Leg other, EventNetwork network) =>
        network.ExistingConflicts == ExistingConflicts.Keep && !one.Departure.IsRerouted && !other.Departure.IsRerouted;

    public static bool RunSameWay(Leg one, Leg other) => one.Departure.Call.Point == other.Departure.Call.Point;
}
