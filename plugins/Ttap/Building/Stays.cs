using Railtakt.Events;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Building;

/// <summary>When services stand at platforms. One whose partner in a turnaround is cancelled stands as at a terminus.</summary>
internal static class Stays
{
    public static bool TakesPlatform(Train train, int position, Availability open) =>
        train.Calls[position].Stops || (open.Tracks(train.SectionAfter(position - 1)) == 1 && open.Tracks(train.SectionAfter(position)) == 1);

    /// <summary>The departure of a turnaround, on the clock of the arriving train.</summary>
    public static Moment Leaving(TrainEvent arrival, TrainEvent departure, Duration wait) => new(departure.Id, arrival.Planned + wait);

    /// <summary>A stay after an arrival, or before a departure.</summary>
    public static Stay Beside(TrainEvent end, ImmutableArray<Decision> when, Duration length) =>
        end.IsArrival ? new(when, end.Time, end.Time + length) : new(when, end.Time - length, end.Time);

    public static void AddAtTermini(NetworkDraft draft, ImmutableArray<Stretch> stretches, ImmutableArray<Service> services, IReadOnlyList<Link> links, bool skipCutEnds)
    {
        var (ends, starts) = (links.ToDictionary(link => link.Arriving), links.ToDictionary(link => link.Departing));
        foreach (var (index, stretch) in stretches.Index().Where(stretch => stretch.Item.Routes.IsEmpty))
        {
            var (first, last) = (services[index].Legs[0], services[index].Legs[^1]);
            var (start, end) = (starts.GetValueOrDefault(index), ends.GetValueOrDefault(index));
            if (!(skipCutEnds && stretch.IsCutAtStart) && !Continuing.Holds(first.Departure, draft.Plan))
            {
                AddAtTerminus(draft, first.Departure, first.Runs, start is null ? null : services[start.Arriving].Legs[^1].Runs, start);
            }

            if (!(skipCutEnds && stretch.IsCutAtEnd) && !Continuing.Holds(last.Arrival, draft.Plan))
            {
                AddAtTerminus(draft, last.Arrival, last.Runs, end is null ? null : services[end.Departing].Legs[0].Runs, end);
            }

            if (end is { Turnaround.Shunted: false } && services[end.Departing].Legs[0] is var next)
            {
                var leaves = Leaving(last.Arrival, next.Departure, end.Wait);
                var shortest = Duration.Min(draft.Plan.Norms.MinTurnaround, end.LeastWait(draft.Plan.Norms));
                draft.Stays.Add((last.Arrival.Call.Point,
                    new([last.Runs, next.Runs], last.Arrival.Time, leaves) { Shortest = shortest }));
            }
        }
    }

    private static void AddAtTerminus(NetworkDraft draft, TrainEvent end, Decision runs, Decision? partnerRuns, Link? link)
    {
        var (norms, isShunted) = (draft.Plan.Norms, link is { Turnaround.Shunted: true });
        if (partnerRuns is not { } partner || (isShunted && norms.ShuntTime == norms.TerminalTime))
        {
            draft.Stays.Add((end.Call.Point, Beside(end, [runs], norms.TerminalTime)));
            return;
        }

        draft.Stays.Add((end.Call.Point, Beside(end, [runs, !partner], norms.TerminalTime)));
        if (isShunted)
        {
            draft.Stays.Add((end.Call.Point, Beside(end, [runs, partner], norms.ShuntTime)));
        }
    }
}
