using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Compares the adjusted trains with the planned ones.</summary>
internal static class Changes
{
    public static List<Change> Of(Solution solution, Schedule schedule, IReadOnlyList<Train?> trains)
    {
        var (plan, causes, changes) = (solution.Network.Plan, new Causes(solution, schedule), new List<Change>());
        var parts = solution.Stretches.Index().ToLookup(stretch => stretch.Item.Planned.Id);
        foreach (var planned in plan.Trains)
        {
            var reached = 0;
            foreach (var (service, stretch) in parts[planned.Id])
            {
                changes.AddRange(Gap(ChangeKind.ShortTurn, planned, reached, stretch.First));
                changes.AddRange(trains[service] is { } train
                    ? Retimings(stretch, train, () => causes.OfService(service))
                    : [new(ChangeKind.Cancellation, stretch.Id, planned, stretch.First, stretch.Last, causes.OfService(service))]);
                reached = stretch.Last;
            }

            changes.AddRange(Gap(reached == 0 ? ChangeKind.Cancellation : ChangeKind.ShortTurn, planned, reached, planned.Calls.Length - 1));
        }

        return changes.ConvertAll(change => change.Kind == ChangeKind.Retiming ? change : change with { LostKm = Length(plan, change) });

        IEnumerable<Change> Gap(ChangeKind kind, Train planned, int first, int last) =>
            first == last ? [] : [new(kind, planned.Id, planned, first, last, causes.OfGap(planned, first, last))];
    }

    private static IEnumerable<Change> Retimings(Stretch stretch, Train train, Func<string> cause)
    {
        var late = Enumerable.Range(0, train.Calls.Length - 1)
            .Select(leg => (Leg: stretch.First + leg, Delay: Duration.Max(
                train.Calls[leg].Departure - stretch.Planned.Calls[stretch.First + leg].Departure,
                train.Calls[leg + 1].Arrival - stretch.Planned.Calls[stretch.First + leg + 1].Arrival)))
            .Where(leg => leg.Delay > Duration.Zero)
            .ToList();
        return late.Count == 0 ? [] : [new(ChangeKind.Retiming, train.Id, stretch.Planned, late[0].Leg, late[^1].Leg + 1, cause()) { Delay = late.Max(leg => leg.Delay) }];
    }

    private static double? Length(Plan plan, Change change) => Enumerable.Range(change.First, change.Last - change.First)
        .Aggregate((double?)0, (length, position) => length + plan.Infrastructure[change.Planned.SectionAfter(position)].LengthKm);
}
