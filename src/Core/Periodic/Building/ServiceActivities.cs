using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>What ties trains together for the sake of the service: turnarounds, wishes and regular intervals.</summary>
internal static class ServiceActivities
{
    /// <summary>Returns each turnaround's activity. A train that leaves too soon takes the next period's vehicles, so they restrict nothing.</summary>
    public static List<int> AddTurnarounds(NetworkDraft draft, Weight weight)
    {
        var (network, least) = (draft.Network, draft.Network.Grid.Up(draft.Network.Plan.Norms.MinTurnaround));
        return
        [
            .. from turnaround in network.Plan.Turnarounds
               let end = new WeightedItem(network.Plan, network.Trains[turnaround.Arriving], network.Trains[turnaround.Arriving].Calls.Length - 1)
               select draft.Add(ActivityKind.Turnaround, network.EventOf(new(turnaround.Arriving, end.Position, IsArrival: true)),
                   network.EventOf(new(turnaround.Departing, 0, IsArrival: false)), (least, least + draft.Period), weight.For(end)),
        ];
    }

    /// <summary>Returns each wish's activity.</summary>
    public static ImmutableArray<int> AddWishes(NetworkDraft draft) =>
    [
        .. draft.Network.Plan.Wishes.Select(wish => draft.Add(wish.Kind, wish.From is { } from ? draft.Network.EventOf(from) : draft.Network.Clock.GetValueOrDefault(), draft.Network.EventOf(wish.To),
            new Bounds(wish.Kind == ActivityKind.Turnaround ? Duration.Max(wish.Least, draft.Network.Plan.Norms.MinTurnaround) : wish.Least, wish.Most, IsStated: true).On(draft.Network.Grid), wish.Weight)),
    ];

    public static void AddIntervals(NetworkDraft draft, DesignBrief brief)
    {
        var (network, tolerance) = (draft.Network, draft.Network.Grid.Down(brief.IntervalTolerance));
        foreach (var (from, to, planned, place, count) in brief.Intervals == Intervals.Free ? [] : PlannedIntervals(network.Plan))
        {
            // On a coarse grid, rounding each train's distance from the first keeps the intervals' sum.
            var before = brief.Intervals == Intervals.Even ? draft.Period * place / count : network.Grid.Down(from.SinceFirst);
            var length = (brief.Intervals == Intervals.Even ? draft.Period * (place + 1) / count : network.Grid.Down(from.SinceFirst + planned)) - before;

            // The interval back to the first train follows from the others if they are exact, or if there is only one other.
            var isNeeded = tolerance == 0 && !brief.TiesStopsOnly
                ? place < count - 1
                : !to.IsArrival && network.CallOf(network.EventOf(to)).Stops && (place == 0 || count > 2);
            if (isNeeded)
            {
                draft.Add(ActivityKind.Sync, network.EventOf(from.Event), network.EventOf(to), (length - tolerance, length + tolerance));
            }
        }
    }

    /// <summary>From each event of a train to the same one of the next train of its line and route, around the period.</summary>
    public static IEnumerable<((CallEvent Event, Duration SinceFirst) From, CallEvent To, Duration Length, int Place, int Count)> PlannedIntervals(Plan plan) =>
        from trains in plan.Repetitions()
        from place in Enumerable.Range(0, trains.Count)
        let next = trains[(place + 1) % trains.Count]
        from half in Enumerable.Range(1, (2 * next.Calls.Length) - 2)
        let at = new CallEvent(trains[place].Id, half / 2, IsArrival: half % 2 == 0)
        select ((at, (at.TimeIn(trains[place]) - at.TimeIn(trains[0])).Modulo(plan.Period)), at with { Train = next.Id }, (at.TimeIn(next) - at.TimeIn(trains[place])).Modulo(plan.Period), place, trains.Count);
}
