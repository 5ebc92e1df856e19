using Railtakt.Events;

namespace Railtakt.Ttap.Building;

/// <summary>When services stand at platforms. One whose partner in a turnaround is cancelled stands as at a terminus.</summary>
internal static class Stays
{
    public static bool TakesPlatform(Train train, int position, Availability open) =>
        train.Calls[position].Stops || (open.Tracks(train.SectionAfter(position - 1)) == 1 && open.Tracks(train.SectionAfter(position)) == 1);

    public static ILookup<PointId, Stay> Of(Plan plan, ImmutableArray<Service> services, IReadOnlyList<Link> links)
    {
        var (open, stays) = (new Availability(plan), new List<(PointId Point, Stay Stay)>());
        var (ends, starts) = (links.ToDictionary(link => link.Arriving), links.ToDictionary(link => link.Departing));
        foreach (var (index, service) in services.Index())
        {
            var (first, last) = (service.Legs[0].Departure, service.Legs[^1].Arrival);
            var (start, end) = (starts.GetValueOrDefault(index), ends.GetValueOrDefault(index));
            foreach (var (when, length) in AtTerminus(service, start is null ? null : services[start.Arriving], start, plan.Norms))
            {
                stays.Add((first.Call.Point, new(when, first.Time - length, first.Time)));
            }

            foreach (var (before, after) in service.Legs.Zip(service.Legs.Skip(1)).Where(legs => TakesPlatform(service.Train, legs.First.Arrival.Position, open)))
            {
                stays.Add((before.Arrival.Call.Point, new([service.Runs], before.Arrival.Time, after.Departure.Time)));
            }

            foreach (var (when, length) in AtTerminus(service, end is null ? null : services[end.Departing], end, plan.Norms))
            {
                stays.Add((last.Call.Point, new(when, last.Time, last.Time + length)));
            }

            if (end is { Turnaround.Shunted: false })
            {
                stays.Add((last.Call.Point, new([.. new[] { service.Runs, services[end.Departing].Runs }.Distinct()], last.Time, Leaving(end, services)) { Shortest = plan.Norms.MinTurnaround }));
            }
        }

        return stays.ToLookup(entry => entry.Point, entry => entry.Stay);
    }

    /// <summary>The departure of a turnaround, on the clock of the arriving train.</summary>
    public static Moment Leaving(Link link, ImmutableArray<Service> services) =>
        new(services[link.Departing].Legs[0].Departure.Id, services[link.Arriving].Legs[^1].Arrival.Planned + link.Wait);

    private static IEnumerable<(ImmutableArray<Decision> When, Duration Length)> AtTerminus(Service service, Service? partner, Link? link, Norms norms)
    {
        var isShunted = link is { Turnaround.Shunted: true };
        if (partner is null || (isShunted && norms.ShuntTime == norms.TerminalTime))
        {
            yield return ([service.Runs], norms.TerminalTime);
            yield break;
        }

        yield return ([service.Runs, !partner.Runs], norms.TerminalTime);
        if (isShunted)
        {
            yield return ([service.Runs, partner.Runs], norms.ShuntTime);
        }
    }
}
