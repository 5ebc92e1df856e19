using Railtakt.Events;

namespace Railtakt.Ttap.Building;

/// <summary>The ways in which a leg can keep clear of works that last for a while: before them, after them, or between two times.</summary>
internal static class Clearances
{
    /// <summary>Those that its delays can reach; null if it is clear of the works whatever its delays.</summary>
    public static ImmutableArray<Order>? Of(Leg leg, IEnumerable<Possession> works)
    {
        var (enters, leaves) = (leg.Departure, leg.Arrival);
        var latest = leaves.Planned + leaves.MaxDelay;
        var windows = works.SelectMany(work => work.During ?? [TimeWindow.Always])
            .Where(window => window.Overlaps(enters.Planned, latest)).OrderBy(window => window.From).ToList();
        if (windows.Count == 0)
        {
            return null;
        }

        var orders = ImmutableArray.CreateBuilder<Order>();
        Instant? opens = null;
        foreach (var window in windows)
        {
            AddGap(opens, window.From);
            opens = opens > window.Until ? opens : window.Until;
        }

        AddGap(opens, null);
        return orders.DrainToImmutable();

        void AddGap(Instant? from, Instant? until)
        {
            if (from >= until || from > enters.Planned + enters.MaxDelay || until < leaves.Planned)
            {
                return;
            }

            Precedence?[] bounds =
            [
                from is { } first ? Precedence.Of(Moment.At(first), enters.Time) : null,
                until is { } last ? Precedence.Of(leaves.Time, Moment.At(last)) : null,
            ];
            orders.Add(new([.. bounds.OfType<Precedence>()]));
        }
    }

    /// <summary>The ways in which a leg has at least so many tracks, where it has those as built; null if it always has.</summary>
    public static ImmutableArray<Order>? WithTracks(int tracks, Leg leg, Availability open) => open.On(leg.Section) is { Count: > 0 } works
        ? Of(leg, works.Select(entry => entry.Work).Where(work => work.OpenTracks < tracks))
        : null;
}
