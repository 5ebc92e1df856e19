using Railtakt.Ttap.Building;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>Links stretches into turnarounds: the planned ones that survive the cuts, and new ones by a strategy.</summary>
internal static class Pairing
{
    public static List<Link> Inherited(Plan plan, ImmutableArray<Stretch> stretches)
    {
        var ends = stretches.Index().Where(stretch => stretch.Item is { IsCutAtEnd: false, Routes.IsEmpty: true }).ToDictionary(stretch => stretch.Item.Planned.Id, stretch => stretch.Index);
        var starts = stretches.Index().Where(stretch => stretch.Item is { IsCutAtStart: false, Routes.IsEmpty: true }).ToDictionary(stretch => stretch.Item.Planned.Id, stretch => stretch.Index);
        var links = new List<Link>();
        foreach (var turnaround in plan.Turnarounds)
        {
            if (ends.Remove(turnaround.Arriving, out var arriving) & starts.Remove(turnaround.Departing, out var departing))
            {
                var (one, other) = (stretches[arriving], stretches[departing]);
                var wait = new TurningTrains(plan, plan.Infrastructure[one.Planned.Calls[^1].Point], [], []).Wait(one.Planned, other.Planned);
                var onDays = other.Planned.Calls[0].Departure - one.Planned.Calls[^1].Arrival;
                var renamed = turnaround with { Arriving = one.Id, Departing = other.Id };
                links.Add(new(arriving, departing, plan.Dates is null ? wait : onDays, renamed)
                {
                    IsPlannedTooShort = plan.Dates is null ? wait >= plan.Period : onDays < plan.Norms.MinTurnaround,
                });
            }
        }

        return links;
    }

    /// <summary>
    /// The ends that were cut or lost their planned partner, and have no link yet, by point and type.
    /// <paramref name="trains"/> has each stretch as it now runs, or null where it is cancelled.
    /// </summary>
    public static IEnumerable<TurningTrains> Loose(Plan plan, ImmutableArray<Stretch> stretches, IReadOnlyList<Train?> trains, IReadOnlyList<Link> links)
    {
        var (turnedAtEnd, turnedAtStart) = (plan.Turnarounds.Select(turn => turn.Arriving).ToHashSet(), plan.Turnarounds.Select(turn => turn.Departing).ToHashSet());
        var (ended, started) = (links.Select(link => link.Arriving).ToHashSet(), links.Select(link => link.Departing).ToHashSet());
        ended.UnionWith(Following(stretch => new(stretch.Planned.Id, stretch.Last, IsArrival: true)));
        started.UnionWith(Following(stretch => new(stretch.Planned.Id, stretch.First, IsArrival: false)));
        var arriving = Running((index, stretch) => !ended.Contains(index) && (stretch.IsCutAtEnd || turnedAtEnd.Contains(stretch.Planned.Id)))
            .ToLookup(train => (train.Calls[^1].Point, train.Type));
        var departing = Running((index, stretch) => !started.Contains(index) && (stretch.IsCutAtStart || turnedAtStart.Contains(stretch.Planned.Id)))
            .ToLookup(train => (train.Calls[0].Point, train.Type));
        return arriving.Select(group => group.Key).Union(departing.Select(group => group.Key))
            .Select(key => new TurningTrains(plan, plan.Infrastructure[key.Point], [.. arriving[key]], [.. departing[key]]));

        IEnumerable<int> Following(Func<Stretch, CallEvent> end) =>
            Portions.Following(plan, Enumerable.Range(0, stretches.Length), index => (stretches[index].Planned, end(stretches[index])));

        IEnumerable<Train> Running(Func<int, Stretch, bool> isLoose) =>
            stretches.Index().Where(stretch => stretch.Item.Routes.IsEmpty && isLoose(stretch.Index, stretch.Item)).Select(stretch => trains[stretch.Index]).OfType<Train>();
    }

    public static List<Link> Pair(IEnumerable<TurningTrains> loose, ImmutableArray<Stretch> stretches, ITurnaroundStrategy strategy)
    {
        var (indices, links) = (stretches.Index().ToDictionary(stretch => stretch.Item.Id, stretch => stretch.Index), new List<Link>());
        foreach (var trains in loose)
        {
            var (arriving, departing) = (trains.Arriving.ToDictionary(train => train.Id), trains.Departing.ToDictionary(train => train.Id));
            foreach (var turnaround in Checked(strategy, trains))
            {
                var (one, other) = (arriving[turnaround.Arriving], departing[turnaround.Departing]);

                // The trains may already be late; a link holds the wait without delays.
                var (from, to) = (stretches[indices[one.Id]], stretches[indices[other.Id]]);
                var gained = (other.Calls[0].Departure - to.Planned.Calls[to.First].Departure) - (one.Calls[^1].Arrival - from.Planned.Calls[from.Last].Arrival);
                links.Add(new(indices[one.Id], indices[other.Id], trains.Wait(one, other) - gained, turnaround));
            }
        }

        return links;
    }

    /// <summary>What a strategy makes of some trains, refused unless it keeps to those it was given.</summary>
    public static List<Turnaround> Checked(ITurnaroundStrategy strategy, TurningTrains trains)
    {
        var (arriving, departing) = (trains.Arriving.Select(train => train.Id).ToHashSet(), trains.Departing.Select(train => train.Id).ToHashSet());
        var turnarounds = arriving.Count == 0 || departing.Count == 0 ? [] : strategy.Pair(trains).ToList();
        return turnarounds.Find(turnaround => !arriving.Remove(turnaround.Arriving) || !departing.Remove(turnaround.Departing)) is { } wrong
            ? throw new BadInputException(new($"turnarounds: {ExtensionAttribute.NameOf(strategy)}"),
                $"it turns {wrong.Arriving} into {wrong.Departing} at {trains.Point.Id}", "A strategy may pair only the trains it is given, each once.")
            : trains.Plan.Dates is null ? turnarounds : WithinReach(turnarounds, trains);
    }

    // To a strategy that was written for a period, a departure that has gone is one with a very long wait.
    private static List<Turnaround> WithinReach(List<Turnaround> turnarounds, TurningTrains trains)
    {
        var (arriving, departing) = (trains.Arriving.ToDictionary(train => train.Id), trains.Departing.ToDictionary(train => train.Id));
        return turnarounds.FindAll(turn =>
        {
            var wait = trains.Wait(arriving[turn.Arriving], departing[turn.Departing]);
            return DatedTurns.MayWait(trains.Plan, arriving[turn.Arriving].Calls[^1].Arrival, wait, turn.Shunted);
        });
    }
}
